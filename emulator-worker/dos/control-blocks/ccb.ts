/** The command control block: one request for physical I/O (DOS Supervisor and I/O Macros). */
import { UnitStatus } from '../../../shared/csw';
import { address, type Block, byte, defineBlock, flag, halfword } from './block';

/** What a program may ask of the supervisor, in bytes 2 and 3. */
export const CcbOption = {
  AcceptUnrecoverableError: 0x1000,
  ReturnDataCheck: 0x0800,
  PostAtDeviceEnd: 0x0400,
  ReturnDiskDataCheck: 0x0200,
  OwnErrorRoutine: 0x0100,
  RetryNoRecordFound: 0x0004,
  CommandChainRetry: 0x0001,
} as const;

/** The supervisor's own bits of bytes 2 and 3 are the others, and EXCP turns them off. */
export const CCB_OPTIONS = Object.values(CcbOption).reduce<number>((all, bit) => all | bit, 0);

export const Ccb = defineBlock(16, {
  residualCount: halfword(0),
  communication: halfword(2),
  /** The traffic bit: the operation is over. */
  posted: flag(2, 0x80),
  /** A `/*` or `/&` card has been read on SYSRDR or SYSIPT. */
  endOfFile: flag(2, 0x40),
  unrecoverableError: flag(2, 0x20),
  trackOverrun: flag(3, 0x40),
  /** On a diskette: the sector that was read has been deleted. */
  controlRecord: flag(3, 0x40),
  endOfCylinder: flag(3, 0x20),
  dataCheck: flag(3, 0x10),
  noRecordFound: flag(3, 0x08),
  channel9: flag(3, 0x02),
  unitStatus: byte(4),
  unitException: flag(4, UnitStatus.UnitException),
  channelStatus: byte(5),
  logicalUnit: halfword(6),
  ccwAddress: address(9),
  /** A sense CCW follows the CCB: the program deals with unit checks itself. */
  senseWanted: flag(12, 0x20),
  /** Eight past the last CCW used. */
  cswAddress: address(13),
});
export type Ccb = Block<typeof Ccb>;

export function asksFor(ccb: Ccb, option: number): boolean {
  return (ccb.communication & option) !== 0;
}
