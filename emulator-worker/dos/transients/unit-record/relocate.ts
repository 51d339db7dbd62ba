/** What $$BOPENR does to the unit-record tables. */
import { CCW_LENGTH, CcwField } from '../../../../shared/ccw';
import type { Storage } from '../../../machine/storage';
import { Ccb } from '../../control-blocks/ccb';
import { SorterOffset, SorterTable } from '../../control-blocks/sorter-tables';
import {
  Offset3886,
  OpticalOffset,
  OpticalTable,
  Table3886,
} from '../../iocs/documents/optical-table';
import { PaperTapeTable } from '../../iocs/documents/paper-tape-table';
import { type Dtf, DtfType } from '../../iocs/dtf';
import {
  extensionOf,
  OutputTable,
  ReaderTable,
  UnitRecordType,
} from '../../iocs/unit-record-tables';

/** Adds to each of the named addresses that is not zero. */
type Shift = <Name extends string>(
  block: Record<Name, number>,
  by: number,
  ...names: Name[]
) => void;

/** An I/O area is always there, even if it was assembled at zero. */
function shiftChannelProgram(table: Dtf & { ccw: { origin: number; address: number } }): number {
  const by = table.ccw.origin - table.ccwAddress;
  table.ccwAddress += by;
  table.logicModule += by;
  table.ccw.address += by;
  return by;
}

/** A CCB within a table, which is followed by its sense CCW. */
function shiftSensingCcb(storage: Storage, at: number, by: number): void {
  const senseAddress = at + Ccb.length + CcwField.Address;
  storage.setAddress(senseAddress, storage.address(senseAddress) + by);
  Ccb.at(storage, at).ccwAddress += by;
}

function relocateCardsOrPrinter(
  storage: Storage,
  table: ReaderTable | OutputTable,
  shift: Shift,
): void {
  const by = shiftChannelProgram(table);
  shift(table, by, 'programArea');
  if ('endOfFileAddress' in table) shift(table, by, 'endOfFileAddress');
  const extension = extensionOf(storage, table);
  if (extension) shift(extension, by, 'errorRoutine', 'associatedFile');
}

export function relocateUnitRecord(storage: Storage, { origin, type }: Dtf, shift: Shift): void {
  switch (type) {
    case UnitRecordType.CombinedCards:
    case DtfType.Reader: {
      const table = ReaderTable.at(storage, origin);
      if (type === DtfType.Reader || table.isExtended)
        relocateCardsOrPrinter(storage, table, shift);
      return;
    }
    case DtfType.Console:
    case DtfType.Punch:
    case DtfType.Printer:
      return relocateCardsOrPrinter(storage, OutputTable.at(storage, origin), shift);
    case UnitRecordType.PaperTape: {
      const table = PaperTapeTable.at(storage, origin);
      const by = shiftChannelProgram(table);
      shift(table, by, 'otherArea', 'endOfFileAddress', 'errorRoutine', 'wrongLengthRoutine');
      return shift(table, by, 'translation', 'scan', 'lettersScan', 'figures', 'letters');
    }
    case UnitRecordType.Sorter: {
      const table = SorterTable.at(storage, origin);
      const ccb = Ccb.at(storage, origin + SorterOffset.Ccb);
      const by = ccb.origin + 2 * CCW_LENGTH - ccb.ccwAddress;
      ccb.ccwAddress += by;
      shiftSensingCcb(storage, origin + SorterOffset.InterruptionCcb, by);
      return shift(table, by, 'logicModule', 'stackerRoutine', 'errorRoutine', 'area');
    }
    case UnitRecordType.Optical:
    case UnitRecordType.OpticalWithHeader: {
      const table = OpticalTable.at(storage, origin);
      const by = origin + OpticalOffset.ChannelProgram - table.ccwAddress;
      shiftSensingCcb(storage, origin + OpticalOffset.Ccb, by);
      return shift(table, by, 'logicModule', 'correctionRoutine', 'endOfFileAddress', 'area');
    }
    case UnitRecordType.Reader3886: {
      const table = Table3886.at(storage, origin);
      const by = origin + Offset3886.Scan - table.ccwAddress;
      shift(table, by, 'logicModule', 'correctionRoutine', 'endOfFileAddress');
      return shift(table, by, 'area', 'header', 'exitIndicator');
    }
  }
}
