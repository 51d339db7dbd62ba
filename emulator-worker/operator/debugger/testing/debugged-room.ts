/** DOS under the debugger, with no host. It cannot go back. */
import type { Stop } from '../../../../shared/protocol/debugger-control';
import { SECOND } from '../../../machine/clock';
import { TestOperator } from '../../testing/test-operator';
import type { Timekeeper } from '../control/control';
import { Debugger } from '../debugger';
import { Trace, type TraceSize } from '../recording/trace';
import { Tracing } from '../tracing';

export class DebuggedRoom implements Timekeeper {
  readonly debugger: Debugger;
  isHeld = false;

  constructor(
    readonly operator: TestOperator = new TestOperator(),
    size?: TraceSize,
  ) {
    this.debugger = new Debugger(new Tracing(operator.room, new Trace(size)), this);
  }

  static withDos(size?: TraceSize): DebuggedRoom {
    const room = new DebuggedRoom(new TestOperator(), size);
    room.operator.loadDos();
    return room;
  }

  hold(): void {
    this.isHeld = true;
    this.operator.room.interruptRun();
  }

  release(): void {
    this.isHeld = false;
  }

  goBack(): never {
    throw new Error('This room keeps no history');
  }

  submit(deck: string): Stop | null {
    this.operator.briefly((operator) => operator.runDeck(deck));
    return this.run();
  }

  /** Runs to the next stop, or gives null once only the operator can wake the machine. */
  run(): Stop | null {
    const { room } = this.operator;
    while (!this.isHeld && !room.needsOperator) room.run(room.now + SECOND);
    return this.debugger.control.stop;
  }

  resume(): Stop | null {
    this.debugger.control.resume();
    return this.run();
  }
}
