/** A program that reads the recorder file has recording suspended (DOS Logical Transients, chart NG). */
import type { Task } from '../../runtime/task';

export function suspendRecording({ tables: { sdrTable }, key }: Task): void {
  sdrTable.wasReady ||= sdrTable.readyForRecording;
  sdrTable.readyForRecording = false;
  sdrTable.suspendedBy = key;
}

/** The terminator does this too, for a program that ends without having done it. */
export function resumeRecording({ tables: { sdrTable }, key }: Task): void {
  if (sdrTable.suspendedBy !== key) return;
  sdrTable.readyForRecording = sdrTable.wasReady;
  sdrTable.wasReady = false;
  sdrTable.suspendedBy = 0;
}
