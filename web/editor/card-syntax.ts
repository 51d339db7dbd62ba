/** Divides a card of job control, assembler or PL/I into its fields. */
import { type PliContext, readPliCard, START_OF_PLI } from './pli-syntax';

export type FieldKind = 'control' | 'name' | 'operation' | 'operand' | 'string' | 'remark' | 'mark';

export interface CardField {
  readonly kind: FieldKind;
  /** Offsets in the line: `to` is past its end. */
  readonly from: number;
  readonly to: number;
}

/** What the cards so far make of the next. */
export interface DeckContext {
  /** Between `// EXEC ASSEMBLY` and `/*`. */
  readonly inAssembly: boolean;
  readonly continued: boolean;
  /** Between `// EXEC PLIOPT` or `// EXEC PL/I` and `/*`. */
  readonly pli?: PliContext;
}

export const START_OF_DECK: DeckContext = { inAssembly: false, continued: false };

export const CONTINUATION_COLUMN = 72;
export const OPERATION_COLUMN = 10;
export const OPERAND_COLUMN = 16;

/** Text in quotes, but not the quote of an attribute such as `L'NAME`. */
const OPERAND_PIECE = /(?<![A-Z0-9])[LTKNIS]'(?=[A-Z&*$#@])|('[^']*'?)|[^ ']/iy;

/** Operations with no operands, after which all is remark. */
const NO_OPERANDS = /^(EOJ|CSECT|DSECT|COM|LTORG|EJECT|MACRO|MEND|MEXIT|ANOP|PAUSE|DUMP|COMRG)$/i;

function operandsAndRemark(statement: string, start: number): CardField[] {
  const fields: CardField[] = [];
  let at = start;
  for (;;) {
    OPERAND_PIECE.lastIndex = at;
    const piece = OPERAND_PIECE.exec(statement);
    if (!piece) break;
    const kind = piece[1] ? 'string' : 'operand';
    const from = fields.at(-1)?.kind === kind ? fields.pop()!.from : at;
    at += piece[0].length;
    fields.push({ kind, from, to: at });
  }
  return [...fields, { kind: 'remark', from: at, to: statement.length }];
}

function statementFields(statement: string, first: 'control' | 'name'): CardField[] {
  const [head, name, gap, operation] = /^(\S*)( *)(\S*) */.exec(statement)!;
  const from = name.length + gap.length;
  const rest: CardField[] = NO_OPERANDS.test(operation)
    ? [{ kind: 'remark', from: head.length, to: statement.length }]
    : operandsAndRemark(statement, head.length);
  return [
    { kind: first, from: 0, to: name.length },
    { kind: first === 'name' ? 'operation' : first, from, to: from + operation.length },
    ...rest,
  ];
}

/** None for a data card. */
function fieldsBeforeColumn72(statement: string, context: DeckContext): CardField[] | undefined {
  const to = statement.length;
  if (/^\/[*&]/.test(statement)) {
    return [
      { kind: 'control', from: 0, to: 2 },
      { kind: 'remark', from: 2, to },
    ];
  }
  if (statement.startsWith('// ')) return statementFields(statement, 'control');
  if (context.continued) return operandsAndRemark(statement, Math.max(0, statement.search(/\S/)));
  if (statement.startsWith('* ')) return [{ kind: 'remark', from: 0, to }];
  if (!context.inAssembly) return undefined;
  if (/^\.?\*/.test(statement)) return [{ kind: 'remark', from: 0, to }];
  return statementFields(statement, 'name');
}

export function readCard(
  card: string,
  context: DeckContext,
): { fields: CardField[]; next: DeckContext } {
  if (context.pli && !/^\/([*&]|\/ )/.test(card)) {
    const { fields, next } = readPliCard(card, context.pli);
    return { fields, next: { ...context, pli: next } };
  }
  const mark = CONTINUATION_COLUMN - 1;
  const statement = fieldsBeforeColumn72(card.slice(0, mark), context);
  if (!statement) return { fields: [], next: context };

  const fields: CardField[] = [
    ...statement,
    { kind: 'mark', from: mark, to: Math.min(card.length, CONTINUATION_COLUMN) },
    { kind: 'remark', from: CONTINUATION_COLUMN, to: card.length },
  ];
  const inAssembly = /^\/[/*&]/.test(card)
    ? /^\/\/ +EXEC +ASSEMBLY\b/i.test(card)
    : context.inAssembly;
  return {
    fields: fields.filter(({ from, to }) => card.slice(from, to).trim() !== ''),
    next: {
      inAssembly,
      continued: (card[mark] ?? ' ') !== ' ',
      ...(/^\/\/ +EXEC +(PLIOPT|PL\/I)\b/i.test(card) && { pli: START_OF_PLI }),
    },
  };
}
