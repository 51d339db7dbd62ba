/**
 * Open and close for DTFDA, and for DTFPH with MOUNTED=ALL: every pack of the file is checked at
 * once. $$BODAIN chooses between $$BODAI1, which checks the labels of an input file, and $$BODAO1,
 * which writes those of an output file. $$BODAU1 runs the program's exits, and $$BODACL closes.
 */
import { trackNumber } from '../../../../shared/disk-geometry';
import { DISK_MESSAGES, FileUse } from '../../../../shared/messages/disk';
import { type LabelExtent, relativeTracksOf } from '../../../media/extent';
import { FileType } from '../../../media/vtoc-labels';
import { byte, defineBlock, halfword } from '../../control-blocks/block';
import {
  DirectTable,
  END_OF_EXTENTS,
  ExtentEntry,
  PHYSICAL_TABLE_LENGTH,
  relativeAreaOf,
} from '../../iocs/direct/table';
import { trackField } from '../../iocs/disk/fields';
import { DtfType } from '../../iocs/dtf';
import { finishIo } from '../../iocs/logic-module';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import {
  type CallablePhase,
  callPhase,
  implementPhase,
  overlayWith,
  visitProgram,
} from '../../services/phases';
import { currentDtf, nextFile, USER_LABEL_ADDRESS } from '../open/open-table';
import { Occasion } from '../tape/user-labels';
import { createFile, findWholeFile, type Part } from './all-extents';
import { type DiskFile, fail, requireInPartition, type Volume } from './disk-file';
import { followChain, type LabelChain } from './file-labels';
import { labelTrackIn } from './old-extent';
import {
  FileCodes,
  isOnVolume,
  mountVolume,
  placeOf,
  readStatements,
  type Statement,
} from './statements';
import { showUserLabels, writeUserLabels } from './user-labels';
import { findFileLabel } from './vtoc-io';

function isPhysical(table: DirectTable): boolean {
  return table.type === DtfType.PhysicalDirect;
}

function* directTableOf(task: Task): Work<DirectTable> {
  const table = DirectTable.at(task.storage, currentDtf(task));
  const length = isPhysical(table) ? PHYSICAL_TABLE_LENGTH : DirectTable.length;
  yield* requireInPartition(task, [table.origin, length]);
  return table;
}

function fileOf({ filename, isOutput, isOpen, firstUnit, logicalUnit }: DirectTable): DiskFile {
  const use = isOutput ? FileUse.DirectOutput : FileUse.DirectInput;
  return { filename, use, unit: isOpen ? firstUnit : logicalUnit, bin: 0 };
}

/** M counts the packs by their units. The cells of one 2321 share theirs. */
function* requireUnitsInOrder(task: Task, file: DiskFile, statements: readonly Statement[]): Work {
  const places = statements.map((statement) => placeOf(file, statement));
  for (const [index, place] of places.entries()) {
    const step = place.unit - (places[index - 1] ?? place).unit;
    const [last, now] = [statements[index - 1] ?? statements[index], statements[index]];
    const isSamePlace = step === 0 && last.cells === now.cells;
    const isInOrder = isSamePlace
      ? last.volumeSerial === now.volumeSerial
      : step === 0 || step === 1;
    if (!isInOrder) yield* fail(task, place, DISK_MESSAGES.unitsOutOfSequence);
  }
}

function* fillExtentTable(task: Task, table: DirectTable, parts: readonly Part[]): Work {
  const area = isPhysical(table) ? undefined : relativeAreaOf(task.storage, table);
  if (!area) return;
  const room = area.mostExtents * ExtentEntry.length;
  yield* requireInPartition(task, [area.extentTable, room + 2]);
  const extents = parts.flatMap(({ volume, extents }) => extents.map((each) => ({ volume, each })));
  if (extents.length > area.mostExtents) {
    yield* fail(task, parts[0].volume, DISK_MESSAGES.extentTableFull);
  }
  const entries = ExtentEntry.table(task.storage, area.extentTable, extents.length + 1);
  let tracksSoFar = 0;
  for (const [index, { volume, each }] of extents.entries()) {
    tracksSoFar += relativeTracksOf(volume.type, each).length;
    const firstTrack = trackNumber(volume.type, each.first);
    const m = volume.unit - table.firstUnit;
    Object.assign(entries[index], { tracksSoFar, m, bin: volume.bin, firstTrack });
  }
  entries[extents.length].mark = END_OF_EXTENTS;
}

/** What register 1 points to in an XTNTXIT routine. */
const ExtentInformation = defineBlock(14, {
  type: byte(0),
  sequence: byte(1),
  first: trackField(2),
  last: trackField(6),
  unit: halfword(10),
  oldBin: byte(12),
  bin: byte(13),
});

