/** How much a room has typed and printed, which tells how much paper going back must take away. */
import type { Typing } from '../../shared/protocol/events';
import type { PaperChange } from '../../shared/protocol/history';

export class OutputTally {
  /** The lines that the carrier has left. */
  sheetLines = 0;
  lastLine: readonly Typing[] = [];
  openLine: readonly Typing[] = [];

  /** By device address. */
  readonly printedLines = new Map<number, number>();

  type({ by, text }: Typing): void {
    if (text === '\n') {
      this.sheetLines++;
      this.lastLine = this.openLine;
      this.openLine = [];
      return;
    }
    const last = this.openLine.at(-1);
    const before = last?.by === by ? last.text : '';
    const run = { by, text: text === '\b' ? before.slice(0, -1) : before + text };
    const earlier = last?.by === by ? this.openLine.slice(0, -1) : this.openLine;
    this.openLine = run.text === '' ? earlier : [...earlier, run];
  }

  print(deviceAddress: number): void {
    this.printedLines.set(deviceAddress, (this.printedLines.get(deviceAddress) ?? 0) + 1);
  }

  takeBackTo(earlier: OutputTally): PaperChange {
    return {
      kind: 'take-back',
      sheetLines: this.sheetLines - earlier.sheetLines,
      openLine: earlier.openLine,
      printed: Array.from(this.printedLines, ([deviceAddress, lines]) => ({
        deviceAddress,
        lines: lines - (earlier.printedLines.get(deviceAddress) ?? 0),
      })),
    };
  }
}
