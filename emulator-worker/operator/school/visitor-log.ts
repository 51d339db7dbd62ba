/** When the visitor has acted, and how long the machine has stood waiting for them. */
import type { OperatorAction } from '../../../shared/protocol/actions';
import type { Moment } from '../../../shared/protocol/history';
import type { History } from '../history/history';
import { OperatorError } from '../operator-error';

interface Spell {
  readonly from: number;
  until?: number;
}

/** A line that has been begun is one turn, with the key that ends it. */
export function leavesLineOpen({ kind }: OperatorAction): boolean {
  return kind === 'type' || kind === 'backspace';
}

export class VisitorLog {
  readonly began: number;
  timesBack = 0;

  /** The moment before each turn. */
  private turns: Moment[] = [];
  private idleSpells: Spell[] = [];
  private isLineOpen = false;
  private isApart = false;
  private unsubscribe: () => void;

  constructor(
    private readonly history: History,
    private readonly acted: () => void,
  ) {
    this.began = history.room.now;
    this.unsubscribe = this.listen();
  }

  /** Machine time, up to `time`. */
  idleTime(time: number): number {
    const spells = this.idleSpells.map(({ from, until = time }) => Math.min(until, time) - from);
    return spells.reduce((sum, length) => sum + Math.max(0, length), 0);
  }

  noteIdleness(): void {
    const { room } = this.history;
    const latest = this.idleSpells.at(-1);
    const wasIdle = latest !== undefined && latest.until === undefined;
    if (room.needsOperator && !wasIdle) this.idleSpells.push({ from: room.now });
    if (!room.needsOperator && wasIdle) latest.until = room.now;
  }

  lastTurnBefore({ entries }: Moment): Moment | undefined {
    return this.turns.findLast((turn) => turn.entries < entries);
  }

  /** What is done to the room within `work` is not the visitor's doing. */
  apart<Result>(work: () => Result): Result {
    this.isApart = true;
    try {
      return work();
    } finally {
      this.isApart = false;
    }
  }

  /** A fault that finds nothing to strike, such as a bad spot with no reel, passes by. */
  mishap(action: OperatorAction): void {
    try {
      this.apart(() => this.history.room.perform(action));
    } catch (error) {
      if (!(error instanceof OperatorError)) throw error;
    }
  }

  wentBack(): void {
    const { time, entries } = this.history.now;
    this.timesBack++;
    this.turns = this.turns.filter((turn) => turn.entries < entries);
    this.idleSpells = this.idleSpells
      .filter(({ from }) => from <= time)
      .map(({ from, until = time }) => ({ from, until: Math.min(until, time) }));
    this.isLineOpen = false;
    this.unsubscribe();
    this.unsubscribe = this.listen();
  }

  close(): void {
    this.unsubscribe();
  }

  private listen(): () => void {
    return this.history.room.subscribe((event) => {
      if (event.kind !== 'action' || this.isApart) return;
      const before = { time: event.time, entries: this.history.now.entries - 1 };
      if (!this.isLineOpen) this.turns.push(before);
      this.isLineOpen = leavesLineOpen(event.action);
      this.acted();
    });
  }
}
