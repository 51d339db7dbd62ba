/** Lanes for the CPU, the channels and the devices, with no more spans than there is room to draw. */
import { deviceTitle } from '../../../../shared/debugger/commands';
import { cuu } from '../../../../shared/format';
import type { Lane, Outcome, Span, Timeline } from '../../../../shared/protocol/debugger-trace';
import { CPU_USERS, CpuUser, type Trace } from '../recording/trace';
import type { Operations } from './operations';

const MOST_COLUMNS = 4000;
const GRAVITY: Readonly<Record<Outcome, number>> = { normal: 0, running: 1, unusual: 2, bad: 3 };

type Growing = { -readonly [Field in keyof Span]: Span[Field] };

/** Takes spans in the order of their starts. Until `finish`, `busy` is a time and not a share. */
class SpanMerger {
  private readonly spans: Growing[] = [];
  private last: Growing | undefined;
  private longestPart = 0;

  constructor(private readonly columnWidth: number) {}

  /** Gives the span that it has become part of. */
  add(from: number, to: number, label: string): Growing {
    const { columnWidth, last } = this;
    const length = to - from;
    const isCrowded = last && length < columnWidth && from - last.from < columnWidth;
    if (!last || !(isCrowded || from < last.to)) {
      this.last = {
        from,
        to,
        label,
        count: 1,
        busy: length,
        operationId: undefined,
        outcome: undefined,
        isSystem: undefined,
      };
      this.spans.push(this.last);
      this.longestPart = length;
      return this.last;
    }
    last.busy += Math.max(to - Math.max(from, last.to), 0);
    last.to = Math.max(last.to, to);
    last.count++;
    if (length > this.longestPart) last.label = label;
    this.longestPart = Math.max(this.longestPart, length);
    return last;
  }

  addOperation(from: number, to: number, id: number, outcome: Outcome, isSystem: boolean): void {
    const span = this.add(from, Math.max(to, from), '');
    span.operationId ??= id;
    span.isSystem = isSystem && (span.isSystem ?? true);
    if (GRAVITY[outcome] >= GRAVITY[span.outcome ?? 'normal']) span.outcome = outcome;
  }

  finish(label: (span: Span) => string): Span[] {
    return this.spans.map((span) => ({
      ...span,
      label: label(span),
      busy: span.to > span.from ? span.busy / (span.to - span.from) : 1,
    }));
  }
}

export function timelineOf(
  operations: Operations,
  now: number,
  from: number,
  to: number,
  columns: number,
): Timeline {
  const { trace } = operations;
  const table = trace.operations;
  const width = (to - from) / Math.max(1, Math.min(columns, MOST_COLUMNS));
  const channels = new Map<number, SpanMerger>();
  const devices = new Map<number, { title: string; merger: SpanMerger }>();

  for (let id = trace.firstId; id < trace.nextId; id++) {
    const slot = table.ring.slot(id);
    const { deviceAddress, device, names } = table.settings[slot];
    const channel = channels.get(deviceAddress >> 8) ?? new SpanMerger(width);
    let lane = devices.get(deviceAddress);
    if (!lane) {
      lane = {
        title: `${cuu(deviceAddress)} ${deviceTitle(device)}`,
        merger: new SpanMerger(width),
      };
      devices.set(deviceAddress, lane);
      channels.set(deviceAddress >> 8, channel);
    }
    const start = table.startTimes[slot];
    if (start > to || table.endTimes[slot] < from) continue;
    const outcome = operations.outcomeOf(id);
    const isSystem = names?.system !== undefined;
    const channelEnd = Math.min(table.channelEndTimes[slot], now);
    lane.merger.addOperation(start, Math.min(table.endTimes[slot], now), id, outcome, isSystem);
    if (channelEnd >= from) channel.addOperation(start, channelEnd, id, outcome, isSystem);
  }

  const label = ({ count, operationId = 0 }: Span): string =>
    count === 1 ? operations.commandsOf(operationId) : `${count} operations`;
  const byNumber = <Value>(map: Map<number, Value>): [number, Value][] =>
    [...map].sort(([a], [b]) => a - b);
  const lanes = byNumber(channels).flatMap(([number, merger]): Lane[] => [
    { kind: 'channel', address: number, title: `Channel ${number}`, spans: merger.finish(label) },
    ...byNumber(devices)
      .filter(([address]) => address >> 8 === number)
      .map(([address, lane]): Lane => ({
        kind: 'device',
        address,
        title: lane.title,
        spans: lane.merger.finish(label),
      })),
  ]);
  return { from, to, lanes: [cpuLane(trace, now, from, to, width), ...lanes] };
}

function cpuLane(trace: Trace, now: number, from: number, to: number, width: number): Lane {
  const { cpuRing: ring, cpuTimes, cpuUsers } = trace;
  const merger = new SpanMerger(width);
  const first = Math.max(ring.firstAfter(cpuTimes, from) - 1, ring.first);
  const last = ring.firstAfter(cpuTimes, to);
  for (let serial = first; serial < last; serial++) {
    const user = cpuUsers[ring.slot(serial)];
    const start = cpuTimes[ring.slot(serial)];
    const end = ring.has(serial + 1) ? cpuTimes[ring.slot(serial + 1)] : now;
    if (user === CpuUser.Nobody || end <= start) continue;
    merger.add(start, end, CPU_USERS[user]);
  }
  return { kind: 'cpu', address: 0, title: 'CPU', spans: merger.finish(({ label }) => label) };
}
