/**
 * The open and close monitors. They take the macro's files one at a time, from the list that
 * register 0 points to, and fetch the first phase for each one's kind of table.
 */
import { CCW_LENGTH } from '../../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { isDefinedUnit } from '../../control-blocks/logical-units';
import { DISKETTE_DTF_TYPE } from '../../iocs/diskette/table';
import { Ccb } from '../../control-blocks/ccb';
import { Dtf, DtfType } from '../../iocs/dtf';
import { COMPILER_DTF_TYPE } from '../../iocs/independent/table';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { overlayWith } from '../../services/phases';
import { closeIndependentFile } from '../independent/phases';
import { cancelFor } from '../tape/message-writers';
import { closeTapeFile, openTapeFile, openWorkFile } from '../tape/tape-monitor';
import { UNIT_RECORD_FILE_KINDS, UNIT_RECORD_PHASES } from '../unit-record/phases';
import {
  beginOpenTable,
  CLOSE_MONITOR,
  LIST_ENTRY_LENGTH,
  nextFile,
  OPEN_MONITOR,
  openTable,
} from './open-table';
import { RELOCATING_OPEN } from './relocate';

/** What a monitor does for a file: a phase to fetch, or steps of its own that end in an exit. */
type Handler = string | ((task: Task) => Work<Exit>);

interface FileKind {
  readonly open: Handler;
  readonly close: Handler;
}

const INDEPENDENT: FileKind = { open: '$$BOCP01', close: closeIndependentFile };
const TAPE_DATA: FileKind = { open: openTapeFile, close: closeTapeFile };
const SEQUENTIAL_DISK: FileKind = { open: '$$BOSD00', close: '$$BOSDC1' };
const DIRECT: FileKind = { open: '$$BODAIN', close: '$$BODACL' };
const INDEXED: FileKind = { open: '$$BOIS01', close: '$$BCISOA' };

/** By DTF type. */
const FILE_KINDS: Record<number, FileKind | undefined> = {
  ...UNIT_RECORD_FILE_KINDS,
  [DtfType.DeviceIndependent]: INDEPENDENT,
  [COMPILER_DTF_TYPE]: INDEPENDENT,
  [DISKETTE_DTF_TYPE]: { open: '$$B35400', close: '$$BODIO4' },
  [DtfType.TapeWork]: { open: openWorkFile, close: '$$BCMT06' },
  [DtfType.TapeUnlabelled]: TAPE_DATA,
  [DtfType.TapeOutput]: TAPE_DATA,
  [DtfType.TapeBackward]: TAPE_DATA,
  [DtfType.TapeInput]: TAPE_DATA,
  [DtfType.SequentialDisk]: SEQUENTIAL_DISK,
  [DtfType.Direct]: DIRECT,
  [DtfType.PhysicalDirect]: DIRECT,
  [DtfType.IndexedLoad]: INDEXED,
  [DtfType.IndexedAdd]: INDEXED,
  [DtfType.IndexedRetrieve]: INDEXED,
  [DtfType.IndexedAddAndRetrieve]: INDEXED,
  [DtfType.PhysicalSequential]: SEQUENTIAL_DISK,
};

function takeFirstOfList(task: Task): void {
  const entry = task.address(0);
  beginOpenTable(task, task.storage.address(entry + 1), entry + LIST_ENTRY_LENGTH);
}

/** Programs that use EXCP have named their bare CCBs in OPEN and CLOSE, and come to no harm. */
function isBareCcb(task: Task, origin: number): boolean {
  const { logicalUnit, ccwAddress } = Dtf.at(task.storage, origin);
  return isDefinedUnit(logicalUnit) && task.partition.contains(ccwAddress, CCW_LENGTH);
}

/** If its CCW comes straight after it, what looks like a table's type is a byte of that CCW. */
function isFollowedByItsCcw(task: Task, origin: number): boolean {
  const offset = Dtf.at(task.storage, origin).ccwAddress - origin;
  return offset >= Ccb.length && offset < Ccb.length + CCW_LENGTH;
}

function* dispatch(task: Task, purpose: keyof FileKind): Work<Exit> {
  const origin = openTable(task).dtf;
  const isInProgram = task.partition.contains(origin, Dtf.length);
  const isTable = isInProgram && !isFollowedByItsCcw(task, origin);
  const kind = isTable ? FILE_KINDS[Dtf.at(task.storage, origin).type] : undefined;
  if (!kind && isInProgram && isBareCcb(task, origin)) return nextFile(task);
  if (!kind) return yield* cancelFor(task, { filename: '' }, TAPE_MESSAGES.invalidFileType);
  const handler = kind[purpose];
  return typeof handler === 'string' ? overlayWith(task, handler) : yield* handler(task);
}

const OPEN_MONITOR_PHASE_1: Routine = { name: '$$BOPEN1', run: (task) => dispatch(task, 'open') };

export const OPEN_AND_CLOSE_PHASES: readonly Routine[] = [
  {
    name: OPEN_MONITOR,
    run(task) {
      takeFirstOfList(task);
      return overlayWith(task, OPEN_MONITOR_PHASE_1.name);
    },
  },
  OPEN_MONITOR_PHASE_1,
  RELOCATING_OPEN,
  ...UNIT_RECORD_PHASES,
  {
    name: CLOSE_MONITOR,
    run(task) {
      takeFirstOfList(task);
      openTable(task).isClosing = true;
      return dispatch(task, 'close');
    },
  },
];
