/** An operation's events, read back as the CCWs that it executed. */
import { type Ccw, CCW_LENGTH, commandClass } from '../../../../shared/ccw';
import { type Csw, UnitStatus } from '../../../../shared/csw';
import { isTic } from '../../../../shared/debugger/commands';
import type { MediumPosition } from '../../../../shared/protocol/debugger-trace';
import { joinBytes } from '../../../media/bytes';
import type { TraceEvent } from '../recording/event-log';
import type { Start } from '../recording/operation-table';
import type { Trace } from '../recording/trace';

/** One fetch of a CCW, or with `times` the turns of a search loop. */
export interface Execution {
  readonly ccwAddress: number;
  readonly ccw: Ccw;
  readonly isDataChained: boolean;
  /** The command in progress, which under data chaining is an earlier CCW's. */
  readonly command: number;
  time: number;
  times: number;
  direction: 'in' | 'out' | 'none';
  moved: number;
  excess: number;
  pieces: Uint8Array[];
  /** Where its next byte would have gone, or come from. */
  nextDataAddress: number;
  unitStatus: number;
  /** Whether the device's first answer was other than a refusal. */
  wasAccepted: boolean;
  position?: MediumPosition;
}

export interface Reading {
  readonly id: number;
  readonly start: Start;
  readonly executions: Execution[];
  readonly unreached: Map<number, Ccw>;
  readonly lines: { page: number; line: number }[];
  /** Once the channel program is over. It includes any later status. */
  csw?: Csw;
  sense?: Uint8Array;
  ccb?: Uint8Array;
  brokenOff?: 'halt' | 'reset';
  /** Between two commands: the CCW that the channel will fetch. */
  nextCcwAddress?: number;
}

/** With a `limit`, from the latest events only. */
export function readOperation(trace: Trace, id: number, limit?: number): Reading {
  const start = trace.operations.start(id);
  const reading: Reading = { id, start, executions: [], unreached: new Map(), lines: [] };
  for (const event of trace.eventsOf(id, limit)) take(reading, event);
  return reading;
}

/** As they lie in storage. */
export function dataOf({ pieces, command }: Execution): Uint8Array {
  return joinBytes(commandClass(command) === 'read-backward' ? pieces.toReversed() : pieces);
}

/** The executions that make up the last command: more than one under data chaining. */
export function lastCommand({ executions }: Reading): Execution[] {
  const head = executions.findLastIndex((each) => !each.isDataChained && !isTic(each.ccw.command));
  return executions.slice(Math.max(head, 0)).filter((each) => !isTic(each.ccw.command));
}

function take(reading: Reading, event: TraceEvent): void {
  const { executions } = reading;
  const last = executions.at(-1);
  switch (event.kind) {
    case 'ccw':
      reading.nextCcwAddress = undefined;
      executions.push(executionOf(event, last));
      return;
    case 'turn':
      reading.nextCcwAddress = undefined;
      for (const each of executions.slice(-2)) {
        Object.assign(each, { times: each.times + 1, time: event.time, unitStatus: 0 });
      }
      return;
    case 'data':
      return last && takeData(last, event);
    case 'excess':
      if (last) last.excess = (last.times > 1 ? 0 : last.excess) + event.length;
      return;
    case 'status':
      return takeStatus(reading, event);
    case 'end':
      reading.nextCcwAddress = undefined;
      reading.csw = event.csw;
      return;
    case 'unreached':
      reading.unreached.set(event.ccwAddress, event.ccw);
      return;
    case 'sense':
    case 'ccb':
      reading[event.kind] = event.bytes;
      return;
    case 'line':
      reading.lines.push(event);
      return;
    default:
      reading.brokenOff = event.kind;
  }
}

function executionOf(
  { ccwAddress, ccw, isDataChained, time }: Extract<TraceEvent, { kind: 'ccw' }>,
  last: Execution | undefined,
): Execution {
  return {
    ccwAddress,
    ccw,
    isDataChained,
    command: isDataChained && last ? last.command : ccw.command,
    time,
    times: 1,
    direction: 'none',
    moved: 0,
    excess: 0,
    pieces: [],
    nextDataAddress: ccw.address,
    unitStatus: 0,
    wasAccepted: true,
  };
}

function takeData(execution: Execution, event: Extract<TraceEvent, { kind: 'data' }>): void {
  // A loop that has been gone back into records its argument afresh.
  if (execution.times > 1) Object.assign(execution, { moved: 0, pieces: [] });
  const isBackward = commandClass(execution.command) === 'read-backward';
  execution.direction = event.direction;
  execution.moved += event.length;
  execution.pieces.push(event.bytes);
  execution.nextDataAddress = isBackward ? event.address - 1 : event.address + event.length;
}

function takeStatus(reading: Reading, event: Extract<TraceEvent, { kind: 'status' }>): void {
  const { csw } = reading;
  const { unitStatus } = event;
  if (csw) reading.csw = { ...csw, unitStatus: csw.unitStatus | unitStatus };
  const last = reading.executions.at(-1);
  if (!last) return;
  if (last.unitStatus === 0) last.wasAccepted = (unitStatus & UnitStatus.ChannelEnd) !== 0;
  last.unitStatus |= unitStatus;
  last.position = event.position;
  if (!event.chains) return;
  const skipped = unitStatus & UnitStatus.StatusModifier ? CCW_LENGTH : 0;
  reading.nextCcwAddress = last.ccwAddress + CCW_LENGTH + skipped;
}
