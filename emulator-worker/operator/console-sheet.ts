/** The console sheet as text: what the system typed, `<<what the operator typed>>` and `## ACTION`. */
import type { ConsoleEvent } from '../machine/devices/console';
import { formatAction } from './action-notation';
import type { MachineRoom } from './machine-room';

export class ConsoleSheet {
  /** The line that the carrier is on, such as a prompt. An action goes on the sheet above it. */
  openLine = '';

  /** `write` is given each line once it is whole. */
  constructor(
    room: MachineRoom,
    private readonly write: (line: string) => void,
  ) {
    room.subscribe((event) => {
      if (event.kind === 'console') this.mark(event.event);
      if (event.kind === 'action') this.noteAction(formatAction(event.action));
    });
  }

  /** Tears the sheet off, with any prompt that is still waiting. */
  finish(): void {
    if (this.openLine) this.returnCarrier();
  }

  private mark(event: ConsoleEvent): void {
    if (event.kind === 'typing') {
      if (event.text === '\n') this.returnCarrier();
      else if (event.by === 'system') this.openLine += event.text;
    } else if (event.kind === 'read-ended') {
      if (event.ending === 'cancel') this.noteAction(`CANCEL ${event.text}`.trimEnd());
      else if (event.ending !== 'halt') this.openLine += `<<${event.text}>>`;
    }
  }

  private noteAction(text: string): void {
    if (text) this.write(`## ${text}`);
  }

  private returnCarrier(): void {
    const line = this.openLine;
    this.openLine = '';
    this.write(line);
  }
}
