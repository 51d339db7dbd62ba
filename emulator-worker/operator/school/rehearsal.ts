/** Plays a scenario with nobody watching: its stand-in, its model solution and its mistakes. */
import { SECOND } from '../../machine/clock';
import { ConsoleSheet } from '../console-sheet';
import { History } from '../history/history';
import { parseCues } from './cues';
import { fieldName } from './format/field-error';
import { Limit } from './format/limits';
import type { Production } from './format/read-scenario';
import { Performance } from './performance';
import { mediaSourceOf, stockFor } from './staging';
import { playCue, startingPlace, Stuck } from './stand-in';
import { checkStates } from './verdict';

const STRIDE = SECOND;

/** A run is watched this long for a verdict, once nobody has anything left to do. */
const LAST_WAIT = 600 * SECOND;

export class Rehearsal {
  readonly performance: Performance;
  readonly sheet: string[] = [];

  /** Why the script could not be played to its end. */
  problem: string | undefined;

  constructor(production: Production) {
    const stock = stockFor(production);
    const history = new History(production.machine, mediaSourceOf(stock.lent));
    new ConsoleSheet(history.room, (line) => this.sheet.push(line));
    this.performance = new Performance(history, stock);
  }

  /** Plays the visitor's part, until there is a verdict or nothing more can happen. */
  play(script: string, patience: number = LAST_WAIT): this {
    const { performance } = this;
    const { history, witness } = performance;
    const { room } = history;
    const cues = parseCues(script);
    let place = startingPlace(room, witness);
    const deadline = room.now + Limit.PlaySeconds * SECOND;
    try {
      while (!performance.standing.ending && room.now < deadline) {
        const until = room.now + STRIDE;
        if (performance.isPlaying) {
          if (performance.isHeld) performance.nextStep();
          else performance.advance(until);
          place = { ...startingPlace(room, witness), taken: place.taken };
        } else if (place.taken < cues.length) {
          place = playCue(room, witness, { cues, place }, until);
          performance.review();
        } else if (room.needsOperator || room.now >= place.time + patience) {
          break;
        } else {
          performance.advance(until);
        }
      }
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      this.problem = error.message;
    }
    return this;
  }

  /** As "Try again from before the mistake" does. */
  goBack(): this {
    const { performance } = this;
    const way = performance.wayBack();
    if (!way) return this;
    performance.aimFor(way);
    performance.history.goBack(way.moment);
    performance.wentBack();
    performance.review();
    return this;
  }

  /** `passed`, the name of a failure, or nothing if the run is not over. */
  get verdict(): string | undefined {
    const outcome = this.performance.standing.ending?.outcome;
    return outcome?.passed ? 'passed' : outcome?.failure;
  }

  /** What came of it, as the rest of a sentence. */
  get account(): string {
    const { standing, scenario, judge } = this.performance;
    if (this.verdict === 'passed') return 'passes';
    if (this.verdict) return `fails with ${this.verdict}: ${standing.ending?.text}`;
    if (this.problem) return `is stuck: ${this.problem}`;
    const unmet = checkStates(scenario, judge).flatMap(({ text, done }, index) =>
      done ? [] : `${fieldName(['checks', index])} ("${text}")`,
    );
    const lack = unmet.length > 0 ? `, without meeting ${unmet.join(', ')}` : '';
    return `comes to rest at step ${standing.step + 1}${lack}`;
  }
}

export interface Finding {
  /** The field that was played, such as `solution` or `mistakes[2]`. */
  readonly part: string;
  readonly isRight: boolean;
  readonly account: string;
  readonly sheet: readonly string[];
}

/** Long enough to see that a lesson does not pass by itself. */
const IDLE_WAIT = 30 * SECOND;

/** The solution must pass, each mistake must come to its failure, and doing nothing must not pass. */
export function* rehearse(production: Production): Generator<Finding> {
  const { kind, solution, mistakes } = production.scenario;
  function finding(part: string, rehearsal: Rehearsal, wanted: string | undefined): Finding {
    const { verdict, account, sheet } = rehearsal;
    return { part, isRight: verdict === wanted, account, sheet };
  }
  const play = (script: string, patience?: number): Rehearsal =>
    new Rehearsal(production).play(script, patience);

  if (kind === 'demo') {
    yield finding('the demo', play(solution ?? ''), 'passed');
  } else {
    const idle = play('', IDLE_WAIT);
    yield { ...finding('doing nothing', idle, undefined), isRight: idle.verdict !== 'passed' };
    if (solution !== undefined) yield finding('solution', play(solution), 'passed');
    else yield { part: 'solution', isRight: false, account: 'is missing', sheet: [] };
  }
  for (const [index, { script, failure }] of mistakes.entries()) {
    const found = finding(fieldName(['mistakes', index]), play(script), failure);
    const wanted = found.isRight ? '' : `should fail with ${failure}, but `;
    yield { ...found, account: found.isRight ? `fails with ${failure}` : wanted + found.account };
  }
}
