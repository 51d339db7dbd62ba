/** DTFDI, DTFCD and DTFPR. */
import { CcwFlag, PrinterCommand, PunchCommand, ReaderCommand } from '../../../../../../shared/ccw';
import { BLANK } from '../../../../../../shared/ebcdic';
import { DESCRIPTOR_LENGTH, DtfType } from '../../../../iocs/dtf';
import { IndependentTable } from '../../../../iocs/independent/table';
import { OutputTable, ReaderTable } from '../../../../iocs/unit-record-tables';
import {
  type Fcb,
  hasAttribute,
  hasControlCharacter,
  hasSwitch,
} from '../../../interface/file-blocks';
import { mediumKind, printsOnCards } from '../../../interface/media';
import { imperative } from '../exits';
import { extendCardTable } from './card-machines';
import {
  getByMacro,
  nameNoRegisters,
  nameSizeRegister,
  putByMacro,
  type TableKind,
} from './table-kind';

const TABLE_ROOM = 64;
const Offset = { ReaderCcw: 32, InputIoreg: 40, OutputSize: 32, OutputIoreg: 34, OutputCcw: 40 };

/** A control character, and a blank for a record that has nothing else. */
const LEAST_OUTPUT = 2;

export const INDEPENDENT_FILE: TableKind = {
  length: (_rt, fcb) => TABLE_ROOM + LEAST_OUTPUT + fcb.recordSize,
  build(rt, fcb, filename) {
    nameNoRegisters(rt, fcb, [Offset.InputIoreg]);
    Object.assign(IndependentTable.at(rt.storage, fcb.dtf), {
      type: DtfType.DeviceIndependent,
      isInput: hasAttribute(fcb, 'INPUT'),
      filename,
      recordSize: fcb.recordSize,
      area: fcb.dtf + TABLE_ROOM,
    });
  },
  connect({ storage }, fcb, { endOfFile }) {
    IndependentTable.at(storage, fcb.dtf).endOfFileAddress = endOfFile;
  },
  *get(rt, fcb) {
    if ((yield* imperative(rt, fcb, 'GET')).isEnd) return false;
    fcb.recordLength = fcb.recordSize;
    rt.storage.write(fcb.buffer, rt.storage.read(fcb.dtf + TABLE_ROOM, fcb.recordSize));
    return true;
  },
  /** DTFDI always wants a control character, so a blank is put ahead of a record that has none. */
  *put(rt, fcb) {
    const { storage } = rt;
    const table = IndependentTable.at(storage, fcb.dtf);
    const added = hasControlCharacter(fcb) ? 0 : 1;
    table.recordSize = Math.max(added + fcb.recordLength, LEAST_OUTPUT);
    storage.fill(table.area, LEAST_OUTPUT, BLANK);
    storage.write(table.area + added, storage.read(fcb.buffer, fcb.recordLength));
    yield* imperative(rt, fcb, 'PUT');
  },
};

export const READER_FILE: TableKind = {
  length: (_rt, fcb) => TABLE_ROOM + fcb.recordSize,
  build(rt, fcb) {
    const table = ReaderTable.at(rt.storage, fcb.dtf);
    const area = fcb.dtf + TABLE_ROOM;
    // A card with marks waits until the transmitter has chosen its stacker.
    const command = hasSwitch(fcb, 'OMR') ? ReaderCommand.ReadWithoutFeed : ReaderCommand.Read;
    nameNoRegisters(rt, fcb, [Offset.InputIoreg]);
    Object.assign(table, {
      type: DtfType.Reader,
      command,
      hasWorkArea: true,
      programArea: area,
      ccwAddress: fcb.dtf + Offset.ReaderCcw,
    });
    const flags = CcwFlag.SuppressLength;
    Object.assign(table.ccw, { command, address: area, flags, count: fcb.recordSize });
    extendCardTable(rt, fcb);
  },
  connect({ storage }, fcb, { endOfFile }) {
    ReaderTable.at(storage, fcb.dtf).endOfFileAddress = endOfFile;
  },
  get: (rt, fcb) => getByMacro(rt, fcb),
  put: (rt, fcb) => putByMacro(rt, fcb),
};

function areaLength(fcb: Fcb): number {
  return fcb.recordSize + (fcb.format === 'V' ? DESCRIPTOR_LENGTH : 0);
}

export const PRINTER_OR_PUNCH_FILE: TableKind = {
  length: (_rt, fcb) => TABLE_ROOM + areaLength(fcb),
  build(rt, fcb) {
    const table = OutputTable.at(rt.storage, fcb.dtf);
    const isPunch = mediumKind(fcb.device) === 'card' && !printsOnCards(fcb);
    const command = isPunch ? PunchCommand.Punch : PrinterCommand.WriteAndSpace1;
    const count = fcb.recordSize - (hasControlCharacter(fcb) ? 1 : 0);
    const data = fcb.dtf + TABLE_ROOM + areaLength(fcb) - count;
    nameNoRegisters(rt, fcb, [Offset.OutputSize, Offset.OutputIoreg]);
    nameSizeRegister(rt, fcb, Offset.OutputSize);
    Object.assign(table, {
      type: isPunch ? DtfType.Punch : DtfType.Printer,
      command,
      hasWorkArea: true,
      programArea: data,
      ccwAddress: fcb.dtf + Offset.OutputCcw,
      isFixed: fcb.format === 'F',
      isVariable: fcb.format === 'V',
      blockSize: areaLength(fcb),
      hasControlCharacter: hasControlCharacter(fcb),
      isAsa: hasAttribute(fcb, 'PRINT') || hasSwitch(fcb, 'CTLASA'),
    });
    Object.assign(table.ccw, { command, address: data, flags: CcwFlag.SuppressLength, count });
    extendCardTable(rt, fcb);
  },
  // A jam or a check is for the operator to put right.
  connect: () => undefined,
  get: (rt, fcb) => getByMacro(rt, fcb),
  put: (rt, fcb) => putByMacro(rt, fcb),
};
