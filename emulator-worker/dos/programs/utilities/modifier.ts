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
}

export interface Modifier {
  /** Copy, reblock, field select, list and display, as C, R, F, RF, L, LF and D. */
  readonly type: string;
  readonly format: RecordFormat;
  readonly input: Lengths;
  readonly output: Lengths;
  readonly inputRewind: Rewind;
  readonly outputRewind: Rewind;
  readonly isHexadecimal: boolean;
  readonly spacing: number;
  readonly numbersPages: boolean;
  readonly firstRecord: number;
  /** The columns of the cards that have to be in ascending order, counted from 0. */
  readonly sequence?: { readonly from: number; readonly length: number };
}

export interface Devices {
  readonly from: 'card' | 'tape';
  readonly to: 'tape' | 'printer';
}

const LENGTHS = /^=\(\d{1,5}(,\d{1,5})?\)$/;

/** What may follow the letter of each operand. */
function operandForms({ from, to }: Devices): Readonly<Record<string, RegExp | undefined>> {
  const forInput =
    from === 'card'
      ? { F: /^F$/, I: /^1$/, Q: /^=\(\d\d?,\d\d?\)$/ }
      : { F: /^[FVU]$/, I: /^[RNU]$/ };
  const forOutput =
    to === 'tape'
      ? { T: /^(C|R|F|RF)$/, O: /^[RNU]$/ }
      : { T: /^(D|L|LF)$/, O: /^[CX]$/, S: /^[123]$/, P: /^[YN]$/ };
  return { A: LENGTHS, B: LENGTHS, R: /^0*[1-9]\d{0,7}$/, ...forInput, ...forOutput };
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
    outputRewind: (!isForPrinter && (given.O as Rewind)) || 'U',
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

function isValid({ record, block }: Lengths, format: RecordFormat): boolean {
  const shortest = format === 'V' ? 2 * DESCRIPTOR_LENGTH : 1;
  return block >= shortest && block <= LONGEST_BLOCK && (format !== 'F' || block % record === 0);
}

function check(modifier: Modifier, { from, to }: Devices): void {
  const { type, format, input, output } = modifier;
  const isOneCard = input.record === input.block && input.block <= CARD_LENGTH;
  if (!isValid(input, format) || (from === 'card' && !isOneCard)) {
    throw new Fault(UTILITY_MESSAGES.inputLength);
  }
  if (format === 'U' && type !== 'C' && type !== 'D') {
    throw new Fault(UTILITY_MESSAGES.undefinedRecords, {
      function: to === 'tape' ? 'COPY' : 'DISPLAY',
    });
  }
  if (to === 'printer') {
    if (!LINE_LENGTHS.includes(output.block)) throw new Fault(UTILITY_MESSAGES.outputLength);
    return;
  }

  if (!isValid(output, format)) throw new Fault(UTILITY_MESSAGES.outputLength);
  if (format === 'F' && input.record !== output.record && !selectsFields(modifier)) {
    throw new Fault(UTILITY_MESSAGES.needsFieldSelect);
  }
  const keepsBlocks =
    format === 'F'
      ? input.block / input.record === output.block / output.record
      : input.block <= output.block;
  if (!keepsBlocks && !reblocks(modifier)) throw new Fault(UTILITY_MESSAGES.outputLength);
}
