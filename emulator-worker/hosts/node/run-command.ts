/** `ten52 run`: runs the machine flat out, under a script or a person, and puts its media away. */
import { setImmediate } from 'node:timers/promises';
import { MILLISECOND } from '../../machine/clock';
import { ConsoleSheet } from '../../operator/console-sheet';
import type { MachineRoom } from '../../operator/machine-room';
import { naming } from '../../operator/operator-error';
import { parseStep, type ScriptStep } from '../../operator/script';
import { type PlayerStatus, ScriptPlayer } from '../../operator/script-player';
import type { RunOptions } from './arguments';
import { isRefusal } from './files';
import { Installation } from './installation';
import { stepsOf } from './run-steps';
import { ExitStatus, type Surroundings, warningLines } from './surroundings';
import { Terminal } from './terminal';
import { leftUnanswered } from './unanswered';

/** Machine time between looks at the real clock. */
const STRIDE = 200 * MILLISECOND;

/** Real milliseconds between looks at the keyboard and at signals. */
const SLICE = 25;

/** The longest delay that a timer takes, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

const LINES_REMEMBERED = 5;

class Run {
  private readonly installation: Installation;
  private readonly room: MachineRoom;
  private readonly sheet: ConsoleSheet;
  private readonly deadline: number;
  private player: ScriptPlayer;
  private terminal: Terminal | undefined;
  private unwritten = '';
  private lastLines: string[] = [];
  private hasPersonLeft = false;
  private wereMediaSaved = true;
  private wake: (() => void) | undefined;

  constructor(
    private readonly options: RunOptions,
    private readonly surroundings: Surroundings,
  ) {
    this.deadline = this.surroundings.now() + (options.timeout ?? Infinity) * 1000;
    this.installation = new Installation(options, {
      ...surroundings,
      warn: (message) => this.warn(message),
    });
    this.room = this.installation.room;
    const steps = stepsOf(this.room, options, surroundings.warn);
    for (const step of steps) this.readAhead(step);
    this.installation.openOutput();
    this.player = new ScriptPlayer(this.room, steps);
    this.sheet = new ConsoleSheet(this.room, (line) => this.writeLine(line));
  }

  async play(): Promise<number> {
    const { terminal, stop } = this.surroundings;
    stop.signal.addEventListener('abort', () => this.wake?.());
    if (terminal && this.options.script === undefined) {
      this.terminal = new Terminal(terminal, {
        said: (line) => this.hear(line),
        left: () => this.seeOff(),
        interrupted: () => stop.abort(ExitStatus.Interrupted),
      });
    }
    try {
      const status = await this.runToEnd();
      return this.putAway() ? status : ExitStatus.Refused;
    } catch (error) {
      this.putAway();
      throw error;
    }
  }

  private readAhead(step: ScriptStep): void {
    if (step.kind !== 'action') return;
    const read = (): void => this.installation.readAhead(step.action);
    if (step.action.kind === 'feed' && this.options.decks.includes(step.action.deck)) read();
    else naming(step.place, read);
  }

  private async runToEnd(): Promise<number> {
    const { signal } = this.surroundings.stop;
    for (;;) {
      const status = this.runSlice();
      this.flush();
      const isAttended =
        this.terminal && !this.hasPersonLeft && this.room.machine.state !== 'disabled-wait';
      const isIdle = status.kind === 'ended' || status.kind === 'stuck';
      if (isIdle && !isAttended) return this.conclude(status);
      if (isIdle) await this.awaitPerson(status);
      else await setImmediate();
      if (signal.aborted) return signal.reason as number;
      if (this.surroundings.now() >= this.deadline) return this.timeOut();
    }
  }

  private runSlice(): PlayerStatus {
    const end = this.surroundings.now() + SLICE;
    for (;;) {
      const status = this.player.advance(this.room.now + STRIDE);
      if (status.kind === 'ended' || status.kind === 'stuck' || this.surroundings.now() >= end)
        return status;
    }
  }

  private conclude(status: PlayerStatus): number {
    const { room, options } = this;
    const unanswered = this.terminal ? undefined : leftUnanswered(room, this.lastLines);
    this.tearOffSheet();
    if (status.kind === 'stuck') {
      this.warn(status.message);
      return ExitStatus.Failed;
    }
    const hasFailed = room.machine.state === 'loading' || room.machine.cpu.isInInterruptionLoop;
    if (hasFailed || room.machine.state === 'disabled-wait') this.warn(room.whyIdle());
    if (options.script === undefined) {
      for (const note of [unanswered, ...this.installation.output.losses])
        if (note) this.warn(note);
    }
    return hasFailed ? ExitStatus.Failed : ExitStatus.Ended;
  }

  private timeOut(): number {
    const step = this.player.nextStep;
    const waiting = step ? `; ${step.place}: ${step.source} was still waiting` : '';
    this.tearOffSheet();
    this.warn(`the timeout of ${this.options.timeout} s has passed${waiting}`);
    return ExitStatus.Failed;
  }

  private async awaitPerson(status: PlayerStatus): Promise<void> {
    if (status.kind === 'stuck') {
      this.warn(`${status.step.source} was not done. ${status.cause}`);
      this.player = new ScriptPlayer(this.room, []);
    } else if (!this.room.isKeyboardUnlocked) {
      this.warn(this.room.whyIdle());
    }
    this.wereMediaSaved = this.installation.media.save() && this.wereMediaSaved;
    this.flush();

    const delay = Math.min(this.deadline - this.surroundings.now() + 1, LONGEST_DELAY);
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, delay);
    });
    clearTimeout(timer);
  }

  /** What a person does is done at once, unless it has to wait its turn behind typing. */
  private hear(line: string): void {
    try {
      const step = parseStep(line);
      const isAtOnce =
        !this.player.nextStep ||
        (line === '## REQUEST' && this.player.nextStep.place === 'terminal');
      if (step?.kind === 'action' && isAtOnce) this.room.perform(step.action);
      else if (step) this.player.add([{ ...step, place: 'terminal', source: line }]);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.warn(error.message);
    }
    this.wake?.();
  }

  /** The work in hand is finished first. Ctrl-C, now a signal again, ends a job that never would. */
  private seeOff(): void {
    this.hasPersonLeft = true;
    this.wake?.();
  }

  private writeLine(line: string): void {
    const isOperators = line.startsWith('## ') || line.endsWith('>>');
    this.lastLines = isOperators ? [] : [...this.lastLines, line].slice(-LINES_REMEMBERED);
    if (this.terminal) this.terminal.print(line);
    else this.unwritten += `${line}\n`;
  }

  private warn(message: string): void {
    this.writeSheet();
    if (this.terminal) this.terminal.print(warningLines(message).join('\n'));
    else this.surroundings.warn(message);
  }

  private writeSheet(): void {
    if (this.unwritten) this.surroundings.write(this.unwritten);
    this.unwritten = '';
  }

  private flush(): void {
    this.writeSheet();
    this.installation.output.flush();
    this.terminal?.showPrompt(this.sheet.openLine);
  }

  private tearOffSheet(): void {
    this.sheet.finish();
    this.writeSheet();
    this.terminal?.close();
    this.terminal = undefined;
  }

  private putAway(): boolean {
    this.tearOffSheet();
    const results = [
      this.wereMediaSaved,
      this.installation.media.save(),
      this.installation.output.close(),
      this.installation.trace?.close() ?? true,
    ];
    return results.every(Boolean);
  }
}

/** Gives the exit status. Bad usage and unreadable files are thrown, before anything is changed. */
export function runCommand(options: RunOptions, surroundings: Surroundings): Promise<number> {
  return new Run(options, surroundings).play();
}
