/** The workbench's text as statements with fields, so that a form can edit the same text. */

export interface Statement {
  readonly name: string;
  readonly operation: string;
  readonly operands: readonly string[];
  readonly remark: string;
}

const NAME_WIDTH = 8;
const OPERATION_WIDTH = 5;
const REMARK_OFFSET = 34;

/** A string in quotes or one character. The quote of `L'NAME` opens no string. */
const PIECE = /(?<![A-Z0-9])L'(?=[A-Z$#@*])|'[^']*'?|./gi;

/** Undefined for a comment or a blank line. The workbench's lines may be of any length. */
export function parseStatement(line: string): Statement | undefined {
  const [head, name, operation] = /^([^\s*]\S*|)\s+(\S+)\s*/.exec(line) ?? [];
  if (head === undefined) return undefined;
  const operands = [''];
  let [depth, end] = [0, head.length];
  for (const piece of line.slice(end).match(PIECE) ?? []) {
    if (piece.trim() === '') break;
    end += piece.length;
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    if (piece === ',' && depth <= 0) operands.push('');
    else operands[operands.length - 1] += piece;
  }
  return { name, operation: operation.toUpperCase(), operands, remark: line.slice(end).trim() };
}

export function writeStatement({ name, operation, operands, remark }: Statement): string {
  const text = `${name.padEnd(NAME_WIDTH)} ${operation.padEnd(OPERATION_WIDTH)} ${operands.join(',')}`;
  // With no operand before it, or after a quote that is still open, a remark would be read as operand.
  const isWhole = parseStatement(`${text} .`)?.remark === '.';
  return (isWhole ? `${text.padEnd(REMARK_OFFSET - 1)} ${remark}` : text).trimEnd();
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
