/** Finds the name, operation, operand and comments fields of a statement, and its operands. */

export interface Fields {
  readonly name: string;
  readonly operation: string;
  readonly operands: string;
  readonly remarks: string;
}

/** In these the operand field goes on past a blank that is inside parentheses. */
const LOGICAL_OPERATIONS = new Set(['AIF', 'AIFB', 'SETB', 'SETA']);
const CONDITIONAL_OPERATIONS = new Set([...LOGICAL_OPERATIONS, 'SETC', 'AGO', 'ACTR']);

const NAME_AND_OPERATION = /^([^ ]*) *([^ ]*) */;
const SYMBOL_CHARACTER = /[A-Z0-9$#@&]/i;
const ATTRIBUTE_OF_VARIABLE = /^[LTKNSI]'&/i;
const ATTRIBUTE_OF_SYMBOL = /^[LTSI]'[A-Z$#@]/i;
const LENGTH_ATTRIBUTE = /^L'[A-Z$#@*]/i;

/** A subscripted variable symbol up to an attribute's apostrophe, which does not end a string. */
const SUBSCRIPT_ATTRIBUTE = /&[A-Z0-9$#@]+\((?:[^' ]{0,60}[-+*/(,])?[LKNSI]'(?=&)/iy;

/** Upper case, for the letters that a symbol may hold and no others. */
export function fold(text: string): string {
  return /[a-z]/.test(text) ? text.replace(/[a-z]+/g, (word) => word.toUpperCase()) : text;
}

/** Whether the apostrophe at `at` is that of an attribute, as in L'FIELD, and opens no string. */
function isAttribute(text: string, at: number, conditional: boolean): boolean {
  if (at === 0 || SYMBOL_CHARACTER.test(text.charAt(at - 2))) return false;
  const notation = text.slice(at - 1, at + 2);
  if (ATTRIBUTE_OF_VARIABLE.test(notation) || LENGTH_ATTRIBUTE.test(notation)) return true;
  return conditional && ATTRIBUTE_OF_SYMBOL.test(notation);
}

/** The position after the apostrophe that closes the string opened at `at`, or the end of `text`. */
function endOfString(text: string, at: number): number {
  for (let i = at + 1; i < text.length; i++) {
    if (text[i] === "'") return i + 1;
    if (text[i] !== '&') continue;
    SUBSCRIPT_ATTRIBUTE.lastIndex = i;
    if (SUBSCRIPT_ATTRIBUTE.test(text)) i = SUBSCRIPT_ATTRIBUTE.lastIndex - 1;
  }
  return text.length;
}

/**
 * Splits a statement whose cards have been joined. `cardStarts` says where each continuation card
 * begins in `text`, for the alternate format: after a comma and a blank, the operands go on there.
 */
export function splitFields(text: string, cardStarts: readonly number[] = []): Fields {
  const [head, name, word] = NAME_AND_OPERATION.exec(text) ?? ['', '', ''];
  const operation = fold(word);
  const { operands, remarks } = operandField(operation, text, head.length, cardStarts);
  return { name: fold(name), operation, operands, remarks };
}

/** The operand field that begins at `start`, folded outside its strings, and what follows it. */
export function operandField(
  operation: string,
  text: string,
  start: number = 0,
  cardStarts: readonly number[] = [],
): Pick<Fields, 'operands' | 'remarks'> {
  const conditional = CONDITIONAL_OPERATIONS.has(operation);
  const logical = LOGICAL_OPERATIONS.has(operation);
  const definesData = operation === 'DC' || operation === 'DS';
  let operands = '';
  let depth = 0;
  let taken = start;
  let at = start;
  while (at < text.length) {
    const character = text[at];
    if (
      character === "'" &&
      ((definesData && depth === 0) || !isAttribute(text, at, conditional))
    ) {
      const end = endOfString(text, at);
      operands += fold(text.slice(taken, at)) + text.slice(at, end);
      taken = at = end;
    } else if (character === ' ' && !(logical && depth > 0)) {
      const nextCard = text[at - 1] === ',' ? cardStarts.find((card) => card > at) : undefined;
      if (nextCard === undefined) break;
      operands += fold(text.slice(taken, at));
      taken = at = nextCard;
    } else {
      if (character === '(') depth++;
      if (character === ')') depth--;
      at++;
    }
  }
  return { operands: operands + fold(text.slice(taken, at)), remarks: text.slice(at).trim() };
}

/** Calls `visit` for each character outside strings, with the number of parentheses around it. */
function walk(text: string, visit: (at: number, depth: number) => void): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "'" && !isAttribute(text, at, false)) {
      at = endOfString(text, at) - 1;
      continue;
    }
    if (text[at] === ')') depth--;
    visit(at, depth);
    if (text[at] === '(') depth++;
  }
  return depth;
}

/** Splits at the commas that are outside strings and parentheses. An empty field has no operands. */
export function splitOperands(field: string): string[] {
  if (field === '') return [];
  const operands: string[] = [];
  let start = 0;
  walk(field, (at, depth) => {
    if (depth !== 0 || field[at] !== ',') return;
    operands.push(field.slice(start, at));
    start = at + 1;
  });
  operands.push(field.slice(start));
  return operands;
}

export function isBalanced(text: string): boolean {
  let lowest = 0;
  const finalDepth = walk(text, (_, depth) => (lowest = Math.min(lowest, depth)));
  return finalDepth === 0 && lowest === 0;
}

/** The position of the parenthesis that pairs with the one that `text` begins with, or -1. */
export function closingParenthesis(text: string): number {
  let closing = -1;
  walk(text, (at, depth) => {
    if (closing < 0 && depth === 0 && text[at] === ')') closing = at;
  });
  return closing;
}
