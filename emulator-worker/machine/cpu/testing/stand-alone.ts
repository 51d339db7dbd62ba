/** Programs that need no operating system: assembled, and made into a tape or a deck to load from. */
import { CcwFlag, Command, encodeCcw } from '../../../../shared/ccw';
import { PSW_LENGTH } from '../../../../shared/psw';
import { assembleLines, imageOf } from '../../../dos/programs/assembler/testing/assembled';
import { type Block, dataBlock, Reel, TAPE_MARK } from '../../../media/reel';
import { TapeDrive } from '../../devices/tape-drive';
import { LowStorage } from '../../low-storage';
import type { Machine } from '../../machine';

const { ChainCommand, SuppressLength } = CcwFlag;
const CARD_LENGTH = 80;

/** A load leaves alone what lies below this. */
const FIRST_LOADED = LowStorage.ExternalNewPsw;

/**
 * Storage from location 0, which holds the PSW to start with. A statement ends at a semicolon or
 * with its line, and a label ends with a colon. Low storage needs no base register.
 */
export function assembleImage(source: string): Uint8Array {
  const statements = source.split(/[;\n]/).map((text) => text.trim());
  const cards = statements
    .filter(Boolean)
    .map((text) => (/^\w+:/.test(text) ? text.replace(':', '') : ` ${text}`));
  const assembled = assembleLines(['ZERO START 0', ' USING ZERO,0', ...cards].join('\n'));
  if (assembled.errors.length > 0) throw new Error(assembled.errors.join('\n'));
  return imageOf(assembled);
}

function read(address: number, count: number, flags = 0): number[] {
  return [...encodeCcw({ command: Command.Read, address, flags: flags | SuppressLength, count })];
}

/** The program, then the data blocks. */
export function iplTape(image: Uint8Array, data: readonly Uint8Array[] = []): Block[] {
  const body = image.slice(FIRST_LOADED);
  const first = [...image.subarray(0, PSW_LENGTH), ...read(FIRST_LOADED, body.length)];
  const records = [Uint8Array.from([...first, ...new Uint8Array(8)]), body, ...data];
  return [...records.map((record) => dataBlock(record)), TAPE_MARK];
}

/** Each card of text follows a card of CCWs, which reads it and then the next such card over itself. */
export function iplDeck(image: Uint8Array): Uint8Array[] {
  const CCWS = LowStorage.IplCcw1 + 16;
  const tic = encodeCcw({ command: Command.TransferInChannel, address: CCWS, flags: 0, count: 1 });
  const next = [...read(CCWS, 24, ChainCommand), ...tic];
  const cards = [[...image.subarray(0, PSW_LENGTH), ...next]];
  for (let address: number = FIRST_LOADED; address < image.length; address += CARD_LENGTH) {
    const isLast = address + CARD_LENGTH >= image.length;
    cards.push([...read(address, CARD_LENGTH, isLast ? 0 : ChainCommand), ...next]);
    cards.push([...image.subarray(address, address + CARD_LENGTH)]);
  }
  return cards.map((bytes) => Uint8Array.from({ length: CARD_LENGTH }, (_, at) => bytes[at] ?? 0));
}

export function mountTape(machine: Machine, address: number, blocks: Block[] = []): Reel {
  const drive = new TapeDrive(address, machine.clock);
  const reel = new Reel(blocks);
  machine.channels.attach(drive);
  drive.mount(reel);
  return reel;
}
