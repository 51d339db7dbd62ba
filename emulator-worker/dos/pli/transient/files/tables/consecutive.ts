/** The DTF of a consecutive file, whatever its medium: building and opening it, GET and PUT. */
import { Dtf } from '../../../../iocs/dtf';
import { openFile } from '../../../../iocs/open-calls';
import type { Work } from '../../../../runtime/routine';
import { TcaArea } from '../../../interface/control-blocks';
import { type Fcb, hasAttribute, TransmitError } from '../../../interface/file-blocks';
import { isWorkFile, mediumKind } from '../../../interface/media';
import type { Runtime } from '../../../resident/runtime';
import { exitsAt } from '../exits';
import { takeFileStorage } from '../file-storage';
import { DISK_FILE, DISKETTE_FILE } from './disk';
import type { TableKind } from './table-kind';
import { TAPE_DATA_FILE, TAPE_WORK_FILE } from './tape';
import { INDEPENDENT_FILE, PRINTER_OR_PUNCH_FILE, READER_FILE } from './unit-record';

export function tableKindOf(fcb: Fcb): TableKind {
  switch (mediumKind(fcb.device)) {
    case 'independent':
      return INDEPENDENT_FILE;
    case 'tape':
      return isWorkFile(fcb) ? TAPE_WORK_FILE : TAPE_DATA_FILE;
    case 'disk':
      return DISK_FILE;
    case 'diskette':
      return DISKETTE_FILE;
    default:
      return hasAttribute(fcb, 'INPUT') ? READER_FILE : PRINTER_OR_PUNCH_FILE;
  }
}

/** The sizes must have been settled. The table's exits are the TCA's. */
export function* openConsecutiveTable(rt: Runtime, fcb: Fcb, filename: string): Work {
  const kind = tableKindOf(fcb);
  takeFileStorage(rt, fcb, kind.length(rt, fcb));
  kind.build(rt, fcb, filename);
  const table = Dtf.at(rt.storage, fcb.dtf);
  Object.assign(table, { logicalUnit: fcb.unit, logicModule: fcb.logicModule });
  kind.connect(rt, fcb, exitsAt(rt.tca.origin + TcaArea.EndOfFileExit));
  yield* kind.open?.(rt, fcb) ?? openFile(rt.task, table);
}

/** Brings the next record to the buffer. False at the end of the file, and ever after. */
export function* getRecord(rt: Runtime, fcb: Fcb): Work<boolean> {
  if (!fcb.atEndOfFile && !(yield* tableKindOf(fcb).get(rt, fcb))) fcb.atEndOfFile = true;
  return !fcb.atEndOfFile;
}

/** Writes the record that is in the buffer. */
export function* putRecord(rt: Runtime, fcb: Fcb): Work {
  yield* tableKindOf(fcb).put(rt, fcb);
  if (fcb.transmitError === TransmitError.Output && mediumKind(fcb.device) === 'tape')
    fcb.hasFailed = true;
}
