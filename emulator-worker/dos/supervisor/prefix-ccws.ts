/** The CCWs that the supervisor chains ahead of a program's own. */
import {
  type Ccw,
  CCW_LENGTH,
  CcwFlag,
  Command,
  ConsoleCommand,
  DiskCommand,
  encodeCcw,
  FileMask,
} from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import { TapeMode } from '../control-blocks/device-types';
import type { Pub } from '../control-blocks/io-blocks';
import { SystemUnit } from '../control-blocks/logical-units';
import { Nucleus, PREFIX_AREA_LENGTH } from '../control-blocks/nucleus';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { isDibOpen, isExtentUsedUp } from '../services/system-disk-files';
import { FIRST_FREE_CYLINDER, trackAt, VTOC_AREA } from '../system-pack/layout';
import type { IoRequest } from './channel-queue';
import { ccwAt, firstSeekOf, seeksFromDib } from './excp';

interface Prefix {
  /** The program's own first CCW, when that has to be carried out before this command. */
  readonly first?: Ccw;
  readonly command: number;
  readonly data: Uint8Array;
}

export function prefixAreaOf(tables: SystemTables, pub: Pub): number {
  return Nucleus.prefixAreas + tables.pubIndex(pub) * PREFIX_AREA_LENGTH;
}

/** Gives the address for the CAW. */
export function buildPrefix(tables: SystemTables, request: IoRequest): number {
  const { startAddress } = request.detail;
  const prefix = prefixFor(tables, request);
  if (!prefix) return startAddress;

  const origin = prefixAreaOf(tables, request.pub);
  const address = origin + PREFIX_AREA_LENGTH - CCW_LENGTH;
  const rest = prefix.first ? beyondTic(tables, startAddress + CCW_LENGTH) : startAddress;
  const flags = CcwFlag.ChainCommand | CcwFlag.SuppressLength;
  tables.storage.write(origin, [
    ...(prefix.first ? encodeCcw(prefix.first) : []),
    ...encodeCcw({ command: prefix.command, address, flags, count: prefix.data.length }),
    ...encodeCcw({ command: Command.TransferInChannel, address: rest, flags: 0, count: 0 }),
  ]);
  tables.storage.write(address, prefix.data);
  return origin;
}

/** One TIC may not lead to another. */
function beyondTic(tables: SystemTables, address: number): number {
  const ccw = ccwAt(tables, address);
  return ccw && (ccw.command & 0x0f) === Command.TransferInChannel ? ccw.address : address;
}

function prefixFor(tables: SystemTables, request: IoRequest): Prefix | undefined {
  switch (kindOf(request.pub)) {
    case 'console':
      return consolePrefix(tables, request);
    case 'tape':
      return modeSet(tables, request);
    case 'disk':
      return systemPackGuard(tables, request);
    default:
      return undefined;
  }
}

/** Says whose message or prompt it is, without a carrier return. */
function consolePrefix(tables: SystemTables, { detail }: IoRequest): Prefix | undefined {
  const { syslogId } = tables.pib(detail.requester);
  return syslogId ? { command: ConsoleCommand.Write, data: toEbcdic(`${syslogId} `) } : undefined;
}

/** Never ahead of a sense, as it would clear the sense bytes. */
function modeSet(tables: SystemTables, { pub: { mode }, detail }: IoRequest): Prefix | undefined {
  const isSense = ccwAt(tables, detail.startAddress)?.command === Command.Sense;
  if (isSense || mode === TapeMode.NineTrack1600) return undefined;
  return { command: mode | Command.NoOperation, data: new Uint8Array(1) };
}

/**
 * Keeps a program's stray write off the libraries and the VTOC, unless it has asked through $$BSYSWR.
 * A channel program that starts in the users' cylinders may write, but has to stay on its cylinder.
 */
function systemPackGuard(tables: SystemTables, request: IoRequest): Prefix | undefined {
  const { pub, ccb, detail } = request;
  if (detail.protectionKey === 0 || tables.pib(detail.requester).sysresWritable) return undefined;
  if (pub !== tables.pubOfUnit(tables.background, SystemUnit.SYSRES)) return undefined;
  const command = DiskCommand.SetFileMask;
  const first = ccwAt(tables, ccb.ccwAddress);
  const isPlainSeek = first && (first.flags & ~CcwFlag.SuppressLength) === CcwFlag.ChainCommand;
  return isPlainSeek && mayWriteWhereItSeeks(tables, request)
    ? { first, command, data: Uint8Array.of(FileMask.PermitHeadSeeks) }
    : { command, data: Uint8Array.of(FileMask.InhibitWrites) };
}

function mayWriteWhereItSeeks(tables: SystemTables, request: IoRequest): boolean {
  const { ccb, detail } = request;
  const dib = tables.partitionOf(detail.requester).dib(ccb.logicalUnit);
  if (dib && seeksFromDib(tables, request)) return isDibOpen(dib) && !isExtentUsedUp(dib);
  const cylinder = firstSeekOf(tables, ccb)?.cylinder ?? 0;
  return cylinder >= FIRST_FREE_CYLINDER && cylinder < trackAt(VTOC_AREA, 0).cylinder;
}
