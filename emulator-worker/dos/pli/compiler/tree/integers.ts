/** Addresses, lengths and counts: fullword arithmetic, folded as far as its operands are known. */
import { BIT, CHARACTER, type DataType, FULLWORD, HALFWORD } from '../../data/types';
import type { Expression, Frame, Integer, Label, Operation, Relation, Variable } from './tree';

export type Term = Expression | number;

export function integer(value: number, type: DataType = FULLWORD): Integer {
  return { kind: 'integer', type, value };
}

export function termOf(term: Term): Expression {
  return typeof term === 'number' ? integer(term) : term;
}

/** Its value, if that is known now. */
export function known(term: Term | undefined): number | undefined {
  if (typeof term === 'number') return term;
  return term?.kind === 'integer' ? term.value : undefined;
}

function operation(operator: Operation['operator'], left: Term, right: Term): Expression {
  return { kind: 'operation', type: FULLWORD, operator, left: termOf(left), right: termOf(right) };
}

/** The part that is not known, and the constant that is added to it. */
export function split(term: Term): [Expression | undefined, number] {
  const expression = termOf(term);
  if (expression.kind === 'integer') return [undefined, expression.value];
  if (expression.kind !== 'operation' || expression.right.kind !== 'integer')
    return [expression, 0];
  const { operator, left, right } = expression;
  if (operator !== '+' && operator !== '-') return [expression, 0];
  return [left, operator === '+' ? right.value : -right.value];
}

function offset(variable: Expression | undefined, constant: number): Expression {
  if (!variable) return integer(constant);
  return constant === 0 ? variable : operation('+', variable, constant);
}

export function plus(a: Term, b: Term): Expression {
  const [[left, first], [right, second]] = [split(a), split(b)];
  return offset(left && right ? operation('+', left, right) : (left ?? right), first + second);
}

export function minus(a: Term, b: Term): Expression {
  const [[left, first], [right, second]] = [split(a), split(b)];
  return offset(right ? operation('-', left ?? 0, right) : left, first - second);
}

export function times(a: Term, b: Term): Expression {
  const factor = known(b);
  if (factor === undefined) return known(a) === undefined ? operation('*', a, b) : times(b, a);
  const [variable, constant] = split(a);
  if (!variable || factor === 0) return integer(constant * factor);
  return offset(factor === 1 ? variable : operation('*', variable, factor), constant * factor);
}

export function masked(term: Term, mask: number): Expression {
  const value = known(term);
  if (mask === 0 || value !== undefined) return integer((value ?? 0) & mask);
  return mask === -1 ? termOf(term) : operation('and', term, mask);
}

export function withBits(term: Term, mask: number): Expression {
  return operation('or', term, mask);
}

/** `boundary` is a power of two. */
export function roundedUp(term: Term, boundary: number): Expression {
  const value = known(term);
  if (value !== undefined) return integer(Math.ceil(value / boundary) * boundary);
  return masked(plus(term, boundary - 1), -boundary);
}

/** The whole bytes in so many bits. */
export function bytesIn(bits: Term): Expression {
  const value = known(bits);
  return value === undefined ? operation('>>', bits, 3) : integer(Math.floor(value / 8));
}

export function related(left: Term, relation: Relation, right: Term): Expression {
  return { kind: 'compare', type: BIT, relation, left: termOf(left), right: termOf(right) };
}

export function variableAt(address: Expression, type: DataType, length?: Term): Variable {
  return {
    kind: 'variable',
    type,
    address,
    length: length === undefined ? undefined : termOf(length),
  };
}

export function wordAt(address: Expression, displacement = 0): Variable {
  return variableAt(plus(address, displacement), FULLWORD);
}

export function halfwordAt(address: Expression, displacement = 0): Variable {
  return variableAt(plus(address, displacement), HALFWORD);
}

export function bytesAt(address: Expression, length: Term): Variable {
  return variableAt(address, CHARACTER, length);
}

export function addressOfLabel(label: Label): Expression {
  return { kind: 'label', type: FULLWORD, label };
}

export function addressOfFrame(
  frame: Frame,
  region: 'fields' | 'variables' | 'temporaries' = 'fields',
): Expression {
  return { kind: 'frame', type: FULLWORD, frame, region };
}

/** The same bits, taken as another type of the same size: an address as a pointer, say. */
export function retyped(expression: Expression, type: DataType): Expression {
  return { ...expression, type } as Expression;
}
