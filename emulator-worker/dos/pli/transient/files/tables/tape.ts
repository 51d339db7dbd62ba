/** DTFMT: a data file, or for an UNBUFFERED file a work file. */
import { CcwFlag, TapeCommand } from '../../../../../../shared/ccw';
import { ChannelStatus } from '../../../../../../shared/csw';
import { Ccb, CcbOption } from '../../../../control-blocks/ccb';
import { DESCRIPTOR_LENGTH, DtfType } from '../../../../iocs/dtf';
import { openFile } from '../../../../iocs/open-calls';
import { firstBlockCount, TapeTable, WorkTable } from '../../../../iocs/tape-tables';
import type { Work } from '../../../../runtime/routine';
import { Reel } from '../../../../transients/tape/reel';
import { requireTapeDrive } from '../../../../transients/tape/tape-monitor';
import {
  type Fcb,
  hasAttribute,
  hasSwitch,
  RecordError,
  TransmitError,
} from '../../../interface/file-blocks';
import { isWorkFile } from '../../../interface/media';
import type { Runtime } from '../../../resident/runtime';
import { environmentNumber, isAscii } from '../environment';
import { imperative } from '../exits';
import {
  getByMacro,
  nameNoRegisters,
  nameSizeRegister,
  putByMacro,
  type TableKind,
} from './table-kind';

const TABLE_ROOM = 128;
const Offset = { Varbld: 44, InputSize: 48, Ioreg: 52, Ccw: 56, OutputSize: 80, WorkCcw: 32 };

/**
 * A bad block comes to the program, and not to the operator. Other errors of input, such as reading
 * back into load point, bring no block, and would only come again.
 */
function ccbOptionsOf(fcb: Fcb): number {
  const { PostAtDeviceEnd, ReturnDataCheck, AcceptUnrecoverableError } = CcbOption;
  const ofOutput = hasAttribute(fcb, 'OUTPUT') ? AcceptUnrecoverableError : 0;
  return PostAtDeviceEnd | ReturnDataCheck | ofOutput;
}

function commandOf(fcb: Fcb): number {
  if (hasAttribute(fcb, 'OUTPUT')) return TapeCommand.Write;
  return hasAttribute(fcb, 'BACKWARDS') ? TapeCommand.ReadBackward : TapeCommand.Read;
}

function typeOf(fcb: Fcb): number {
  if (hasSwitch(fcb, 'NOLABEL')) return DtfType.TapeUnlabelled;
  if (hasAttribute(fcb, 'OUTPUT')) return DtfType.TapeOutput;
  return hasAttribute(fcb, 'BACKWARDS') ? DtfType.TapeBackward : DtfType.TapeInput;
}

export function hasTwoAreas(rt: Runtime, fcb: Fcb): boolean {
  const isAsked = (environmentNumber(rt, fcb, 'BUFFERS') ?? 1) > 1;
  return isAsked && !hasAttribute(fcb, 'UNBUFFERED') && !hasAttribute(fcb, 'UPDATE');
}

/** What OPEN or CLOSE is to do with the reel. With neither, it is rewound. */
export function setDisposition({ storage }: Runtime, fcb: Fcb, disposition: string): void {
  const table = isWorkFile(fcb) ? WorkTable.at(storage, fcb.dtf) : TapeTable.at(storage, fcb.dtf);
  table.noRewind = disposition === 'LEAVE';
  table.unloads = disposition === 'UNLOAD';
}

function buildCommon(rt: Runtime, fcb: Fcb, ccwOffset: number): void {
  Object.assign(Ccb.at(rt.storage, fcb.dtf), {
    communication: ccbOptionsOf(fcb),
    ccwAddress: fcb.dtf + ccwOffset,
  });
  const disposition = (['LEAVE', 'UNLOAD'] as const).find((name) => hasSwitch(fcb, name));
  setDisposition(rt, fcb, disposition ?? '');
}

function buildDataTable(rt: Runtime, fcb: Fcb, filename: string): void {
  const { blockSize, format } = fcb;
  const table = TapeTable.at(rt.storage, fcb.dtf);
  const isInput = hasAttribute(fcb, 'INPUT');
  const readsBackward = hasAttribute(fcb, 'BACKWARDS');
  const standardLabels = !hasSwitch(fcb, 'NOLABEL');
  const twoAreas = hasTwoAreas(rt, fcb);
  const bufferOffset = isAscii(fcb) ? (environmentNumber(rt, fcb, 'BUFOFF') ?? 0) : 0;
  const first = fcb.dtf + TABLE_ROOM;
  // These say where the other fields lie.
  Object.assign(table, { isInput, isVariable: format === 'V', isUndefined: format === 'U' });
  nameNoRegisters(rt, fcb, [Offset.Varbld, Offset.Ioreg]);
  nameSizeRegister(rt, fcb, isInput ? Offset.InputSize : Offset.OutputSize);
  Object.assign(table, {
    type: typeOf(fcb),
    filename,
    command: commandOf(fcb),
    isBlocked: fcb.isBlocked,
    hasWorkArea: true,
    twoAreas,
    readsBackward,
    standardLabels,
    noTapeMark: hasSwitch(fcb, 'NOTAPEMK') || (isAscii(fcb) && !standardLabels),
    isAscii: isAscii(fcb),
    bufferOffset,
    prefixIsLength: format === 'V' && bufferOffset === DESCRIPTOR_LENGTH,
    blockSize,
    programArea: first + (twoAreas ? blockSize : 0),
  });
  if (format === 'F') table.lastOfRecord = fcb.recordSize - 1;
  Object.assign(table.ccw, {
    command: commandOf(fcb),
    address: first + (readsBackward ? blockSize - 1 : 0),
    flags: isInput ? 0 : CcwFlag.SuppressLength,
    count: blockSize,
  });
  buildCommon(rt, fcb, Offset.Ccw);
}

