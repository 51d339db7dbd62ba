/** The CCWs that the supervisor chains ahead of a program's own. */
import {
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
import { FIRST_FREE_CYLINDER } from '../system-pack/layout';
import type { IoRequest } from './channel-queue';
import { firstSeekOf, seeksFromDib } from './excp';

interface Prefix {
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
  const address = origin + 2 * CCW_LENGTH;
  const flags = CcwFlag.ChainCommand | CcwFlag.SuppressLength;
  tables.storage.write(origin, [
    ...encodeCcw({ command: prefix.command, address, flags, count: prefix.data.length }),
    ...encodeCcw({ command: Command.TransferInChannel, address: startAddress, flags: 0, count: 0 }),
    ...prefix.data,
  ]);
  return origin;
}

function prefixFor(tables: SystemTables, request: IoRequest): Prefix | undefined {
  switch (kindOf(request.pub)) {
    case 'console':
      return consolePrefix(tables, request);
    case 'tape':
      return modeSet(request.pub);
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

function modeSet({ mode }: Pub): Prefix | undefined {
  if (mode === TapeMode.NineTrack1600) return undefined;
  return { command: mode | Command.NoOperation, data: new Uint8Array(1) };
}

/** Keeps a program's stray write off the libraries, unless it has asked through $$BSYSWR. */
function systemPackGuard(tables: SystemTables, request: IoRequest): Prefix | undefined {
  const { pub, ccb, detail } = request;
  if (detail.protectionKey === 0 || tables.pib(detail.requester).sysresWritable) return undefined;
  if (pub !== tables.pubOfUnit(tables.background, SystemUnit.SYSRES)) return undefined;
  const cylinder = firstSeekOf(tables, ccb)?.cylinder ?? 0;
  if (cylinder >= FIRST_FREE_CYLINDER || seeksFromDib(tables, request)) return undefined;
  return { command: DiskCommand.SetFileMask, data: Uint8Array.of(FileMask.InhibitWrites) };
}
