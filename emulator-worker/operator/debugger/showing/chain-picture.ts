/** A chain as boxes and arrows: what ran, and what it could have come to. */
import { type Ccw, CCW_LENGTH } from '../../../../shared/ccw';
import { UnitStatus } from '../../../../shared/csw';
import {
  type CcwReader,
  ccwReader,
  walkChain,
  type WalkedCcw,
} from '../../../../shared/debugger/chain-walk';
import { type ChainSetting, checkChain } from '../../../../shared/debugger/check-chain';
import { commandName, isSearch, isTic } from '../../../../shared/debugger/commands';
import { decodeData } from '../../../../shared/debugger/decode-data';
import { bitsOn, flagNames } from '../../../../shared/debugger/words';
import type {
  CcwRun,
  Chain,
  ChainCcw,
  ChainLink,
} from '../../../../shared/protocol/debugger-trace';
import { Dib } from '../../../dos/control-blocks/io-blocks';
import { Generated, Nucleus, PREFIX_AREA_LENGTH } from '../../../dos/control-blocks/nucleus';
import { ADDRESS_MASK, type Storage } from '../../../machine/storage';
import { dataOf, type Execution, type Reading } from './reading';

/** Of those found by walking the chain, and again of those that only running it found. */
const MOST_CCWS = 256;
const MOST_RUNS = 20;

/** A system file on disk is searched for by the address that its block holds. */
export const DISK_INFORMATION_BLOCKS = {
  from: Nucleus.dibs,
  to: Nucleus.dibs + Generated.Partitions * Generated.DibsOfPartition * Dib.length,
};

/** What the source of a program says of an address. */
export interface Labels {
  nameOf(address: number): string | undefined;
  lineOf?(address: number): number | undefined;
}

type Box = Pick<WalkedCcw, 'address' | 'ccw' | 'command' | 'isDataChained'>;

/** The CCWs of an operation in the order of their numbers, and those of them that were walked to. */
export interface Layout {
  readonly boxes: readonly Box[];
  readonly walked: readonly WalkedCcw[];
}

export function isPrefix({ start }: Reading, address: number): boolean {
  const offset = address - Nucleus.prefixAreas;
  return start.names !== undefined && offset >= 0 && offset < Generated.Pubs * PREFIX_AREA_LENGTH;
}

export function firstCcwOf({ start }: Reading): number {
  return (start.caw ?? 0) & ADDRESS_MASK;
}

export function layOut(reading: Reading, storage: Storage): Layout {
  const ran = new Map<number, Box>();
  for (const each of reading.executions)
    ran.set(each.ccwAddress, { ...each, address: each.ccwAddress });
  const walked = walkChain(
    firstCcwOf(reading),
    readerOf(reading, ran, storage),
    reading.start.device,
    MOST_CCWS,
  );
  for (const { address } of walked) ran.delete(address);
  const rest = [...ran.values()];
  const last = rest.findIndex(({ address }) => address === reading.executions.at(-1)?.ccwAddress);
  const end = last < 0 ? rest.length : Math.max(last + 1, MOST_CCWS);
  return { walked, boxes: [...walked, ...rest.slice(Math.max(end - MOST_CCWS, 0), end)] };
}

/** While a chain runs, it is as storage has it, but for the CCW that the channel holds. */
function readerOf(reading: Reading, ran: Map<number, Box>, storage: Storage): CcwReader {
  const recorded = (address: number): Ccw | undefined =>
    ran.get(address)?.ccw ?? reading.unreached.get(address);
  if (reading.csw || reading.brokenOff === 'reset') return recorded;
  const inStorage = ccwReader(storage.bytes);
  const held = reading.nextCcwAddress === undefined ? reading.executions.at(-1) : undefined;
  const isLoad = reading.start.caw === null;
  return (address) =>
    (isLoad || address === held?.ccwAddress ? recorded(address) : undefined) ?? inStorage(address);
}

export function numberOf({ boxes }: Layout, address: number): number {
  return boxes.findIndex((box) => box.address === address) + 1;
}

