/** Writes out a whole run's trace, each operation before the buffer can lose it. */
import type { TraceFormat } from '../../../shared/protocol/debugger';
import type { MachineRoom } from '../machine-room';
import { TRACE_WRITERS } from './showing/export';
import { Operations } from './showing/operations';
import { Tracing } from './tracing';

/** An operation waits until so many have followed, for its device end and its CCB. */
const USUAL_LAG = 64;

/** One that is still under way after so many is written as it stands. */
const LONGEST_LAG = 900;

/** Gives the function to call at the end of the run. */
export function streamTrace(
  room: MachineRoom,
  format: TraceFormat,
  write: (text: string) => void,
): () => void {
  const tracing = new Tracing(room);
  const { trace } = tracing;
  const operations = new Operations(tracing);
  const writer = TRACE_WRITERS[format];
  let next = 0;
  let isFirst = true;

  function writeUpTo(end: number, mayWait: boolean): void {
    for (next = Math.max(next, trace.firstId); next < end; next++) {
      const isOver = trace.operations.endTimes[trace.operations.ring.slot(next)] < Infinity;
      if (mayWait && !isOver && trace.nextId - next < LONGEST_LAG) return;
      write(writer.operation(operations.detail(next), isFirst));
      isFirst = false;
    }
  }

  write(writer.head);
  tracing.watch({ started: (id) => writeUpTo(id - USUAL_LAG, true) });
  return () => {
    writeUpTo(trace.nextId, false);
    write(writer.foot);
    tracing.detach();
  };
}
