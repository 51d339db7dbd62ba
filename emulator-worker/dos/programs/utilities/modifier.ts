/** The utility modifier statement, such as `// UCT TR,FF,A=(80,80),B=(80,800),OR`. */
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import { DESCRIPTOR_LENGTH } from '../../iocs/dtf';
import { CARD_LENGTH } from '../../services/system-files';
import { Fault, splitOperands } from './statements';

export const LONGEST_BLOCK = 32767;

const LINE_LENGTHS = [120, 132];

type RecordFormat = 'F' | 'V' | 'U';

/** Rewind before and after; no rewind; rewind before, and unload after. */
export type Rewind = 'R' | 'N' | 'U';

export interface Lengths {
  /** For fixed records only. */
  readonly record: number;
  readonly block: number;
  /** Of a disk record with a key, which is not blocked. Both lengths above include it. */
  readonly key?: number;
}

export interface Modifier {
  /** Copy, reblock, field select, list and display, as C, R, F, RF, L, LF and D. */
  readonly type: string;
  readonly format: RecordFormat;
  readonly input: Lengths;
  readonly output: Lengths;
  readonly inputRewind: Rewind;
  readonly outputRewind: Rewind;
  /** A disk record is read back once it is written. */
  readonly checksWrites: boolean;
  readonly isHexadecimal: boolean;
  readonly spacing: number;
  readonly numbersPages: boolean;
  readonly firstRecord: number;
  /** The columns of the cards that have to be in ascending order, counted from 0. */
  readonly sequence?: { readonly from: number; readonly length: number };
}

export interface Devices {
  readonly from: 'card' | 'tape' | 'disk';
  readonly to: 'tape' | 'printer' | 'disk' | 'card';
}

const LENGTHS = /^=\(\d{1,5}(,\d{1,5})?\)$/;

const KEYED_LENGTHS = /^=\(K=\d{1,3},D=\d{1,5}\)$/;
const DISK_LENGTHS = new RegExp(`${LENGTHS.source}|${KEYED_LENGTHS.source}`);
export const LONGEST_KEY = 255;

/** What follows E. The drive's own type is what counts. */
export const DEVICE_TYPES = /^=\((?:(?:231[149]|2321|3330B?|3340|3540)(?:,(?!\))|\)$)){1,2}$/;

type Forms = Readonly<Record<string, RegExp | undefined>>;

const COPYING = /^(C|R|F|RF)$/;

/** What may follow the letter of each operand. */
const INPUT_FORMS: Readonly<Record<Devices['from'], Forms>> = {
  card: { F: /^F$/, I: /^1$/, Q: /^=\(\d\d?,\d\d?\)$/ },
  tape: { F: /^[FVU]$/, I: /^[RNU]$/ },
  disk: { F: /^[FVU]$/, A: DISK_LENGTHS, E: DEVICE_TYPES },
};

const OUTPUT_FORMS: Readonly<Record<Devices['to'], Forms>> = {
  tape: { T: COPYING, O: /^[RNU]$/ },
  printer: { T: /^(D|L|LF)$/, O: /^[CX]$/, S: /^[123]$/, P: /^[YN]$/ },
  disk: { T: COPYING, O: /^[YN]$/, B: DISK_LENGTHS, E: DEVICE_TYPES },
  card: { T: COPYING, F: /^F$/, O: /^1$/, S: /^[123]$/ },
};

function operandForms({ from, to }: Devices): Forms {
  return {
    A: LENGTHS,
    B: LENGTHS,
    R: /^0*[1-9]\d{0,7}$/,
    ...INPUT_FORMS[from],
    ...OUTPUT_FORMS[to],
  };
}