export const TAPE_DATA_FILE: TableKind = {
  length: (rt, fcb) => TABLE_ROOM + fcb.blockSize * (hasTwoAreas(rt, fcb) ? 2 : 1),
  build: buildDataTable,
  connect({ storage }, fcb, { endOfFile, error, wrongLength }) {
    const table = TapeTable.at(storage, fcb.dtf);
    table.errorWord = error;
    if (!table.isInput) return;
    table.endOfFileAddress = endOfFile;
    table.wrongLengthWord = wrongLength;
  },
  get: (rt, fcb) => getByMacro(rt, fcb),
  put: (rt, fcb) => putByMacro(rt, fcb),
};

/** OPEN would make a new work file of the reel, so one for input is only put in position. */
function* positionForInput({ task, storage }: Runtime, fcb: Fcb): Work {
  const table = WorkTable.at(storage, fcb.dtf);
  const reel = new Reel(task, { filename: table.filename, unit: fcb.unit });
  yield* requireTapeDrive(reel);
  if (!table.noRewind && !table.readsBackward) yield* reel.rewind();
  if (yield* reel.isAtLoadPoint()) {
    const first = yield* reel.read();
    if (first.is('VOL1')) yield* reel.passTapeMark();
    else if (!first.isTapeMark) yield* reel.backspace();
    if (table.readsBackward) yield* reel.passTapeMark();
  }
  if (table.readsBackward) yield* reel.backOverTapeMark();
  Object.assign(table, { blockCount: firstBlockCount(table), isOpen: true });
}

export const TAPE_WORK_FILE: TableKind = {
  length: () => WorkTable.length,
  build(rt, fcb, filename) {
    const table = WorkTable.at(rt.storage, fcb.dtf);
    Object.assign(table, {
      type: DtfType.TapeWork,
      filename,
      blockSize: fcb.blockSize,
      isFixed: fcb.format === 'F',
      readsBackward: hasAttribute(fcb, 'BACKWARDS'),
      readCommand: commandOf(fcb),
      hasErrorRoutine: true,
    });
    if (hasAttribute(fcb, 'OUTPUT')) table.ccw.flags = CcwFlag.SuppressLength;
    buildCommon(rt, fcb, Offset.WorkCcw);
  },
  connect({ storage }, fcb, { endOfFile: endOfFileAddress, error: errorRoutine }) {
    Object.assign(WorkTable.at(storage, fcb.dtf), { endOfFileAddress, errorRoutine });
  },
  open: (rt, fcb) =>
    hasAttribute(fcb, 'INPUT') ? positionForInput(rt, fcb) : openFile(rt.task, { origin: fcb.dtf }),
  *get(rt, fcb) {
    const { storage } = rt;
    const { buffer, blockSize } = fcb;
    const table = WorkTable.at(storage, fcb.dtf);
    table.recordLength = blockSize;
    yield* imperative(rt, fcb, 'READ', buffer + (table.readsBackward ? blockSize - 1 : 0));
    if ((yield* imperative(rt, fcb, 'CHECK')).isEnd) return false;
    const { residualCount, channelStatus } = Ccb.at(storage, fcb.dtf);
    const isShort = residualCount > 0;
    if (channelStatus & ChannelStatus.IncorrectLength && (fcb.format === 'F' || !isShort))
      fcb.transmitError ||= TransmitError.WrongLength;
    fcb.recordLength = blockSize - residualCount;
    // Reading backward fills the area from its end.
    if (table.readsBackward)
      storage.write(buffer, storage.read(buffer + residualCount, fcb.recordLength));
    return true;
  },
  *put(rt, fcb) {
    WorkTable.at(rt.storage, fcb.dtf).recordLength = fcb.recordLength;
    yield* imperative(rt, fcb, 'WRITE', fcb.buffer);
    if ((yield* imperative(rt, fcb, 'CHECK')).isEnd) fcb.recordError = RecordError.OutputFull;
  },
};
