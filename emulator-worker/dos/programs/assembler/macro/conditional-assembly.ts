/** The conditional-assembly statements: declarations, SETA, SETB, SETC, AIF, AGO, ANOP and ACTR. */
import { fail } from '../diagnostics';
import { splitOperands } from '../fields';
import type { SourceStatement } from '../statement';
import { ConditionalParser, type Formula } from './conditional-expression';
import type { Body } from './definition';
import type { Scope, SetType } from './scope';

/** One macro expansion under way, or the open code. */
export interface Frame {
  readonly body: Body;
  readonly scope: Scope;
  /** The index of the next statement. */
  next: number;
  /** The ACTR counter. Below zero, the expansion is ended. */
  branchesLeft: number;
  /** The declarations that have been made, which a loop may pass over again. */
  readonly declared: Set<SourceStatement>;
}

export type Action = (frame: Frame) => void;

type Compiler = (statement: SourceStatement, scope: Scope) => Action;

const STANDARD_ACTR = 4096;
const SEQUENCE_SYMBOL = /\.[A-Z$#@][A-Z0-9$#@]*/y;

export function newFrame(body: Body, scope: Scope): Frame {
  return { body, scope, next: 0, branchesLeft: STANDARD_ACTR, declared: new Set() };
}

function declaration(type: SetType, isGlobal: boolean): Compiler {
  return (statement) => {
    if (statement.operands === '') fail('missingOperand');
    const operands = splitOperands(statement.operands);
    return ({ scope, declared }) => {
      if (declared.has(statement)) return;
      declared.add(statement);
      for (const operand of operands) scope.declare(operand, type, isGlobal);
    };
  };
}

function wholeOperand<T>(
  { operands }: SourceStatement,
  scope: Scope,
  parse: (parser: ConditionalParser) => T,
): T {
  if (operands === '') fail('missingOperand');
  const parser = new ConditionalParser(operands, scope);
  const result = parse(parser);
  parser.expectEnd('syntax');
  return result;
}

function assignment(type: SetType): Compiler {
  return (statement, declarations) => {
    const parser = new ConditionalParser(statement.name, declarations);
    const { name, subscripts } = parser.reference() ?? fail('setName');
    parser.expectEnd(parser.peek() === '(' ? 'setSymbolUsage' : 'setName');
    const formula = wholeOperand<Formula<string | number>>(statement, declarations, (operand) =>
      type === 'C' ? operand.characters() : operand.numeric(),
    );
    return ({ scope }) => {
      const value = formula(scope);
      scope.set(name, subscripts(scope), type, type === 'B' ? Number(value !== 0) : value);
    };
  };
}

function branch(isConditional: boolean): Compiler {
  return (statement, scope) =>
    wholeOperand(statement, scope, (parser): Action => {
      const condition = isConditional ? parser.parenthesised() : () => 1;
      const label = parser.match(SEQUENCE_SYMBOL) ?? fail('syntax');
      return (frame) => {
        if (condition(frame.scope) === 0) return;
        frame.next = frame.body.labels.get(label) ?? fail('undefinedSequenceSymbol');
        if (--frame.branchesLeft < 0) fail('actr');
      };
    });
}

const loopCounter: Compiler = (statement, scope) => {
  const limit = wholeOperand(statement, scope, (parser) => parser.numeric());
  return (frame) => (frame.branchesLeft = Math.max(0, limit(frame.scope)));
};

export const CONDITIONAL_ASSEMBLY: ReadonlyMap<string, Compiler> = new Map([
  ['LCLA', declaration('A', false)],
  ['LCLB', declaration('B', false)],
  ['LCLC', declaration('C', false)],
  ['GBLA', declaration('A', true)],
  ['GBLB', declaration('B', true)],
  ['GBLC', declaration('C', true)],
  ['SETA', assignment('A')],
  ['SETB', assignment('B')],
  ['SETC', assignment('C')],
  ['AIF', branch(true)],
  ['AIFB', branch(true)],
  ['AGO', branch(false)],
  ['AGOB', branch(false)],
  ['ACTR', loopCounter],
  ['ANOP', () => () => {}],
]);
