/** A printer's paper as plain text, with a form feed before each new page. */
import type { PrintedLine } from '../../shared/protocol/events';

/** The two as one line, unless different characters fall on the same position. */
function merged(under: string, over: string): string | undefined {
  let text = '';
  for (let i = 0; i < Math.max(under.length, over.length); i++) {
    const [below, above] = [under[i] ?? ' ', over[i] ?? ' '];
    if (below !== ' ' && above !== ' ' && below !== above) return undefined;
    text += above === ' ' ? below : above;
  }
  return text;
}

export class PrinterText {
  private page = 1;
  /** The first line of the page that has not been written. */
  private line = 1;

  /** The last line printed, which is kept back since it may yet be printed over. */
  private held: string | undefined;

  constructor(private readonly write: (text: string) => void) {}

  /** Characters that strike each other follow a carriage return, as on a teleprinter. */
  print({ page, line, text }: PrintedLine): void {
    if (this.held !== undefined && page === this.page && line === this.line) {
      const both = merged(this.held, text);
      if (both === undefined) this.write(`${this.held}\r`);
      this.held = both ?? text;
      return;
    }
    this.finish();
    if (page > this.page) this.line = 1;
    this.write('\f'.repeat(page - this.page) + '\n'.repeat(Math.max(line - this.line, 0)));
    this.page = page;
    this.line = line;
    this.held = text;
  }

  /** Writes the line that is kept back. */
  finish(): void {
    if (this.held === undefined) return;
    this.write(`${this.held}\n`);
    this.held = undefined;
    this.line++;
  }
}
