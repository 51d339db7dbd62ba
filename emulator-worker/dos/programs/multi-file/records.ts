/** Blocking and deblocking, in the buffer of a table entry. */
import { TapeCommand } from '../../../../shared/ccw';
import { MULTI_FILE_MESSAGES } from '../../../../shared/messages/multi-file';
import { CcbOption } from '../../control-blocks/ccb';
import { DESCRIPTOR_LENGTH } from '../../iocs/dtf';
import type { Work } from '../../runtime/routine';
import { execute } from '../../services/physical-io';
import { abend, bufferOf, type Entry, type NamedFile } from './table';
import { continueOnNextReel } from './volumes';

const RETURN_ERRORS = {
  ccbOptions:
    CcbOption.PostAtDeviceEnd | CcbOption.ReturnDataCheck | CcbOption.AcceptUnrecoverableError,
};

interface LocatedRecord {
  readonly address: number;
  readonly length: number;
  readonly inError: boolean;
}

/** Nothing at the tape mark. */
export function* nextRecord(file: NamedFile): Work<LocatedRecord | undefined> {
  const { task, entry } = file;
  while (!entry.atTapeMark && entry.taken >= entry.filled) yield* readBlock(file);
  if (entry.atTapeMark) return undefined;

  const address = bufferOf(entry) + entry.taken;
  const left = entry.filled - entry.taken;
  const isVariable = entry.format === 'V';
  const wanted = { F: entry.recordLength, V: task.storage.halfword(address) }[entry.format] ?? left;
  const isSound =
    wanted <= Math.min(left, entry.recordLength) && (!isVariable || wanted >= DESCRIPTOR_LENGTH);

  // Where one record has a bad length, the next cannot be found.
  const length = isSound ? wanted : Math.min(left, entry.recordLength);
  entry.taken += isSound ? wanted : left;
  return { address, length, inError: entry.blockInError || !isSound };
}

function* readBlock(file: NamedFile): Work {
  const { task, entry } = file;
  const address = bufferOf(entry);
  const read = { command: TapeCommand.Read, address, length: entry.blockSize + 1 };
  const { ccb, data } = yield* execute(task, entry.unit, [read], RETURN_ERRORS);
  if (ccb.unrecoverableError) yield* abend(file, MULTI_FILE_MESSAGES.noSuchFile);

  const hasControlWord = entry.format === 'V' && data.length > DESCRIPTOR_LENGTH;
  const isMiscounted = entry.format === 'V' && task.storage.halfword(address) > data.length;
  entry.atTapeMark = ccb.unitException;
  entry.blockInError = ccb.dataCheck || data.length > entry.blockSize || isMiscounted;
  entry.filled = Math.min(data.length, entry.blockSize);
  entry.taken = hasControlWord ? DESCRIPTOR_LENGTH : 0;
}

/** Gives the place of a new record in the buffer, having written the block before it if need be. */
export function* makeRoom(file: NamedFile, length: number): Work<number> {
  const { entry } = file;
  if (!hasRoom(entry, length)) yield* writeBlockOrChangeReel(file);
  if (entry.filled === 0 && entry.format === 'V') entry.filled = DESCRIPTOR_LENGTH;
  const address = bufferOf(entry) + entry.filled;
  entry.filled += length;
  return address;
}

/** Writes the block now if no further record could join it. */
export function* writeIfFull(file: NamedFile): Work {
  const { entry } = file;
  const shortest = entry.format === 'F' ? entry.recordLength : DESCRIPTOR_LENGTH;
  if (!hasRoom(entry, shortest)) yield* writeBlockOrChangeReel(file);
}

function hasRoom(entry: Entry, length: number): boolean {
  return entry.filled === 0 || (entry.isBlocked && entry.filled + length <= entry.blockSize);
}

function* writeBlockOrChangeReel(file: NamedFile): Work {
  if (yield* writeBlock(file)) yield* continueOnNextReel(file);
}

/** Writes whatever the buffer holds. True if that passed the end-of-tape marker. */
export function* writeBlock({ task, entry }: NamedFile): Work<boolean> {
  const address = bufferOf(entry);
  const length = entry.filled;
  if (length === 0) return false;
  if (entry.format === 'V') task.storage.setWord(address, controlWord(length));
  const { ccb } = yield* execute(task, entry.unit, [
    { command: TapeCommand.Write, address, length },
  ]);
  entry.filled = 0;
  return ccb.unitException;
}

export function controlWord(length: number): number {
  return length << 16;
}