/** For a chain that has not been started. */
export function pictureInStorage(storage: Storage, setting: ChainSetting, labels: Labels): Chain {
  const walked = walkChain(setting.first, ccwReader(storage.bytes), setting.device, MOST_CCWS);
  return {
    ccws: walked.map((box, index) => boxOf(box, index, setting, labels)),
    links: linksOf({ walked, boxes: walked }, []),
    findings: checkChain(walked, setting),
  };
}

export function pictureOf(
  reading: Reading,
  layout: Layout,
  storage: Storage,
  labels: Labels,
): Chain {
  const { device, bounds, caw } = reading.start;
  const setting = {
    device,
    bounds,
    shared: DISK_INFORMATION_BLOCKS,
    first: firstCcwOf(reading),
    storageSize: storage.size,
  };
  const byAddress = new Map<number, Execution[]>(layout.boxes.map(({ address }) => [address, []]));
  for (const execution of reading.executions) byAddress.get(execution.ccwAddress)?.push(execution);

  const ccws = layout.boxes.map((box, index): ChainCcw => {
    const executions = byAddress.get(box.address) ?? [];
    const isFolded = isTic(box.ccw.command) || isSearch(device, box.command);
    return {
      ...boxOf(box, index, setting, labels),
      isPrefix: isPrefix(reading, box.address) || undefined,
      times: executions.reduce((sum, { times }) => sum + times, 0),
      firstTime: executions.at(0)?.time,
      runs: executions.slice(isFolded ? -1 : -MOST_RUNS).map((each) => runOf(reading, each)),
    };
  });
  // The chain that LOAD starts reads the rest of itself.
  const findings = caw === null ? [] : checkChain(layout.walked, setting);
  return { ccws, links: linksOf(layout, reading.executions), findings };
}

function boxOf(box: Box, index: number, { device }: ChainSetting, labels: Labels): ChainCcw {
  const { address, ccw, command, isDataChained } = box;
  const label = labels.nameOf(address);
  const isOwnCommand = !isDataChained || isTic(ccw.command);
  return {
    number: index + 1,
    ccwAddress: address,
    ccw,
    name: isOwnCommand
      ? commandName(device, ccw.command)
      : `${commandName(device, command)}, continued`,
    flags: isTic(ccw.command) ? [] : flagNames(ccw.flags),
    label: label?.includes('+') ? undefined : label,
    dataLabel: labels.nameOf(ccw.address),
    line: labels.lineOf?.(address),
    times: 0,
    runs: [],
  };
}

function runOf({ start }: Reading, execution: Execution): CcwRun {
  const { time, moved, direction, unitStatus, position, command, isDataChained } = execution;
  const data = dataOf(execution);
  return {
    time,
    moved,
    direction,
    data,
    decoded: decodeData(start.device, command, data, isDataChained),
    unitStatus,
    status: bitsOn(unitStatus, UnitStatus).join(', '),
    position,
  };
}

function kindOfLink(from: Execution, to: Execution): ChainLink['kind'] {
  if (isTic(from.ccw.command)) return 'tic';
  if (to.isDataChained) return 'data';
  return to.ccwAddress === from.ccwAddress + CCW_LENGTH ? 'command' : 'status-modifier';
}

function linksOf({ boxes, walked }: Layout, executions: readonly Execution[]): ChainLink[] {
  const numbers = new Map(boxes.map(({ address }, index) => [address, index + 1]));
  const links = new Map<number, ChainLink>();
  function add(
    fromAddress: number,
    toAddress: number,
    kind: ChainLink['kind'],
    times: number,
  ): void {
    const [from, to] = [numbers.get(fromAddress), numbers.get(toAddress)];
    if (!from || !to) return;
    const key = from * (boxes.length + 1) + to;
    links.set(key, { from, to, kind, times: times + (links.get(key)?.times ?? 0) });
  }

  for (const { address, exits } of walked)
    for (const { to, kind } of exits) add(address, to, kind, 0);
  for (let index = 1; index < executions.length; index++) {
    const [from, to] = [executions[index - 1], executions[index]];
    // A TIC with several turns is entered each time from the search that it leads to.
    add(from.ccwAddress, to.ccwAddress, kindOfLink(from, to), to.times);
  }
  return [...links.values()];
}
