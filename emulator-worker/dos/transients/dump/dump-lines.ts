/** What a dump looks like, in each of its two families (DOS Logical Transients, charts 13 to 15). */
import { fromEbcdic } from '../../../../shared/ebcdic';
import { hex, hexBytes } from '../../../../shared/format';
import type { Storage } from '../../../machine/storage';
import type { Partition } from '../../control-blocks/partition';
import type { SaveArea } from '../../control-blocks/save-area';

/** `end` is the first byte that is not wanted. */
export interface Limits {
  readonly start: number;
  readonly end: number;
}

export interface DumpFamily {
  readonly hasTimeInHeading: boolean;
  /** Whether the background's dump has the end of the supervisor, from the transient area on. */
  readonly showsTransientArea: boolean;
  comregLine(storage: Storage, partition: Partition): string;
  labelLine(length: number): string;
  /** Each line is read from storage when it is asked for. An empty one is not to be printed. */
  storageLines(storage: Storage, limits: Limits): Iterable<string>;
}

const WORD = 4;
const GROUP = 4 * WORD;
const SAME = '--SAME--';

/** The part of the communication region that programs are told of. */
const COMREG_BYTES_SHOWN = 46;

export function labelled(label: string, text: string = ''): string {
  return ` ${label.padEnd(8)}${text}`.trimEnd();
}

/** One blank between words, and three between groups of four. */
function spaced(words: readonly string[]): string {
  return words.map((word, index) => word + (index % 4 === 3 ? '   ' : ' ')).join('');
}

function wordsOf(bytes: Uint8Array): string[] {
  return hexBytes(bytes).match(/.{1,8}/g) ?? [];
}

export function registerLines({ registers, floatingPoint }: SaveArea): string[] {
  const line = (label: string, values: number[]): string =>
    labelled(label, spaced(values.map((value) => hex(value >>> 0, 8))));
  return [
    line('GR 0-7', registers.slice(0, 8)),
    line('GR 8-F', registers.slice(8)),
    line('FP REG', floatingPoint),
  ];
}

interface Row {
  readonly address: number;
  /** How many bytes at the start of the line come before the first word that was asked for. */
  readonly skipped: number;
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

/** Lines start on a boundary of sixteen bytes. Whatever the limits, there is at least one word. */
function* rowsOf(storage: Storage, { start, end }: Limits, length: number): Iterable<Row> {
  const first = start - (start % WORD);
  const stop = Math.max(Math.ceil(end / WORD) * WORD, first + WORD);
  for (let address = first - (first % GROUP); address < stop; address += length) {
    const from = Math.max(address, first);
    const bytes = storage.read(from, Math.min(address + length, stop) - from);
    yield { address, skipped: from - address, bytes, isLast: address + length >= stop };
  }
}

function hexColumns({ skipped, bytes }: Row): string {
  const blanks = Array<string>(skipped / WORD).fill(' '.repeat(2 * WORD));
  return spaced([...blanks, ...wordsOf(bytes)]);
}

function areEqual(one: Uint8Array, other: Uint8Array | undefined): boolean {
  return one.length === other?.length && one.every((byte, index) => byte === other[index]);
}

/** Twelve words to a line. Lines like the one before are one `--SAME--`, but the last is printed. */
export const STANDARD: DumpFamily = {
  hasTimeInHeading: false,
  showsTransientArea: false,
  comregLine: (storage, { comreg }) =>
    labelled('COMREG', spaced(wordsOf(storage.read(comreg.origin, COMREG_BYTES_SHOWN)))),
  labelLine: (length) => labelled('LABLNG', hex(length, 4)),
  *storageLines(storage, limits) {
    let previous: Uint8Array | undefined;
    let repeats = 0;
    for (const row of rowsOf(storage, limits, 3 * GROUP)) {
      repeats = !row.isLast && areEqual(row.bytes, previous) ? repeats + 1 : 0;
      previous = row.bytes;
      if (repeats === 0) yield labelled(hex(row.address, 6), hexColumns(row));
      else yield repeats === 1 ? labelled('', SAME) : '';
    }
  },
};

const TRANSLATED_LINE = 2 * GROUP;
const TRANSLATED_HEX_COLUMNS = 76;
const NOT_IN_48_CHARACTER_SET = /[^A-Z0-9 +\-*/=(),.'$&]/g;

function characterColumns({ skipped, bytes }: Row): string {
  const text = ' '.repeat(skipped) + fromEbcdic(bytes).replace(NOT_IN_48_CHARACTER_SET, '.');
  return `${text.slice(0, GROUP)}  ${text.slice(GROUP)}`;
}

/** The word that fills the whole of a line, if one does. */
function repeatedWord({ bytes }: Row): string | undefined {
  const isFilled =
    bytes.length === TRANSLATED_LINE && bytes.every((byte, index) => byte === bytes[index % WORD]);
  return isFilled ? hexBytes(bytes.subarray(0, WORD)) : undefined;
}

/** Eight words and their characters. Lines that are all one word are that word and `--SAME--`. */
export const TRANSLATING: DumpFamily = {
  hasTimeInHeading: true,
  showsTransientArea: true,
  comregLine: (_, { id, comreg }) => labelled('COMREG', `${id} ADDR IS ${hex(comreg.origin, 6)}`),
  labelLine: (length) => labelled('LBLTYP', `HEX LENGTH IS ${hex(length, 4)}`),
  *storageLines(storage, limits) {
    let previous: string | undefined;
    for (const row of rowsOf(storage, limits, TRANSLATED_LINE)) {
      const word = row.isLast ? undefined : repeatedWord(row);
      const address = hex(row.address, 6);
      if (word) yield word === previous ? '' : labelled(address, `${word} ${SAME}`);
      else
        yield labelled(
          address,
          hexColumns(row).padEnd(TRANSLATED_HEX_COLUMNS) + characterColumns(row),
        );
      previous = word;
    }
  },
};
