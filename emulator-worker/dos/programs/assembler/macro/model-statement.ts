/** Puts the values of variable symbols into a statement. */
import { attempt, fail } from '../diagnostics';
import { absolute, evaluate, type Terms, within } from '../expression';
import { type Fields, fold, operandField, splitOperands } from '../fields';
import { Scanner } from '../scanner';
import { cardsOf, OPERAND_COLUMN, type SourceStatement, type Statement } from '../statement';
import { ConditionalParser, type Formula } from './conditional-expression';
import { isSequenceSymbol } from './definition';
import type { Scope } from './scope';

const MAX_GENERATED_LENGTH = 4096;
const HIGHEST_SEVERITY = 255;

/** An ampersand that is not one of a pair, and begins a symbol. */
const HAS_VARIABLE = /(?<!&)(?:&&)*&[A-Z$#@]/i;

export function hasVariables({ name, operation, operands }: Fields): boolean {
  return HAS_VARIABLE.test(name) || HAS_VARIABLE.test(operation) || HAS_VARIABLE.test(operands);
}

export function compileModel(model: SourceStatement, declarations: Scope): Formula<Fields> {
  const written = isSequenceSymbol(model.name) ? '' : model.name;
  const { remarks } = model;
  if (!hasVariables(model)) {
    const fields = { name: written, operation: model.operation, operands: model.operands, remarks };
    return () => fields;
  }
  const [nameOf, operationOf, operandsOf] = [written, model.operation, model.operands].map((text) =>
    new ConditionalParser(text, declarations).substitution(),
  );
  return (scope) => {
    const name = fold(nameOf(scope).trim());
    const operation = fold(operationOf(scope).trim());
    const text = operandsOf(scope).trimStart();
    if (name.length + operation.length + text.length > MAX_GENERATED_LENGTH) {
      fail('generatedTooLong');
    }
    // A blank that substitution brings in ends the operands, like any other.
    const field = operandField(operation, text);
    const allRemarks = field.remarks ? `${field.remarks} ${remarks}` : remarks;
    return { name, operation, operands: field.operands, remarks: allRemarks };
  };
}

const NUMBERS_ONLY: Terms = {
  symbol: () => fail('invalidOperand'),
  locationCounter: () => absolute(0),
};

/** An MNOTE as it is listed. It is flagged unless its severity code is an asterisk. */
export function mnote({ operands }: Fields): Statement {
  const statement: Statement = { cards: [], origin: 'mnote', diagnostics: [], number: 0 };
  const text = attempt(statement.diagnostics, () => {
    const [message = fail('missingOperand'), severity, ...extra] =
      splitOperands(operands).reverse();
    if (extra.length > 0) fail('invalidOperand');
    const scanner = new Scanner(message);
    const words = scanner.quoted();
    scanner.expectEnd();
    if (severity === '*') return `*,${words}`;
    const code = within(
      evaluate(severity || '1', NUMBERS_ONLY),
      HIGHEST_SEVERITY,
      'invalidOperand',
    );
    statement.diagnostics.push('mnote');
    return severity === undefined ? words : `${code},${words}`;
  });
  return { ...statement, cards: cardsOf(' '.repeat(OPERAND_COLUMN) + (text ?? operands)) };
}
