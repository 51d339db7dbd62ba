/** Keys that are struck for the visitor: pasted lines, and the END that starts a submitted deck. */
import type { Typing } from '../../../shared/protocol/events';
import type { MachineRoom } from '../../operator/machine-room';
import { OperatorError } from '../../operator/operator-error';
import { partitionsWithJobs } from './room-view';

const PROMPT = 'BG ';

/** After these, job control wants only to be told that there are cards. */
const AWAITS_CARDS = /^BG (1I00A|1C00A)/;

function textOf(line: readonly Typing[]): string {
  return line.map(({ text }) => text).join('');
}

/** Each room has its own. */
export class Typist {
  /** The last has no END after it. */
  private lines: string[] = [];
  private isDeckWaiting = false;

  constructor(
    private readonly room: MachineRoom,
    private readonly warn: (message: string) => void,
  ) {
    room.subscribe((heard) => {
      if (heard.kind === 'about-to-load') this.stop();
    });
  }

  paste(text: string): void {
    const { room } = this;
    // The room refuses this in its own words.
    if (!room.isKeyboardUnlocked && room.needsOperator) room.perform({ kind: 'type', text });
    const [first, ...rest] = text.replaceAll('\t', ' ').split(/\r\n?|\n/);
    this.lines.push((this.lines.pop() ?? '') + first);
    this.lines = this.lines.concat(rest);
    this.act();
  }

  /** END at any other prompt would be an answer, and might cancel a job. */
  startDeck(): void {
    if (this.isAtPrompt && !partitionsWithJobs(this.room).includes('BG'))
      return this.room.perform({ kind: 'end' });
    this.isDeckWaiting = true;
    this.act();
  }

  stop(): void {
    this.lines = [];
    this.isDeckWaiting = false;
  }

  /** Call whenever the machine has run. */
  act(): void {
    if (this.lines.length > 0) this.typeLine();
    if (!this.isDeckWaiting) return;
    if (this.room.firstReader.cardsInHopper === 0) {
      this.isDeckWaiting = false;
    } else if (this.isAtPrompt && AWAITS_CARDS.test(textOf(this.room.output.lastLine))) {
      this.isDeckWaiting = false;
      this.room.perform({ kind: 'end' });
    }
  }

  private get isAtPrompt(): boolean {
    return this.room.isKeyboardUnlocked && textOf(this.room.output.openLine) === PROMPT;
  }

  private typeLine(): void {
    const { room, lines } = this;
    if (lines.length === 1 && lines[0] === '') return void lines.pop();
    if (!room.isKeyboardUnlocked && !room.needsOperator) return;
    try {
      const [text] = lines.splice(0, 1);
      if (lines.length > 0) room.enter(text);
      else room.perform({ kind: 'type', text });
    } catch (error) {
      if (!(error instanceof OperatorError)) throw error;
      this.lines = [];
      this.warn(`The rest of the pasted text was not typed. ${error.message}`);
    }
  }
}
