/** A person at a terminal, as the operator. The sheet scrolls up above the line that they type. */
import {
  clearScreenDown,
  createInterface,
  cursorTo,
  type Interface,
  type Key,
  moveCursor,
} from 'node:readline';
import { ACTION_USAGES } from '../../operator/action-notation';
import type { TerminalStreams } from './surroundings';

const KEYS_HINT = [
  'You are the operator. Enter: END, Ctrl-R: REQUEST, Ctrl-X: CANCEL, Ctrl-D: leave',
  'Actions: ## MOUNT 180 reel.aws, ## READER 00C job.jcl, ## HELP for the rest',
];

export interface TerminalListener {
  /** A line in the script notation. */
  said(line: string): void;
  left(): void;
  interrupted(): void;
}

export class Terminal {
  private readonly lines: Interface;
  private isPromptShown = false;
  private isClosed = false;

  constructor(
    private readonly streams: TerminalStreams,
    private readonly listener: TerminalListener,
  ) {
    this.lines = createInterface({ ...streams, terminal: true, prompt: '' });
    this.lines.on('line', (line) => this.entered(line));
    this.lines.on('SIGINT', () => listener.interrupted());
    this.lines.on('close', () => {
      this.isClosed = true;
      listener.left();
    });
    streams.input.on('keypress', this.pressed);
    for (const line of KEYS_HINT) this.print(line);
  }

  print(line: string): void {
    this.hidePrompt();
    this.streams.output.write(`${line}\n`);
  }

  /** Shows `prompt` with whatever is being typed after it. */
  showPrompt(prompt: string): void {
    if (this.isClosed || (this.isPromptShown && prompt === this.lines.getPrompt())) return;
    this.hidePrompt();
    // The editor begins by going up as many rows as it last drew.
    this.streams.output.write('\n'.repeat(this.lines.getCursorPos().rows));
    this.lines.setPrompt(prompt);
    this.lines.prompt(true);
    this.isPromptShown = true;
  }

  close(): void {
    this.hidePrompt();
    this.streams.input.off('keypress', this.pressed);
    this.lines.close();
  }

  private hidePrompt(): void {
    if (this.isPromptShown || this.lines.line)
      this.eraseUp(this.isPromptShown ? this.lines.getCursorPos().rows : 0);
    this.isPromptShown = false;
  }

  private eraseUp(rows: number): void {
    const { output } = this.streams;
    moveCursor(output, 0, -rows);
    cursorTo(output, 0);
    clearScreenDown(output);
  }

  /** The echo is erased, since the sheet will show the line in its own notation. */
  private entered(line: string): void {
    const { columns = Infinity } = this.streams.output as { columns?: number };
    this.eraseUp(1 + Math.floor((this.lines.getPrompt().length + line.length) / columns));
    this.isPromptShown = false;
    if (/^##\s*(HELP|\?)?\s*$/i.test(line)) {
      for (const text of [...KEYS_HINT, ...ACTION_USAGES.map((usage) => `  ## ${usage}`)])
        this.print(text);
      this.showPrompt(this.lines.getPrompt());
    } else if (line.startsWith('##')) {
      this.listener.said(`## ${line.slice(2).trim()}`);
    } else {
      this.listener.said(/^<<.*>>$/.test(line) ? line : `<<${line}>>`);
    }
  }

  private readonly pressed = (_text: string | undefined, key: Key | undefined): void => {
    if (!key?.ctrl) return;
    if (key.name === 'r') this.listener.said('## REQUEST');
    if (key.name === 'x') {
      const { line } = this.lines;
      this.lines.write(null, { ctrl: true, name: 'e' });
      this.lines.write(null, { ctrl: true, name: 'u' });
      this.listener.said(`## CANCEL ${line}`);
    }
  };
}
