/**
 * Arithmetic, logical and character expressions of conditional assembly, and text with variable
 * symbols in it. Each is parsed once, into a function of the scope in which it is evaluated.
 */
import { collate } from '../../collate';
import { fail } from '../diagnostics';
import { Scanner, WORD } from '../scanner';
import { selfDefiningValue } from './attributes';
import type { Scope } from './scope';

export type Formula<T> = (scope: Scope) => T;

export interface Reference {
  readonly name: string;
  readonly subscripts: Formula<readonly number[]>;
}

export const MAX_STRING_LENGTH = 255;

const VARIABLE = /&[A-Z$#@][A-Z0-9$#@]*/iy;
const PLAIN_TEXT = /(?:[^&]|&&|&(?![A-Z$#@]))+/iy;
const QUOTED_TEXT = /(?:[^&']|''|&&|&(?![A-Z$#@]))+/iy;
const BLANKS = / */y;
const RELATION = / *(?:EQ|NE|LT|GT|LE|GE)(?![A-Z0-9]) */y;
const OR = / *OR(?![A-Z0-9]) */y;
const AND = / *AND(?![A-Z0-9]) */y;
const NOT = /NOT(?![A-Z0-9]) */y;
const ADDING = / *[+-] */y;
const MULTIPLYING = / *[*/] */y;
const NUMERIC_ATTRIBUTE = /[LSIKN]'/y;
const NO_SUBSCRIPTS: readonly number[] = [];

/** Each takes the sign of the difference between the two sides. */
const RELATIONS: Readonly<Record<string, (order: number) => boolean>> = {
  EQ: (order) => order === 0,
  NE: (order) => order !== 0,
  LT: (order) => order < 0,
  GT: (order) => order > 0,
  LE: (order) => order <= 0,
  GE: (order) => order >= 0,
};

type Operator = (left: number, right: number) => number;

const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': (left, right) => word(left + right),
  '-': (left, right) => word(left - right),
  '*': (left, right) => word(left * right),
  '/': (left, right) => (right === 0 ? 0 : word(Math.trunc(left / right))),
  OR: (left, right) => Number(left !== 0 || right !== 0),
  AND: (left, right) => Number(left !== 0 && right !== 0),
};

function word(value: number): number {
  return (value | 0) === value ? value | 0 : fail('overflow');
}

/** A number is substituted without its sign. */
function asText(value: string | number): string {
  return typeof value === 'string' ? value : String(Math.abs(value));
}

function asNumber(value: string | number): number {
  if (typeof value === 'number') return value;
  return value === '' ? 0 : (selfDefiningValue(value) ?? fail('arithmeticTerm'));
}

function concatenation(parts: readonly Formula<string>[]): Formula<string> {
  if (parts.length === 1) return parts[0];
  return (scope) => {
    let text = '';
    for (const part of parts) text += part(scope);
    return text;
  };
}

export class ConditionalParser extends Scanner {
  /** `declarations` says which symbols take a subscript. */
  constructor(
    text: string,
    private readonly declarations: Scope,
  ) {
    super(text);
  }

  /** The rest of the text, with its variable symbols replaced. */
  substitution(): Formula<string> {
    return this.textUntilEnd(PLAIN_TEXT, (text) => text);
  }

  reference(): Reference | undefined {
    const name = this.match(VARIABLE)?.slice(1).toUpperCase();
    if (name === undefined) return undefined;
    if (this.peek() !== '(' || !this.declarations.takesSubscript(name)) {
      return { name, subscripts: () => NO_SUBSCRIPTS };
    }
    const list = this.parenthesisedList();
    return { name, subscripts: (scope) => list.map((subscript) => subscript(scope)) };
  }

  /** A logical expression is an arithmetic one whose value is 0 or 1, so this parses either. */
  numeric(): Formula<number> {
    return this.chain(OR, () => this.chain(AND, () => this.negation()));
  }

  /** Strings, substrings and type attributes, joined with or without periods. */
  characters(): Formula<string> {
    const parts = [this.characterTerm()];
    while (this.accept('.') || this.peek() === "'") parts.push(this.characterTerm());
    const whole = concatenation(parts);
    return (scope) => {
      const text = whole(scope);
      return text.length > MAX_STRING_LENGTH ? fail('stringTooLong') : text;
    };
  }

  parenthesised(): Formula<number> {
    const [only, ...others] = this.parenthesisedList();
    return others.length === 0 ? only : fail('syntax');
  }

  private parenthesisedList(): Formula<number>[] {
    this.expect('(', 'syntax');
    const list: Formula<number>[] = [];
    do {
      this.match(BLANKS);
      list.push(this.nested(() => this.numeric()));
      this.match(BLANKS);
    } while (this.accept(','));
    this.expect(')', 'syntax');
    return list;
  }

  private textUntilEnd(plain: RegExp, unescape: (text: string) => string): Formula<string> {
    const parts: Formula<string>[] = [];
    for (;;) {
      const written = this.match(plain);
      if (written !== undefined) {
        const text = unescape(written);
        parts.push(() => text);
      }
      const reference = this.reference();
      if (reference === undefined) return concatenation(parts);
      parts.push((scope) => asText(scope.value(reference.name, reference.subscripts(scope))));
      this.accept('.');
    }
  }

  private characterTerm(): Formula<string> {
    if (this.accept("T'")) {
      const subject = this.attributeSubject();
      return (scope) => scope.globals.attributes.type(subject(scope));
    }
    this.expect("'", 'syntax');
    const string = this.textUntilEnd(QUOTED_TEXT, (text) => text.replaceAll("''", "'"));
    this.expect("'", 'noEndingApostrophe');
    if (this.peek() !== '(') return string;
    const bounds = this.parenthesisedList();
    if (bounds.length !== 2) fail('syntax');
    return (scope) => {
      const [start, length] = bounds.map((bound) => bound(scope));
      if (start < 1) fail('substringStart');
      if (length < 0) fail('substringLength');
      return string(scope).slice(start - 1, start - 1 + length);
    };
  }

  /** Operands with operators of one rank between them, taken from left to right. */
  private chain(operators: RegExp, operand: () => Formula<number>): Formula<number> {
    const first = operand();
    const rest: { operator: Operator; right: Formula<number> }[] = [];
    for (let sign = this.match(operators); sign; sign = this.match(operators)) {
      rest.push({ operator: OPERATORS[sign.trim()], right: operand() });
    }
    if (rest.length === 0) return first;
    return (scope) => {
      let value = first(scope);
      for (const { operator, right } of rest) value = operator(value, right(scope));
      return value;
    };
  }

  private negation(): Formula<number> {
    if (!this.match(NOT)) return this.relation();
    const operand = this.nested(() => this.negation());
    return (scope) => Number(operand(scope) === 0);
  }

  private relation(): Formula<number> {
    if (this.peek() === "'" || (this.peek() === 'T' && this.peek(1) === "'")) {
      const left = this.characters();
      const holds = RELATIONS[(this.match(RELATION) ?? fail('syntax')).trim()];
      const right = this.characters();
      return (scope) => {
        const [a, b] = [left(scope), right(scope)];
        // The shorter string is the lesser, whatever is in it.
        return Number(holds(a.length - b.length || collate(a, b)));
      };
    }
    const left = this.arithmetic();
    const relation = this.match(RELATION);
    if (relation === undefined) return left;
    const holds = RELATIONS[relation.trim()];
    const right = this.arithmetic();
    return (scope) => Number(holds(left(scope) - right(scope)));
  }

  private arithmetic(): Formula<number> {
    return this.chain(ADDING, () => this.chain(MULTIPLYING, () => this.signedTerm()));
  }

  private signedTerm(): Formula<number> {
    const sign = this.match(ADDING)?.trim();
    const term = this.term();
    return sign === '-' ? (scope) => word(-term(scope)) : term;
  }

  private term(): Formula<number> {
    if (this.peek() === '(') return this.parenthesised();
    const attribute = this.match(NUMERIC_ATTRIBUTE);
    if (attribute !== undefined) return this.numericAttribute(attribute[0]);
    const reference = this.reference();
    if (reference) {
      return (scope) => asNumber(scope.value(reference.name, reference.subscripts(scope)));
    }
    const value = this.selfDefiningTerm() ?? fail(this.match(WORD) ? 'arithmeticTerm' : 'syntax');
    return () => value;
  }

  private numericAttribute(letter: string): Formula<number> {
    if (letter === 'L' || letter === 'S' || letter === 'I') {
      const subject = this.attributeSubject();
      return (scope) => scope.globals.attributes.number(letter, subject(scope));
    }
    const { name, subscripts } = this.reference() ?? fail('attribute');
    if (letter === 'N') return (scope) => scope.count(name, subscripts(scope));
    return (scope) => asText(scope.value(name, subscripts(scope))).length;
  }

  private attributeSubject(): Formula<string> {
    const reference = this.reference();
    if (reference) {
      return (scope) => asText(scope.value(reference.name, reference.subscripts(scope)));
    }
    const symbol = this.match(WORD) ?? fail('attribute');
    return () => symbol;
  }
}
