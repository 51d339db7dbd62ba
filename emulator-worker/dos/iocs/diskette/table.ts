/**
 * The tables of DTFDU, and of DTFPH for a diskette (DOS/VS LIOCS Volume 2, figures 50 and 51).
 *
 * Departures: the second area's address and bytes 73, 81 to 83 and 88 to 91 are this system's own.
 * DTFPH has the type of DTFDU, and a bit to tell it by.
 */
import { CCW_LENGTH } from '../../../../shared/ccw';
import {
  address,
  type Block,
  byte,
  defineBlock,
  flag,
  halfword,
  text,
} from '../../control-blocks/block';
import { sectorField } from '../../control-blocks/diskette-state';
import type { DisketteFile } from '../../services/diskette-io';
import { DTF_FIELDS, registerAt } from '../dtf';

export const DISKETTE_DTF_TYPE = 0x1a;
export const PHYSICAL_TABLE_LENGTH = 84;

export const Offset = {
  SeekAddress: 60,
  IoRegister: 84,
  Operations: 104,
  DefineOperationsCcw: 120,
  SeekCcw: 128,
  TransferCcw: 136,
  DataCcws: 144,
} as const;

export const DisketteTable = defineBlock(Offset.DataCcws, {
  ...DTF_FIELDS,
  communication: halfword(2),
  isPhysical: flag(21, 0x40),
  hasWorkArea: flag(21, 0x10),
  isOpen: flag(21, 0x04),
  isInput: flag(21, 0x02),
  filename: text(22, 7),
  labelSector: sectorField(31),
  volumeSequence: halfword(36),
  endOfFile: flag(38, 0x80),
  /** It is the module that calls OPEN, for another diskette. */
  wantsExtent: flag(38, 0x01),
  currentStatement: byte(39),
  /** The area that the program has. With one area, it is also the channel's. */
  programArea: address(45),
  channelArea: address(49),
  limit: sectorField(54),
  position: sectorField(Offset.SeekAddress),
  endOfFileAddress: address(65),
  inProgress: flag(73, 0x80),
  isContinued: flag(73, 0x10),
  recordLength: byte(74),

  /** DTFPH has no more than the above. */
  ioRegister: registerAt(Offset.IoRegister),
  nextRecord: address(89),
  /** Input: just past the records that have been read. */
  endOfData: address(97),
  ignoresErrors: flag(100, 0x40),
  skipsErrors: flag(100, 0x20),
  errorExtensions: flag(100, 0x10),
  twoAreas: flag(100, 0x08),
  errorRoutine: address(101),
  /** CMDCHN. */
  chainLength: byte(Offset.Operations),
  operations: byte(Offset.Operations + 1),
  isWriteProtected: flag(108, 0x80),
  keepsDiskette: flag(108, 0x40),
  checksSequence: flag(108, 0x20),
  isSecured: flag(108, 0x02),
});
export type DisketteTable = Block<typeof DisketteTable>;

/** After the table proper come a CCW for each record of a chain, and a no-operation. */
export function lengthOfTable(chainLength: number): number {
  return Offset.DataCcws + (chainLength + 1) * CCW_LENGTH;
}

export function fileOf(table: DisketteTable): DisketteFile {
  const file = { filename: table.filename, unit: table.logicalUnit, state: table };
  if (table.isPhysical) return file;
  const { checksSequence, isWriteProtected, isSecured } = table;
  return { ...file, followsLabels: true, checksSequence, isWriteProtected, isSecured };
}
