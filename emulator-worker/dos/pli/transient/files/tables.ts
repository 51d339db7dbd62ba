/** The DTF of a consecutive file, and GET and PUT on it through its logic module. */
import { CcwFlag, PrinterCommand, PunchCommand, ReaderCommand } from '../../../../../shared/ccw';
import { BLANK } from '../../../../../shared/ebcdic';
import { DtfType, NO_REGISTER } from '../../../iocs/dtf';
import { IndependentTable } from '../../../iocs/independent/table';
import { OutputTable, ReaderTable } from '../../../iocs/unit-record-tables';
import { RESUME_OFFSET } from '../../../runtime/escape';
import { call, type Work } from '../../../runtime/routine';
import { IocsExit, Register, TcaArea } from '../../interface/control-blocks';
import {
  ENVIRONMENT_NUMBERS,
  type EnvironmentNumber,
  type Fcb,
  FcbOffset,
  FileAttribute,
  hasSwitch,
} from '../../interface/file-blocks';
import { mediumKind } from '../../interface/media';
import type { Runtime } from '../../resident/runtime';
import { allocate } from '../../resident/storage';

const TABLE_ROOM = 64;
const CCW_OFFSET = { reader: 32, output: 40 } as const;
const REGISTER_OFFSETS = { reader: [40], output: [32, 34], independent: [40] } as const;

/** The entries of a logic module. */
export const Imperative = { Get: 8, Put: 12 } as const;

/** Its value now, if the declaration gives it. */
export function environmentNumber(
  { storage }: Runtime,
  fcb: Fcb,
  name: EnvironmentNumber,
): number | undefined {
  const index = ENVIRONMENT_NUMBERS.indexOf(name);
  if (!(fcb.numbersGiven & (1 << index))) return undefined;
  const word = storage.word(fcb.origin + FcbOffset.Numbers + 4 * index);
  return fcb.numbersVariable & (1 << index) ? storage.word(word) : word;
}

export function hasControlCharacter(fcb: Fcb): boolean {
  return (
    (fcb.attributes & FileAttribute.PRINT) !== 0 ||
    hasSwitch(fcb, 'CTLASA') ||
    hasSwitch(fcb, 'CTL360')
  );
}

function ioArea(fcb: Fcb): number {
  return fcb.dtf + TABLE_ROOM;
}

/** DTFDI always wants a control character on output, so one is put ahead of a record that has none. */
function addedControl(fcb: Fcb): number {
  const isOutput = !(fcb.attributes & FileAttribute.INPUT);
  return Number(isOutput && mediumKind(fcb.device) === 'independent' && !hasControlCharacter(fcb));
}

/** Takes the storage for the table, its I/O area and the file's own buffer. */
export function buildTable(rt: Runtime, fcb: Fcb, filename: string): void {
  const { storage, tca } = rt;
  const size = fcb.recordSize + addedControl(fcb);
  fcb.storageLength = TABLE_ROOM + size + fcb.recordSize;
  const origin = (fcb.dtf = allocate(rt, fcb.storageLength));
  const area = ioArea(fcb);
  fcb.buffer = area + size;
  storage.fill(origin, TABLE_ROOM, 0);
  const isInput = (fcb.attributes & FileAttribute.INPUT) !== 0;
  const medium = mediumKind(fcb.device);
  const kind = medium === 'independent' ? medium : isInput ? 'reader' : 'output';
  for (const offset of REGISTER_OFFSETS[kind]) storage.setByte(origin + offset, NO_REGISTER);
  const common = { logicalUnit: fcb.unit, logicModule: fcb.logicModule };
  const endOfFileAddress = tca.origin + TcaArea.EndOfFileExit;
  if (kind === 'independent') {
    const own = {
      type: DtfType.DeviceIndependent,
      isInput,
      filename,
      recordSize: size,
      area,
      endOfFileAddress,
    };
    Object.assign(IndependentTable.at(storage, origin), common, own);
    return;
  }
  const table = (isInput ? ReaderTable : OutputTable).at(storage, origin);
  const control = Number(!isInput && hasControlCharacter(fcb));
  const command = isInput
    ? ReaderCommand.Read
    : medium === 'card'
      ? PunchCommand.Punch
      : PrinterCommand.WriteAndSpace1;
  Object.assign(table, common, {
    command,
    programArea: area + control,
    ccwAddress: origin + CCW_OFFSET[kind],
  });
  Object.assign(table.ccw, {
    command,
    address: area + control,
    flags: CcwFlag.SuppressLength,
    count: size - control,
  });
  const type = medium === 'card' ? DtfType.Punch : DtfType.Printer;
  const isAsa = control === 1 && !hasSwitch(fcb, 'CTL360');
  const output = {
    type,
    isFixed: true,
    blockSize: size,
    hasControlCharacter: control === 1,
    isAsa,
  };
  Object.assign(table, isInput ? { type: DtfType.Reader, endOfFileAddress } : output);
}

/** Calls the logic module as a macro would. Gives the bits of `IocsExit` for the exits that it took. */
export function* imperative(
  { task, tca }: Runtime,
  fcb: Fcb,
  entry: number,
  operand = 0,
): Work<number> {
  tca.iocsExit = 0;
  tca.iocsReturn = task.origin + RESUME_OFFSET;
  task.gpr.set([operand, fcb.dtf]);
  task.gpr[Register.Tca] = tca.origin;
  task.gpr[Register.Branch] = fcb.logicModule;
  yield call(fcb.logicModule + entry);
  return tca.iocsExit;
}

/** Nothing at the end of the file. */
export function* getRecord(rt: Runtime, fcb: Fcb): Work<Uint8Array | undefined> {
  fcb.atEndOfFile ||= ((yield* imperative(rt, fcb, Imperative.Get)) & IocsExit.EndOfFile) !== 0;
  return fcb.atEndOfFile ? undefined : rt.storage.read(ioArea(fcb), fcb.recordSize);
}

export function* putRecord(rt: Runtime, fcb: Fcb, record: Uint8Array): Work {
  rt.storage.fill(ioArea(fcb), fcb.recordSize + addedControl(fcb), BLANK);
  rt.storage.write(ioArea(fcb) + addedControl(fcb), record.subarray(0, fcb.recordSize));
  yield* imperative(rt, fcb, Imperative.Put);
}
