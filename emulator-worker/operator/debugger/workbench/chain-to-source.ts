/** A traced chain as CCW statements, to be tried again on the workbench. */
import { type Ccw, CcwFlag, commandClass, DiskCommand, TapeCommand } from '../../../../shared/ccw';
import { directionOf, isSeek, isTic } from '../../../../shared/debugger/commands';
import { RESERVED_FLAGS } from '../../../../shared/debugger/words';
import { printable, toEbcdic } from '../../../../shared/ebcdic';
import { hex, hexBytes } from '../../../../shared/format';
import type { ChainCcw, OperationDetail } from '../../../../shared/protocol/debugger-trace';
import type { Storage } from '../../../machine/storage';
import { sameBytes } from '../../../media/bytes';
import { Reel } from '../../../media/reel';
import type { Start } from '../recording/operation-table';

const CHARACTERS_ON_LINE = 48;
const BYTES_ON_LINE = 24;

/** If it would take more CCWs than this, a remark takes the place of the spacing. */
const MOST_SPACES = 20;

function statement(name: string, operation: string, operands: string, remark: string = ''): string {
  return `${name.padEnd(8)} ${operation.padEnd(5)} ${operands.padEnd(24)} ${remark}`.trimEnd();
}

function constants(name: string, bytes: Uint8Array): string[] {
  const text = printable(bytes);
  const isText = sameBytes(toEbcdic(text), bytes) && /^[ -~]*$/.test(text);
  const step = isText ? CHARACTERS_ON_LINE : BYTES_ON_LINE;
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += step) {
    const characters = text.slice(at, at + step).replace(/['&]/g, '$&$&');
    const operand = isText ? `C'${characters}'` : `X'${hexBytes(bytes.subarray(at, at + step))}'`;
    lines.push(statement(at === 0 ? name : '', 'DC', operand));
  }
  return lines;
}

/** The CCWs that bring a reel to where the chain found it, file by file and then block by block. */
function spacingOf(reel: Reel, block: number): string[] {
  const passed = reel.blocks.slice(0, block);
  const files = passed.filter(({ kind }) => kind === 'mark').length;
  const blocks = block - 1 - passed.findLastIndex(({ kind }) => kind === 'mark');
  if (files + blocks > MOST_SPACES)
    return [`* The tape stood after ${block} blocks and tape marks.`];
  const spaces = (command: number, length: number): string[] =>
    Array.from({ length }, () =>
      statement('', 'CCW', `X'${hex(command, 2)}',0,CC+SLI,1`, 'To where the tape stood'),
    );
  return [
    ...spaces(TapeCommand.ForwardSpaceFile, files),
    ...spaces(TapeCommand.ForwardSpaceBlock, blocks),
  ];
}

/** The CCWs that go ahead of the chain, and their data. */
function positioning(
  { device, medium, block = 0 }: Start,
  ccws: readonly ChainCcw[],
): [string[], string[]] {
  if (medium instanceof Reel) return [spacingOf(medium, block), []];
  const position = ccws.at(0)?.runs.at(0)?.position;
  if (position?.kind !== 'disk' || ccws.some(({ ccw }) => isSeek(device, ccw.command)))
    return [[], []];
  const seek = statement(
    '',
    'CCW',
    `X'${hex(DiskCommand.Seek, 2)}',TRACK,CC,6`,
    'To where the heads stood',
  );
  return [[seek], [statement('TRACK', 'DC', `AL2(0,${position.cylinder},${position.head})`)]];
}

/** Data that the trace has not kept is taken from `storage`. */
export function sourceOf(detail: OperationDetail, start: Start, storage: Storage): string {
  const ccws = detail.ccws.filter(({ isPrefix }) => !isPrefix || start.device.kind === 'disk');
  const names = new Map(ccws.map(({ ccwAddress, number }) => [ccwAddress, `CCW${number}`]));
  const [ahead, data] = positioning(start, ccws);
  const areas = new Map<string, string>();

  function areaOf({ ccw, runs, number }: ChainCcw, command: number): string {
    if (isTic(ccw.command)) return names.get(ccw.address) ?? `X'${hex(ccw.address, 6)}'`;
    const direction = directionOf(start.device, command);
    if (direction === 'none' || ccw.count === 0) return '0';
    const key = `${ccw.address} ${ccw.count}`;
    const name = areas.get(key) ?? `AREA${number}`;
    if (!areas.has(key) && direction === 'in') data.push(statement(name, 'DS', `${ccw.count}C`));
    if (!areas.has(key) && direction === 'out')
      data.push(...constants(name, outputOf(ccw, runs.at(0)?.data, storage)));
    areas.set(key, name);
    return commandClass(command) === 'read-backward' ? `${name}+${ccw.count - 1}` : name;
  }

  let inProgress: number | undefined;
  const chain = ccws.map((box) => {
    const { command, flags, count } = box.ccw;
    const own = inProgress ?? command;
    if (!isTic(command)) inProgress = flags & CcwFlag.ChainData ? own : undefined;
    const flagText = flags & RESERVED_FLAGS ? `X'${hex(flags, 2)}'` : box.flags.join('+') || '0';
    const operands = `X'${hex(command, 2)}',${areaOf(box, own)},${flagText},${count}`;
    return statement(`CCW${box.number}`, 'CCW', operands, box.name);
  });
  return [...ahead, ...chain, ...data, ''].join('\n');
}

function outputOf(
  { address, count }: Ccw,
  kept: Uint8Array | undefined,
  storage: Storage,
): Uint8Array {
  const bytes = new Uint8Array(count);
  bytes.set(storage.read(address, count));
  if (kept) bytes.set(kept.subarray(0, count));
  return bytes;
}
