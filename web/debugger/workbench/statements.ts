/** The workbench's text as statements with fields, so that a form can edit the same text. */
import { readCard } from '../../editor/card-syntax';

export interface Statement {
  readonly name: string;
  readonly operation: string;
  readonly operands: readonly string[];
  readonly remark: string;
}

const NAME_WIDTH = 8;
const OPERATION_WIDTH = 5;
const REMARK_OFFSET = 34;
const LAST_COLUMN = 71;

/** Commas in quotes or parentheses divide nothing. */
function splitOperands(text: string): string[] {
  const operands = [''];
  let depth = 0;
  for (const piece of text.match(/(?<![A-Z0-9])L'(?=[A-Z$#@*])|'[^']*'?|./gi) ?? []) {
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    if (piece === ',' && depth <= 0) operands.push('');
    else operands[operands.length - 1] += piece;
  }
  return operands;
}

/** Undefined for a comment, a blank line, or one that is continued: the form leaves those alone. */
export function parseStatement(line: string): Statement | undefined {
  const { fields, next } = readCard(line, { inAssembly: true, continued: false });
  const textOf = (...kinds: string[]): string =>
    fields
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ from, to }) => line.slice(from, to))
      .join('');
  const operation = textOf('operation').toUpperCase();
  if (operation === '' || next.continued) return undefined;
  return {
    name: textOf('name'),
    operation,
    operands: splitOperands(textOf('operand', 'string')),
    remark: textOf('remark').trim(),
  };
}

/** A remark gives way before it reaches the continuation column. */
export function writeStatement({ name, operation, operands, remark }: Statement): string {
  const text = `${name.padEnd(NAME_WIDTH)} ${operation.padEnd(OPERATION_WIDTH)} ${operands.join(',')}`;
  if (remark === '' || operands.join('') === '' || text.length >= LAST_COLUMN)
    return text.trimEnd();
  return `${text.padEnd(REMARK_OFFSET - 1)} ${remark}`.slice(0, LAST_COLUMN).trimEnd();
}

/** The value of an operand that is a sum of numbers and these names, such as `CC+SLI` or `X'60'`. */
export function valueOf(
  operand: string,
  names: Readonly<Record<string, number>> = {},
): number | undefined {
  let sum = 0;
  for (const term of operand.toUpperCase().split('+')) {
    const [, hex, binary, decimal] = /^(?:X'([0-9A-F]+)'|B'([01]+)'|(\d*))$/.exec(term) ?? [];
    if (hex) sum += parseInt(hex, 16);
    else if (binary) sum += parseInt(binary, 2);
    else if (decimal !== undefined) sum += Number(decimal);
    else if (Object.hasOwn(names, term)) sum += names[term];
    else return undefined;
  }
  return sum;
}

/** Such as `AREA2`. */
export function unusedName(stem: string, lines: readonly string[]): string {
  const used = new Set(lines.map((line) => parseStatement(line)?.name.toUpperCase()));
  let number = 1;
  while (used.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}
