/** DTFSD and DTFDU, for consecutive files on disk and diskette. */
import { CcbOption } from '../../../../control-blocks/ccb';
import { COUNT_LENGTH } from '../../../../iocs/disk/fields';
import {
  buildDisketteTable,
  disketteLength,
  type DisketteWishes,
} from '../../../../iocs/diskette/calls';
import { DisketteTable } from '../../../../iocs/diskette/table';
import { buildSequentialTable, sequentialLength } from '../../../../iocs/sequential/calls';
import { SequentialTable } from '../../../../iocs/sequential/table';
import { type Fcb, hasAttribute, hasSwitch } from '../../../interface/file-blocks';
import { getByMacro, nameSizeRegister, putByMacro, type TableKind } from './table-kind';
import { hasTwoAreas } from './tape';

const SIZE_REGISTER_OFFSET = 196;

/** As with ERROPT and ERREXT: a bad block comes to the program, and not to the operator. */
const TAKES_ERRORS =
  CcbOption.ReturnDataCheck | CcbOption.ReturnDiskDataCheck | CcbOption.AcceptUnrecoverableError;

export const DISK_FILE: TableKind = {
  length: (rt, fcb) =>
    sequentialLength(fcb) + (hasTwoAreas(rt, fcb) ? COUNT_LENGTH + fcb.blockSize : 0),
  build(rt, fcb, filename) {
    const { format, blockSize, recordSize, isBlocked, unit } = fcb;
    const reading = hasAttribute(fcb, 'UPDATE') ? 'update' : 'input';
    const table = buildSequentialTable(rt.task, fcb.dtf, {
      filename,
      unit,
      use: hasAttribute(fcb, 'OUTPUT') ? 'output' : reading,
      format: format === 'F' ? 'fixed' : format === 'V' ? 'variable' : 'undefined',
      blockSize,
      recordSize,
      isBlocked,
      verifies: hasSwitch(fcb, 'VERIFY'),
    });
    nameSizeRegister(rt, fcb, SIZE_REGISTER_OFFSET);
    table.hasWorkArea = true;
    table.twoAreas = hasTwoAreas(rt, fcb);
    if (table.twoAreas) table.programArea += COUNT_LENGTH + blockSize;
  },
  connect({ storage }, fcb, { endOfFile, error, wrongLength }) {
    const table = SequentialTable.at(storage, fcb.dtf);
    Object.assign(table, { errorRoutine: error, errorExtensions: true });
    table.communication |= TAKES_ERRORS;
    if (!table.isInput) return;
    Object.assign(table, { endOfFileAddress: endOfFile, wrongLengthRoutine: wrongLength });
  },
  get: (rt, fcb) => getByMacro(rt, fcb),
  put: (rt, fcb) => putByMacro(rt, fcb),
};

/** With CMDCHN, half a track goes in one channel program. */
const CHAINED_SECTORS = 13;

function wishesOf(fcb: Fcb, filename: string = ''): DisketteWishes {
  return {
    filename,
    unit: fcb.unit,
    isInput: hasAttribute(fcb, 'INPUT'),
    recordLength: fcb.recordSize,
    chainLength: hasSwitch(fcb, 'CMDCHN') ? CHAINED_SECTORS : 1,
  };
}

export const DISKETTE_FILE: TableKind = {
  length: (_rt, fcb) => disketteLength(wishesOf(fcb)),
  build({ task }, fcb, filename) {
    Object.assign(buildDisketteTable(task, fcb.dtf, wishesOf(fcb, filename)), {
      hasWorkArea: true,
      isWriteProtected: hasSwitch(fcb, 'WRTPROT'),
      isSecured: hasSwitch(fcb, 'FILESEC'),
      keepsDiskette: hasSwitch(fcb, 'NOFEED'),
      checksSequence: hasSwitch(fcb, 'VOLSEQ'),
    });
  },
  connect({ storage }, fcb, { endOfFile: endOfFileAddress }) {
    Object.assign(DisketteTable.at(storage, fcb.dtf), { endOfFileAddress });
  },
  get: (rt, fcb) => getByMacro(rt, fcb),
  put: (rt, fcb) => putByMacro(rt, fcb),
};
