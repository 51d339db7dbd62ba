/** Ways for a test to write source code, and to look at what became of it. */
import { hexBytes } from '../../../../../shared/format';
import { type Assembled, assembleText } from '../assembler';
import type { ListingOptions } from '../listing';

export type Books = Readonly<Record<string, string>>;

/** Assembles the statements, with an END after them. */
export function assembleLines(source: string, books: Books = {}): Assembled {
  return assembleText(`${source.replace(/^\n|\s+$/g, '')}\n END`, (name) => books[name]);
}

/** A statement on several cards, each but the last with a punch in column 72. */
export function continued(first: string, ...rest: string[]): string {
  const cards = [first, ...rest.map((text) => ' '.repeat(15) + text)];
  return cards.map((card, at) => (at < rest.length ? `${card.padEnd(71)}X` : card)).join('\n');
}

/** The text of every control section at its assembled address, before any relocation. */
export function imageOf({ module }: Assembled): Uint8Array {
  const end = module.text.reduce(
    (most, text) => Math.max(most, text.address + text.bytes.length),
    0,
  );
  const image = new Uint8Array(end);
  for (const { address, bytes } of module.text) image.set(bytes, address);
  return image;
}

function clean(assembled: Assembled): Assembled {
  if (assembled.errors.length > 0) throw new Error(assembled.errors.join('\n'));
  return assembled;
}

/** The object code, in hexadecimal, of a program that must have no errors. */
export function codeOf(source: string, books?: Books): string {
  return hexBytes(imageOf(clean(assembleLines(source, books))));
}

/** The numbers of the diagnostics, in order. */
export function errorsOf(source: string, books?: Books): string[] {
  return assembleLines(source, books).errors.map((error) => error.slice(0, 6));
}

export function listingOf(assembled: Assembled, options: Partial<ListingOptions> = {}): string[] {
  return assembled
    .listing({ list: true, xref: true, date: '06/15/75', linesPerPage: 56, ...options })
    .map(({ text, newPage }) => (newPage ? '\f' : '') + text);
}

/** What a program with no errors says in `MNOTE *,'...'` statements. */
export function notesOf(source: string, books?: Books): string[] {
  const lines = listingOf(clean(assembleLines(source, books)));
  return lines.flatMap((line) => /^ +\d+ {16}\*,(.*)/.exec(line)?.[1] ?? []);
}