/** False once the routine has had enough, and says so with LBRET 1. */
function* showExtent(
  task: Task,
  routine: number,
  volume: Volume,
  extent: LabelExtent,
): Work<boolean> {
  const { unit, bin } = volume;
  const information = ExtentInformation.at(task.storage, USER_LABEL_ADDRESS);
  Object.assign(information, extent, { unit, bin, oldBin: bin });
  const [, r1] = yield* visitProgram(task, routine, { 1: USER_LABEL_ADDRESS });
  return r1 !== 0;
}

function* passUserLabels(
  task: Task,
  table: DirectTable,
  { volume, chain }: { readonly volume: Volume; readonly chain: LabelChain },
  occasion: Occasion,
): Work {
  const track = labelTrackIn(chain)?.first;
  const routine = table.labelRoutine;
  if (!track || routine === 0) return;
  const labels = { file: volume, type: volume.type, track, routine, occasion };
  yield* table.isOutput ? writeUserLabels(task, labels) : showUserLabels(task, labels);
}

const RUN_EXITS: CallablePhase<readonly Part[]> = { name: '$$BODAU1' };

function* runExits(task: Task, parts: readonly Part[]): Work {
  const table = yield* directTableOf(task);
  let wantsExtents = table.extentRoutine !== 0;
  for (const part of parts) {
    yield* passUserLabels(task, table, part, Occasion.Open);
    for (const extent of part.extents) {
      wantsExtents &&= yield* showExtent(task, table.extentRoutine, part.volume, extent);
    }
  }
}

type Opener = (task: Task, table: DirectTable, statements: Statement[]) => Work<Part[]>;

function* open(task: Task, opener: Opener): Work<Exit> {
  const table = yield* directTableOf(task);
  const statements = yield* readStatements(task, fileOf(table), FileCodes.Unindexed);
  yield* requireUnitsInOrder(task, fileOf(table), statements);
  const parts = yield* opener(task, table, statements);
  const [{ volume }] = parts;
  Object.assign(table, { firstUnit: volume.unit, logicalUnit: volume.unit, packType: volume.type });
  yield* fillExtentTable(task, table, parts);
  table.isOpen = true;
  if (table.labelRoutine !== 0 || table.extentRoutine !== 0)
    yield* callPhase(task, RUN_EXITS, parts);
  return nextFile(task);
}

const OPEN_INPUT: Routine = {
  name: '$$BODAI1',
  run: (task) =>
    open(task, (_, table, statements) => findWholeFile(task, fileOf(table), statements)),
};

const OPEN_OUTPUT: Routine = {
  name: '$$BODAO1',
  run: (task) =>
    open(task, (_, table, statements) =>
      createFile(task, fileOf(table), statements, {
        description: { fileType: FileType.Direct },
        hasUserLabels: table.labelRoutine !== 0,
      }),
    ),
};

const OPEN_DIRECT: Routine = {
  name: '$$BODAIN',
  *run(task) {
    const table = yield* directTableOf(task);
    if (!isPhysical(table)) yield* finishIo(task, table);
    return overlayWith(task, (table.isOutput ? OPEN_OUTPUT : OPEN_INPUT).name);
  },
};

/** TRLBL=YES: each pack has its trailer labels, and the last is the end of the file. */
function* passTrailerLabels(task: Task, table: DirectTable): Work {
  const file = fileOf(table);
  const statements = yield* readStatements(task, file, FileCodes.Unindexed, false);
  let volume: Volume | undefined;
  for (const statement of statements) {
    if (volume && isOnVolume(statement, volume)) continue;
    volume = yield* mountVolume(task, placeOf(file, statement), statement.volumeSerial);
    const label = yield* findFileLabel(task, volume, statement.fileId);
    if (!label) continue;
    const isLast = isOnVolume(statements[statements.length - 1], volume);
    const part = { volume, chain: yield* followChain(task, volume, label) };
    yield* passUserLabels(task, table, part, isLast ? Occasion.EndOfFile : Occasion.EndOfVolume);
  }
}

const CLOSE_DIRECT: Routine = {
  name: '$$BODACL',
  *run(task) {
    const table = yield* directTableOf(task);
    if (!table.isOpen) return nextFile(task);
    if (!isPhysical(table)) yield* finishIo(task, table);
    if (table.hasTrailerLabels) yield* passTrailerLabels(task, table);
    Object.assign(table, { isOpen: false, logicalUnit: table.firstUnit });
    return nextFile(task);
  },
};

export const DIRECT_PHASES: readonly Routine[] = [
  OPEN_DIRECT,
  OPEN_INPUT,
  OPEN_OUTPUT,
  implementPhase(RUN_EXITS, runExits),
  CLOSE_DIRECT,
];