export function parseModifier(operands: string, devices: Devices): Modifier {
  const forms = operandForms(devices);
  const given: Record<string, string | undefined> = {};
  for (const operand of operands ? splitOperands(operands) : []) {
    const [letter, value] = [operand.charAt(0), operand.slice(1)];
    if (given[letter] || !forms[letter]?.test(value)) {
      throw new Fault(UTILITY_MESSAGES.modifier, { operand: operand || 'EMPTY OPERAND' });
    }
    given[letter] = value;
  }
  const required = (letter: string): string => {
    const value = given[letter];
    if (!value) throw new Fault(UTILITY_MESSAGES.operandMissing, { letter });
    return value;
  };

  const type = required('T');
  const isForPrinter = devices.to === 'printer';
  const modifier: Modifier = {
    type,
    format: required('F') as RecordFormat,
    input: lengthsIn(required('A')),
    output: lengthsIn(required('B')),
    inputRewind: (devices.from === 'tape' && (given.I as Rewind)) || 'U',
    outputRewind: (devices.to === 'tape' && (given.O as Rewind)) || 'U',
    checksWrites: given.O !== 'N',
    isHexadecimal: isForPrinter && (given.O ? given.O === 'X' : type === 'D'),
    spacing: Number(given.S ?? 1),
    numbersPages: given.P !== 'N',
    firstRecord: Number(given.R ?? 1),
    sequence: given.Q ? sequenceIn(given.Q) : undefined,
  };
  check(modifier, devices);
  return modifier;
}

function numbersIn(value: string): number[] {
  return value.slice('=('.length, -1).split(',').map(Number);
}

/** A single number is the length of both block and record. */
function lengthsIn(value: string): Lengths {
  if (KEYED_LENGTHS.test(value)) {
    const [key, data] = numbersIn(value.replace(/[KD]=/g, ''));
    return { record: key + data, block: key + data, key };
  }
  const [record, block = record] = numbersIn(value);
  return { record, block };
}

function sequenceIn(value: string): Modifier['sequence'] {
  const [column, length] = numbersIn(value);
  if (column < 1 || length < 1 || column + length - 1 > CARD_LENGTH) {
    throw new Fault(UTILITY_MESSAGES.modifier, { operand: `Q${value}` });
  }
  return { from: column - 1, length };
}

export function selectsFields({ type }: Modifier): boolean {
  return type.endsWith('F');
}

export function reblocks({ type }: Modifier): boolean {
  return type.startsWith('R');
}

function isValid({ record, block, key }: Lengths, format: RecordFormat): boolean {
  if (key !== undefined && (format !== 'F' || key > LONGEST_KEY || key === block)) return false;
  const shortest = format === 'V' ? 2 * DESCRIPTOR_LENGTH : 1;
  return block >= shortest && block <= LONGEST_BLOCK && (format !== 'F' || block % record === 0);
}

function isOneCard({ record, block }: Lengths): boolean {
  return record === block && block <= CARD_LENGTH;
}

function check(modifier: Modifier, { from, to }: Devices): void {
  const { type, format, input, output } = modifier;
  if (!isValid(input, format) || (from === 'card' && !isOneCard(input))) {
    throw new Fault(UTILITY_MESSAGES.inputLength);
  }
  if (format === 'U' && type !== 'C' && type !== 'D') {
    throw new Fault(UTILITY_MESSAGES.undefinedRecords, {
      function: to === 'printer' ? 'DISPLAY' : 'COPY',
    });
  }
  if (to === 'printer') {
    if (!LINE_LENGTHS.includes(output.block)) throw new Fault(UTILITY_MESSAGES.outputLength);
    return;
  }

  if (!isValid(output, format) || (to === 'card' && !isOneCard(output))) {
    throw new Fault(UTILITY_MESSAGES.outputLength);
  }
  if (format === 'F' && input.record !== output.record && !selectsFields(modifier)) {
    throw new Fault(UTILITY_MESSAGES.needsFieldSelect);
  }
  const keepsBlocks =
    format === 'F'
      ? input.block / input.record === output.block / output.record
      : input.block <= output.block;
  if (!keepsBlocks && !reblocks(modifier)) throw new Fault(UTILITY_MESSAGES.outputLength);
}
