/** Macro definitions, and the open code, as bodies of statements with their sequence symbols. */
import { attempt, fail, flag } from '../diagnostics';
import { splitOperands } from '../fields';
import { isSymbol } from '../scanner';
import type { SourceStatement } from '../statement';
import { isSystemVariable, variableName } from './scope';

export interface Body {
  readonly statements: readonly SourceStatement[];
  /** The index of the statement that each sequence symbol names. */
  readonly labels: ReadonlyMap<string, number>;
}

export interface Prototype {
  readonly name: string;
  readonly nameParameter?: string;
  readonly positional: readonly string[];
  /** With their standard values. */
  readonly keywords: ReadonlyMap<string, string>;
}

export interface Macro extends Prototype, Body {}

export interface Definition {
  /** Absent if the prototype is beyond use. */
  readonly macro?: Macro;
  readonly prototype?: SourceStatement;
  /** The index after its MEND, or the number of statements if it has none. */
  readonly end: number;
  readonly hasMend: boolean;
}

export function isSequenceSymbol(name: string): boolean {
  return name.startsWith('.');
}

/** The definition whose MACRO statement is at `start`. */
export function readDefinition(statements: readonly SourceStatement[], start: number): Definition {
  let prototype: SourceStatement | undefined;
  const body: SourceStatement[] = [];
  let nesting = 1;
  let end = start + 1;
  while (nesting > 0 && end < statements.length) {
    const statement = statements[end++];
    const isInner = nesting > 1;
    if (statement.operation === 'MEND') nesting--;
    if (statement.operation === 'MACRO') {
      nesting++;
      flag(statement.diagnostics, 'insideMacro');
    } else if (prototype === undefined) {
      if (statement.kind === 'instruction') prototype = statement;
    } else if (!isInner && statement.kind !== 'internal-comment') {
      body.push(statement);
    }
  }
  const heading = prototype && attempt(prototype.diagnostics, () => readPrototype(prototype));
  const macro = heading && { ...heading, statements: body, labels: labelsOf(body.entries()) };
  return { macro, prototype, end, hasMend: nesting === 0 };
}

export function labelsOf(statements: Iterable<[number, SourceStatement]>): Map<string, number> {
  const labels = new Map<string, number>();
  for (const [index, { name, diagnostics }] of statements) {
    if (!isSequenceSymbol(name)) continue;
    if (labels.has(name)) flag(diagnostics, 'sequenceSymbolDefined');
    else labels.set(name, index);
  }
  return labels;
}

/** The statements of the deck, up to its last, that are outside every macro definition. */
export function* openCode(deck: readonly SourceStatement[]): Generator<[number, SourceStatement]> {
  let nesting = 0;
  for (const [index, statement] of deck.entries()) {
    if (statement.operation === 'MACRO') nesting++;
    if (nesting === 0) yield [index, statement];
    else if (statement.operation === 'MEND') nesting--;
  }
}

function readPrototype({ name, operation, operands, diagnostics }: SourceStatement): Prototype {
  if (!isSymbol(operation) || operation === 'MEND') fail('prototype');
  const seen = new Set<string>();
  const parameter = (text: string): string => {
    const parameterName = variableName(text) ?? fail('symbolicParameter');
    if (seen.has(parameterName) || isSystemVariable(parameterName)) fail('parameterDefined');
    seen.add(parameterName);
    return parameterName;
  };
  const nameParameter = name === '' ? undefined : attempt(diagnostics, () => parameter(name));
  const positional: string[] = [];
  const keywords = new Map<string, string>();
  for (const operand of operands === ',' ? [] : splitOperands(operands)) {
    const equals = operand.indexOf('=');
    attempt(diagnostics, () => {
      if (equals < 0) positional.push(parameter(operand));
      else keywords.set(parameter(operand.slice(0, equals)), operand.slice(equals + 1));
    });
  }
  return { name: operation, nameParameter, positional, keywords };
}
