/** Matches the operands of a macro instruction with the parameters of its prototype. */
import { type Diagnostic, flag } from '../diagnostics';
import { type Fields, isBalanced, splitOperands } from '../fields';
import { MAX_STRING_LENGTH } from './conditional-expression';
import type { Prototype } from './definition';

const KEYWORD_OPERAND = /^([A-Z$#@][A-Z0-9$#@]*)=/;

export interface Arguments {
  readonly parameters: Map<string, string>;
  /** The name field, then the positional operands. */
  readonly syslist: readonly string[];
}

export function matchOperands(
  prototype: Prototype,
  { name, operands }: Fields,
  diagnostics: Diagnostic[],
): Arguments {
  const parameters = new Map(prototype.keywords);
  const syslist = [name];
  const given = new Set<string>();
  if (!isBalanced(operands)) flag(diagnostics, 'unbalanced');
  for (const written of operands === ',' ? [] : splitOperands(operands)) {
    const keyword = KEYWORD_OPERAND.exec(written)?.[1];
    const value = keyword === undefined ? written : written.slice(keyword.length + 1);
    if (value.length > MAX_STRING_LENGTH) flag(diagnostics, 'operandTooLong');
    const operand = value.slice(0, MAX_STRING_LENGTH);
    if (keyword === undefined) {
      syslist.push(operand);
    } else if (!prototype.keywords.has(keyword) || given.has(keyword)) {
      flag(diagnostics, 'keyword');
    } else {
      parameters.set(keyword, operand);
      given.add(keyword);
    }
  }
  if (prototype.nameParameter !== undefined) parameters.set(prototype.nameParameter, name);
  prototype.positional.forEach((parameter, index) => {
    parameters.set(parameter, syslist[index + 1] ?? '');
  });
  return { parameters, syslist };
}
