/** The channel programs for a 3540's labels, and what the phases that open its files are asked. */
import { DisketteCommand, DisketteOperation } from '../../../shared/ccw';
import { SECTOR_BYTES } from '../../media/diskette';
import {
  type DisketteFile as FileLabel,
  FILE_LABEL_SECTORS,
  parseFileLabel,
} from '../../media/diskette-labels';
import { type DisketteState, encodeSectorAddress } from '../control-blocks/diskette-state';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import type { CallablePhase } from './phases';
import { type CcwStep, execute } from './physical-io';

export interface DisketteFile {
  readonly filename: string;
  readonly unit: number;
  readonly state: DisketteState;
  /** DTFDU goes by the labels of a file on several diskettes; the others, by its EXTENT statements. */
  readonly followsLabels?: boolean;
  readonly checksSequence?: boolean;
  readonly isWriteProtected?: boolean;
  readonly isSecured?: boolean;
}

/** Each gives the file its first diskette or, if it is open, its next. */
export const DISKETTE_INPUT: CallablePhase<DisketteFile> = { name: '$$B3540I' };
export const DISKETTE_OUTPUT: CallablePhase<DisketteFile> = { name: '$$B3540O' };

/** Completes the label of an output file on the diskette that is in the drive. */
export const DISKETTE_LABEL_UPDATE: CallablePhase<{
  readonly file: DisketteFile;
  readonly isContinued: boolean;
}> = { name: '$$BODIO9' };

const LABEL_LENGTH = 80;
const LABELS_AT_A_TIME = 5;

export function defineOperations(operations: number): CcwStep {
  return { command: DisketteCommand.DefineOperations, data: Uint8Array.of(1, operations, 0, 0) };
}

function seekSector(sector: number): CcwStep {
  return { command: DisketteCommand.Seek, data: encodeSectorAddress(sector) };
}

/** The first 80 bytes of a few sectors in a row, deleted or not. */
export function* readLabelSectors(
  task: Task,
  unit: number,
  first: number,
  count: number,
): Work<Uint8Array[]> {
  const area = task.workArea + task.workLength - count * LABEL_LENGTH;
  const addresses = Array.from({ length: count }, (_, n) => area + n * LABEL_LENGTH);
  yield* execute(task, unit, [
    defineOperations(DisketteOperation.Read | DisketteOperation.PassControlRecords),
    seekSector(first),
    ...addresses.map((address) => ({
      command: DisketteCommand.Read,
      address,
      length: LABEL_LENGTH,
    })),
  ]);
  return addresses.map((address) => task.storage.read(address, LABEL_LENGTH));
}

export interface LabelPlace {
  readonly sector: number;
  readonly data: Uint8Array;
  /** Nothing if the place is free. */
  readonly label?: FileLabel;
}

export function* readFileLabels(task: Task, unit: number): Work<LabelPlace[]> {
  const places: LabelPlace[] = [];
  while (places.length < FILE_LABEL_SECTORS.length) {
    const sectors = FILE_LABEL_SECTORS.slice(places.length, places.length + LABELS_AT_A_TIME);
    const read = yield* readLabelSectors(task, unit, sectors[0], sectors.length);
    places.push(
      ...read.map((data, n) => ({ sector: sectors[n], data, label: parseFileLabel(data) })),
    );
  }
  return places;
}

export function* writeLabelSector(
  task: Task,
  unit: number,
  sector: number,
  label: Uint8Array,
  command: number = DisketteCommand.Write,
): Work {
  const write = { command, data: label.subarray(0, SECTOR_BYTES) };
  yield* execute(task, unit, [
    defineOperations(DisketteOperation.Write),
    seekSector(sector),
    write,
  ]);
}

/** The drive gives up its diskette. */
export function* feed(task: Task, unit: number): Work {
  yield* execute(task, unit, [{ command: DisketteCommand.Feed }]);
}
