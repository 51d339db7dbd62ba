/** One machine's trace, kept up through going back in time, which replaces its room. */
import type { MachineRoom } from '../machine-room';
import type { Watcher } from './recording/device-recorder';
import { Recorder } from './recording/recorder';
import { Trace } from './recording/trace';

export class Tracing {
  private recorder: Recorder;

  /** `earlierActions` is how many of the operator's actions came before the tracing began. */
  constructor(
    room: MachineRoom,
    readonly trace: Trace = new Trace(),
    private readonly earlierActions: number = 0,
  ) {
    this.recorder = new Recorder(room, trace);
  }

  get room(): MachineRoom {
    return this.recorder.room;
  }

  watch(watcher: Watcher): void {
    this.recorder.watcher = watcher;
  }

  /** `room` stands at an earlier moment of the same run, after so many of the operator's actions. */
  wentBack(room: MachineRoom, actions: number): void {
    const { watcher } = this.recorder;
    this.recorder.detach();
    this.trace.cutAfter(room.now, Math.max(actions - this.earlierActions, 0));
    this.recorder = new Recorder(room, this.trace);
    this.recorder.watcher = watcher;
  }

  detach(): void {
    this.recorder.detach();
  }
}
