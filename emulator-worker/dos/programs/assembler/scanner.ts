/** A cursor over an operand, and the terms that ordinary and conditional assembly have in common. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { type Diagnostic, fail } from './diagnostics';

export const WORD = /[A-Z$#@][A-Z0-9$#@]*/y;
export const DIGITS = /\d+/y;

const SYMBOL = /^[A-Z$#@][A-Z0-9$#@]{0,7}$/;
const QUOTED = /'(?:[^']|'')*'(?!')/y;
const QUOTED_TERM = /[XBC](?=')/y;
const MAX_NESTING = 30;
const WORD_BYTES = 4;

export function isSymbol(text: string): boolean {
  return SYMBOL.test(text);
}

export class Scanner {
  position = 0;
  private nesting = 0;

  constructor(readonly text: string) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** The next character, or the empty string at the end. */
  peek(ahead: number = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  accept(expected: string): boolean {
    if (!this.text.startsWith(expected, this.position)) return false;
    this.position += expected.length;
    return true;
  }

  expect(expected: string, otherwise: Diagnostic = 'delimiter'): void {
    if (!this.accept(expected)) fail(otherwise);
  }

  expectEnd(otherwise: Diagnostic = 'delimiter'): void {
    if (!this.atEnd) fail(otherwise);
  }

  /** Takes what the sticky `pattern` matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return undefined;
    const start = this.position;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Takes a quoted string, in which two apostrophes or two ampersands stand for one. */
  quoted(): string {
    if (this.peek() !== "'") fail('delimiter');
    const text = this.match(QUOTED) ?? fail('noEndingApostrophe');
    return text.slice(1, -1).replace(/(['&])\1/g, '$1');
  }

  /** Parses something inside parentheses, within a limit that keeps the recursion shallow. */
  nested<T>(parse: () => T): T {
    if (++this.nesting > MAX_NESTING) fail('tooManyParentheses');
    const result = parse();
    this.nesting--;
    return result;
  }

  /** Takes a decimal, hexadecimal, binary or character self-defining term, if one is here. */
  selfDefiningTerm(): number | undefined {
    const digits = this.match(DIGITS);
    if (digits !== undefined) {
      return Number(digits) < 2 ** 31 ? Number(digits) : fail('selfDefiningTerm');
    }
    const type = this.match(QUOTED_TERM);
    if (type === undefined) return undefined;
    const text = this.quoted();
    if ((type === 'X' && /[^0-9A-F]/i.test(text)) || (type === 'B' && /[^01]/.test(text))) {
      fail('delimiter');
    }
    if (type === 'X' && /^[0-9A-F]{1,8}$/i.test(text)) return parseInt(text, 16) | 0;
    if (type === 'B' && /^[01]{1,32}$/.test(text)) return parseInt(text, 2) | 0;
    if (type !== 'C' || text === '' || text.length > WORD_BYTES) fail('selfDefiningTerm');
    return toEbcdic(text).reduce((value, byte) => (value << 8) | byte, 0);
  }
}
