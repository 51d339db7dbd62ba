/** The words, addresses and symbols of a statement in a Hercules configuration file. */
import { cuu } from '../../shared/format';
import { HIGHEST_ADDRESS } from './machine-description';
import { OperatorError } from './operator-error';

/** A comment to Hercules, and a statement to ten52. It says what Hercules has no words for. */
export const OWN_STATEMENT = '#ten52';

/** Symbols that are made of symbols could otherwise double with every line. */
const LONGEST_WORD = 4096;

const ADDRESS_GROUP = /^([0-9A-F]{1,4})(?:-([0-9A-F]{1,4})|\.(\d+))?$/i;

/** A word may be quoted; one that begins with `#` begins a comment. */
export function wordsOf(line: string): string[] {
  if (line.trimStart().startsWith('*')) return [];
  const words = line.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith('#'));
  return words
    .slice(0, comment < 0 ? undefined : comment)
    .map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
}

export function isDeviceStatement(firstWord: string): boolean {
  return /^\d|^[0-9A-F]{1,4}($|[-.,])/i.test(firstWord);
}

/** `0180`, `0180-0183`, `0180.4` or `0180,0182`. */
export function* addressesOf(word: string): Generator<number> {
  for (const group of word.replace(/^0:/, '').split(',')) {
    const [, from, to, count] = ADDRESS_GROUP.exec(group) ?? [];
    if (from === undefined) throw new OperatorError(`"${word}" is not a device address`);
    const first = parseInt(from, 16);
    const last = to ? parseInt(to, 16) : first + Number(count ?? 1) - 1;
    if (last < first) throw new OperatorError(`the range ${group} holds no address`);
    if (last > HIGHEST_ADDRESS)
      throw new OperatorError(`${group} is past FFF, the highest device address`);
    for (let address = first; address <= last; address++) yield address;
  }
}

function addressSymbol(name: string, address: number | undefined): string | undefined {
  if (address === undefined || !/^(C?CUU|c?cuu)$/.test(name)) return undefined;
  const digits = cuu(address).padStart(name.length, '0');
  return name.startsWith('c') ? digits.toLowerCase() : digits;
}

export class Symbols {
  private readonly values = new Map<string, string>();

  define(name: string, value: string): void {
    this.values.set(name, value);
  }

  /** `$(NAME)` is a symbol of DEFSYM or the device's address; `${NAME:=default}` has a default. */
  substitute(word: string, address?: number): string {
    let length = word.length;
    const checkLength = (): void => {
      if (length > LONGEST_WORD)
        throw new OperatorError(`a word is longer than ${LONGEST_WORD} characters`);
    };
    checkLength();
    return word.replace(
      /\$\((\w+)\)|\$\{(\w+)(?::?=([^}]*))?\}/g,
      (whole, plain, braced, fallback) => {
        const name: string = plain ?? braced;
        const value = this.values.get(name) ?? addressSymbol(name, address) ?? fallback;
        if (value === undefined)
          throw new OperatorError(`${whole} has no value: give it one with DEFSYM`);
        length += value.length;
        checkLength();
        return value;
      },
    );
  }
}
