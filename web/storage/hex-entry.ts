/** Hexadecimal as an operator enters it. Each function throws an Error that says what is wrong. */
import { hex } from '../../shared/format';

function digitsOf(text: string, what: string): string {
  const digits = text.replace(/\s/g, '').replace(/^X'(.*)'$/i, '$1');
  if (digits === '') throw new Error(`Give ${what} in hexadecimal.`);
  const stray = /[^0-9a-f]/iu.exec(digits);
  if (stray) throw new Error(`"${stray[0]}" in ${what} is not a hexadecimal digit.`);
  return digits;
}

export function parseAddress(text: string, storageSize: number): number {
  const address = parseInt(digitsOf(text, 'the address'), 16);
  if (address >= storageSize) throw new Error(`Storage ends at ${hex(storageSize - 1, 6)}.`);
  return address;
}

export function parseBytes(text: string): Uint8Array {
  const digits = digitsOf(text, 'the data');
  if (digits.length % 2 !== 0) throw new Error('Give two digits for each byte.');
  return Uint8Array.from(digits.match(/../g)!, (pair) => parseInt(pair, 16));
}

export function parseWord(text: string): number {
  const digits = digitsOf(text, 'the data');
  if (digits.length > 8) throw new Error('A register holds eight digits.');
  return parseInt(digits, 16);
}

export function parsePsw(text: string): [number, number] {
  const digits = digitsOf(text, 'the PSW');
  if (digits.length !== 16) throw new Error(`A PSW has sixteen digits, not ${digits.length}.`);
  return [parseInt(digits.slice(0, 8), 16), parseInt(digits.slice(8), 16)];
}

export function parseRegister(text: string): number {
  const register = /^R?(\d\d?)$/i.exec(text.trim())?.[1];
  if (register === undefined || Number(register) > 15) {
    throw new Error('The general registers are numbered 0 to 15.');
  }
  return Number(register);
}
