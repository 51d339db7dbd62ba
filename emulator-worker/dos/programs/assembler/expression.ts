/** Expressions of ordinary assembly: their terms, their arithmetic and their relocatability. */
import { type Diagnostic, fail } from './diagnostics';
import { isSymbol, Scanner, WORD } from './scanner';

export interface Value {
  /** Counted from the start of each section in `relocation`, whose origin is known only later. */
  readonly offset: number;
  /** The numbers of the sections whose origins are added, or if negative subtracted. */
  readonly relocation: readonly number[];
  /** The length attribute of the leftmost term. */
  readonly length: number;
}

/** What the terms of an expression mean at the place where it stands. */
export interface Terms {
  symbol(name: string): Value;
  locationCounter(): Value;
  /** Takes the literal at the cursor. Absent where none is allowed. */
  literal?(scanner: Scanner): Value;
}

const MAX_UNPAIRED_TERMS = 16;
const NOT_RELOCATED: readonly number[] = [];

export function absolute(offset: number): Value {
  return { offset, relocation: NOT_RELOCATED, length: 1 };
}

export function isAbsolute(value: Value): boolean {
  return value.relocation.length === 0;
}

/** The number of the one section that a simply relocatable value lies in. */
export function sectionNumberOf({ relocation }: Value): number | undefined {
  return relocation.length === 1 && relocation[0] > 0 ? relocation[0] : undefined;
}

/** The value of an operand that is one expression and nothing more. */
export function evaluate(operand: string | undefined, terms: Terms): Value {
  if (operand === undefined) fail('missingOperand');
  const scanner = new Scanner(operand);
  const value = expression(scanner, terms);
  scanner.expectEnd();
  return value;
}

/** The number that `value` is, if it is absolute and from 0 to `highest`. */
export function within(value: Value, highest: number, otherwise: Diagnostic): number {
  if (!isAbsolute(value) || value.offset < 0 || value.offset > highest) fail(otherwise);
  return value.offset;
}

export function expression(scanner: Scanner, terms: Terms): Value {
  let value = product(scanner, terms);
  for (;;) {
    if (scanner.accept('+')) value = sum(value, product(scanner, terms));
    else if (scanner.accept('-')) value = sum(value, negative(product(scanner, terms)));
    else return value;
  }
}

/** Terms from one section with opposite signs pair off. */
function sum(left: Value, right: Value): Value {
  const relocation = [...left.relocation];
  for (const section of right.relocation) {
    const opposite = relocation.indexOf(-section);
    if (opposite >= 0) relocation.splice(opposite, 1);
    else relocation.push(section);
  }
  if (relocation.length > MAX_UNPAIRED_TERMS) fail('relocatability');
  return { offset: (left.offset + right.offset) | 0, relocation, length: left.length };
}

function negative({ offset, relocation, length }: Value): Value {
  return { offset: -offset | 0, relocation: relocation.map((section) => -section), length };
}

function product(scanner: Scanner, terms: Terms): Value {
  let value = signedTerm(scanner, terms);
  for (;;) {
    const multiplies = scanner.accept('*');
    if (!multiplies && !scanner.accept('/')) return value;
    const right = signedTerm(scanner, terms);
    if (!isAbsolute(value) || !isAbsolute(right)) fail('relocatability');
    // Division by zero is allowed, and gives zero.
    const offset = multiplies
      ? Math.imul(value.offset, right.offset)
      : (value.offset / right.offset) | 0;
    value = { ...value, offset };
  }
}

function signedTerm(scanner: Scanner, terms: Terms): Value {
  if (scanner.accept('-')) return negative(term(scanner, terms));
  scanner.accept('+');
  return term(scanner, terms);
}

function term(scanner: Scanner, terms: Terms): Value {
  if (scanner.accept('(')) {
    const value = scanner.nested(() => expression(scanner, terms));
    scanner.expect(')');
    return value;
  }
  if (scanner.peek() === '=') return terms.literal?.(scanner) ?? fail('literalUsage');
  if (scanner.accept("L'")) return absolute(namedTerm(scanner, terms).length);
  const number = scanner.selfDefiningTerm();
  return number === undefined ? namedTerm(scanner, terms) : absolute(number);
}

function namedTerm(scanner: Scanner, terms: Terms): Value {
  if (scanner.accept('*')) return terms.locationCounter();
  const name = scanner.match(WORD) ?? fail('invalidSymbol');
  return isSymbol(name) ? terms.symbol(name) : fail('invalidSymbol');
}
