/** Takes a demo or lesson from step to step: plays its scripts and watches for its conditions. */
import type { GuideState } from '../../../shared/protocol/guides';
import { SECOND } from '../../machine/clock';
import { reelSerial } from '../../media/new-reel';
import type { MachineRoom } from '../machine-room';
import { parseScript, type ScriptStep } from '../script';
import { ScriptPlayer } from '../script-player';
import type { Condition, Guide, GuideStep } from './guide';

/** How long the scripted operator lets the machine stand before walking to a device. */
const QUIET_TIME = SECOND;

/** Conditions are looked at long before this much more has been typed. */
const REMEMBERED_CHARACTERS = 50_000;

export class GuideRunner {
  /** The host sets this once the visitor has had time to read the present caption. */
  isCaptionRead = false;

  /** Stops watching the room. */
  readonly close: () => void;

  private index = 0;
  private player: ScriptPlayer | undefined;
  private ending: Guide['closing'] | undefined;
  private typed = '';

  /** `media` gives the room's name for each reel and deck that the scripts name. */
  constructor(
    private readonly room: MachineRoom,
    private readonly guide: Guide,
    private readonly media: ReadonlyMap<string, string>,
  ) {
    this.close = room.subscribe((heard) => {
      if (heard.kind !== 'console' || heard.event.kind !== 'typing') return;
      if (heard.event.by === 'system') this.typed += heard.event.text;
      if (this.typed.length > 2 * REMEMBERED_CHARACTERS) {
        this.typed = this.typed.slice(-REMEMBERED_CHARACTERS);
      }
    });
    this.begin(0);
  }

  get state(): GuideState {
    const { kind, name, title, summary, steps } = this.guide;
    const { text, focus } = this.ending ?? this.step;
    const turn = this.player ? 'playing' : 'your-turn';
    const status = this.ending ? 'finished' : turn;
    const place = { step: this.index + 1, steps: steps.length };
    return { kind, name, title, summary, text, focus, status, ...place };
  }

  /** The script has more to do, though the machine may be waiting. */
  get hasScriptLeft(): boolean {
    return !this.ending && this.player?.nextStep !== undefined;
  }

  /** Runs the machine no further than `untilTime`, in place of `MachineRoom.run`. */
  advance(untilTime: number): void {
    if (this.player && this.hasScriptLeft) {
      const status = this.player.advance(untilTime);
      if (status.kind === 'stuck') this.ending = { text: `Stopped at ${status.message}` };
    } else {
      this.room.run(untilTime);
    }
    this.review();
  }

  /** Moves past every step that is done. */
  review(): void {
    while (!this.ending) {
      const turn = this.step.otherwise?.find(({ when }) => this.holds(when));
      if (turn) this.ending = { text: turn.text, focus: 'console' };
      else if (!this.isStepDone) return;
      else if (this.index + 1 < this.guide.steps.length) this.begin(this.index + 1);
      else this.ending = this.guide.closing;
    }
  }

  private get step(): GuideStep {
    return this.guide.steps[this.index];
  }

  private get isStepDone(): boolean {
    if (this.hasScriptLeft) return false;
    // A visitor whose turn has come is told so at once.
    const next = this.guide.steps.at(this.index + 1);
    const isVisitorNext = next !== undefined && next.script === undefined;
    if (this.player && !this.isCaptionRead && !isVisitorNext) return false;
    return this.step.until?.some((condition) => this.holds(condition)) ?? true;
  }

  private begin(index: number): void {
    this.index = index;
    this.isCaptionRead = false;
    const { script } = this.step;
    if (script === undefined) {
      this.player = undefined;
      return;
    }
    const steps = parseScript(script, `step ${index + 1}`).map((step) => this.withMedia(step));
    this.player = new ScriptPlayer(this.room, steps, QUIET_TIME);
  }

  private withMedia(step: ScriptStep): ScriptStep {
    if (step.kind !== 'action') return step;
    const { action } = step;
    const named = (name: string): string => this.media.get(name) ?? name;
    if (action.kind === 'mount') {
      return { ...step, action: { ...action, medium: named(action.medium) } };
    }
    if (action.kind === 'feed') return { ...step, action: { ...action, deck: named(action.deck) } };
    return step;
  }

  private holds(condition: Condition): boolean {
    const { room } = this;
    switch (condition.kind) {
      case 'typed':
        return this.typed.includes(condition.words);
      case 'mounted': {
        const { reel, isReady } = room.device(condition.deviceAddress, 'tape');
        return isReady && reel !== undefined && reelSerial(reel) === condition.serial;
      }
      case 'cards-in-reader':
        return room.devices.some((device) => device.kind === 'reader' && device.cardsInHopper > 0);
      case 'dos-stage':
        return room.dos.state()?.stage === condition.stage;
    }
  }
}
