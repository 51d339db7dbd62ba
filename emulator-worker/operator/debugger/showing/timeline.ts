/** Lanes for the CPU, the channels and the devices, with no more spans than there is room to draw. */
import { deviceTitle } from '../../../../shared/debugger/commands';
import { cuu } from '../../../../shared/format';
import type { Lane, Outcome, Span, Timeline } from '../../../../shared/protocol/debugger-trace';
import { CPU_USERS, CpuUser, type Trace } from '../recording/trace';
import type { Operations } from './operations';

const MOST_COLUMNS = 4000;
const OUTCOMES: readonly Outcome[] = ['normal', 'running', 'unusual', 'bad'];

type Growing = { -readonly [Field in keyof Span]: Span[Field] };

/** Takes spans in the order of their starts. Until `finish`, `busy` is a time and not a share. */
class SpanMerger {
  private readonly spans: Growing[] = [];
  private longestPart = 0;

  constructor(private readonly columnWidth: number) {}

  add(span: Growing): void {
    const { columnWidth } = this;
    const last = this.spans.at(-1);
    const isNarrow = span.busy < columnWidth && last && last.to - last.from < columnWidth;
    if (!last || !((isNarrow && span.from - last.from < columnWidth) || span.from < last.to)) {
      this.spans.push(span);
      this.longestPart = span.busy;
      return;
    }
    last.busy += Math.max(span.to - Math.max(span.from, last.to), 0);
    last.to = Math.max(last.to, span.to);
    last.count++;
    last.isSystem &&= span.isSystem;
    if (span.busy > this.longestPart) last.label = span.label;
    this.longestPart = Math.max(this.longestPart, span.busy);
    const rank = (outcome: Outcome | undefined): number => OUTCOMES.indexOf(outcome ?? 'normal');
    if (rank(span.outcome) > rank(last.outcome)) last.outcome = span.outcome;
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
    const until = (endTime: number): Growing => {
      const end = Math.max(Math.min(endTime, now), start);
      return {
        from: start,
        to: end,
        label: '',
        outcome,
        operationId: id,
        isSystem,
        count: 1,
        busy: end - start,
      };
    };
    lane.merger.add(until(table.endTimes[slot]));
    if (table.channelEndTimes[slot] >= from) channel.add(until(table.channelEndTimes[slot]));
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
    merger.add({ from: start, to: end, label: CPU_USERS[user], count: 1, busy: end - start });
  }
  return { kind: 'cpu', address: 0, title: 'CPU', spans: merger.finish(({ label }) => label) };
}
