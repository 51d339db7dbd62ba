/**
 * The operator school. A demo works the machine while the visitor watches; a lesson or a shift
 * watches the visitor. Each is a scenario, which runs in a room of its own.
 */
import type { DosEvent } from '../dos-state';
import type { StripSegment } from './library';

export type Decision = Extract<DosEvent, { kind: 'decision' }>;

export interface GuideSummary {
  readonly kind: 'demo' | 'lesson' | 'shift';
  /** As in `#demo=NAME`, `#lesson=NAME` and `#shift=SEED`. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

/** Where the visitor should look: a pane, or the device at an address. */
export type Focus = 'console' | 'panel' | 'printer' | 'cards' | 'library' | number;

/** One thing that a lesson asks for, or a job on a shift's run sheet. */
export interface CheckState {
  readonly text: string;
  readonly note?: string;
  readonly done: boolean;
}

/** What has become of a reel or pack that was to be kept. */
export interface Damage {
  readonly name: string;
  /** In a sentence. */
  readonly loss: string;
  /** Both are empty for a pack. */
  readonly before: readonly StripSegment[];
  readonly after: readonly StripSegment[];
  /** The first few records that are gone. */
  readonly lostRecords: readonly string[];
}

export interface Outcome {
  readonly passed: boolean;
  /** The name of the failure. */
  readonly failure?: string;
  /** The lines of the printer or the console that show it. */
  readonly evidence: readonly string[];
  readonly damage: readonly Damage[];
}

export interface ShiftScore {
  readonly jobs: number;
  readonly completed: number;
  readonly harmed: number;
  /** Machine seconds. */
  readonly elapsed: number;
  readonly idle: number;
  /** Out of 100. */
  readonly points: number;
}

export interface GuideState extends GuideSummary {
  /** A caption, an instruction or the debrief, as plain text. */
  readonly text: string;
  readonly focus?: Focus;
  /** Counts from 1. */
  readonly step: number;
  readonly steps: number;
  /** `playing`: the stand-in works the machine. `your-turn`: the visitor must. */
  readonly status: 'playing' | 'your-turn' | 'finished';

  readonly goal?: string;
  /** For this step, from the gentlest to the most direct. */
  readonly hints: readonly string[];
  readonly checks: readonly CheckState[];
  /** The captions of a demo that have gone by. */
  readonly earlier: readonly string[];
  /** The drive whose tape and labels are to be shown at large. */
  readonly watch?: number;
  /** The latest label fields that OPEN and CLOSE have compared, if a drive is watched. */
  readonly compared: readonly Decision[];
  readonly isPaused: boolean;
  readonly isTakenOver: boolean;
  /** To the step before or, in a lesson, to before the visitor's last act. */
  readonly canGoBack: boolean;
  readonly outcome?: Outcome;
  /** Once a shift is over. */
  readonly score?: ShiftScore;

  /** What follows `#` in a link to it. A scenario too large for a link has none. */
  readonly link?: string;
  /** What follows it in the course. */
  readonly next?: GuideSummary;
}

export type GuideCommand =
  | 'pause'
  | 'play'
  /** Plays one more step, and pauses. */
  | 'step'
  /** After a failure, to before the mistake; after taking over, to the stand-in's place. */
  | 'back'
  | 'take-over'
  | 'start-again'
  | 'end-shift';

/** A scenario's file, and any that it names. */
export interface ScenarioFiles {
  readonly scenario: File;
  readonly beside: readonly File[];
}

export interface ScenarioRequest {
  readonly kind: 'demo' | 'lesson';
  readonly title: string;
  readonly goal: string;
  /** How many turns are played before the student takes over. The rest are the model solution. */
  readonly handOver: number;
}

export interface SavedScenario {
  readonly fileName: string;
  readonly text: string;
  /** What follows `#`, if it is small enough for a link. */
  readonly link?: string;
  /** What a student will have to bring about. */
  readonly checks: readonly string[];
  readonly warnings: readonly string[];
}

export interface ShiftRecord extends ShiftScore {
  readonly seed: string;
  /** As `2026-12-21`. */
  readonly day: string;
}

export interface Progress {
  /** As `lesson=run-job`: the demos that have been seen to the end, and the lessons passed. */
  readonly done: readonly string[];
  /** The latest last. */
  readonly shifts: readonly ShiftRecord[];
}

export interface GuideControls {
  /** The built-in demos and lessons, in the order of the course. */
  guides(): Promise<readonly GuideSummary[]>;
  /** Each of these opens a room of its own. Progress comes in `EventBatch.guide`. */
  startDemo(name: string): Promise<void>;
  startLesson(name: string): Promise<void>;
  /** The same seed always gives the same jobs and the same faults. */
  startShift(seed: string): Promise<void>;
  /** From files, or from what follows `#scenario=` in a link. */
  openScenario(source: ScenarioFiles | string): Promise<void>;
  directGuide(command: GuideCommand): Promise<void>;
  /** Goes back to the visitor's own room and library. */
  closeGuide(): Promise<void>;
  /** Of the shift that has just ended, as plain text. */
  shiftReport(): Promise<string>;
  schoolProgress(): Promise<Progress>;
  /** What the operator has done since the last LOAD, each turn in a sentence. */
  turnsOfRun(): Promise<readonly string[]>;
  saveScenario(request: ScenarioRequest): Promise<SavedScenario>;
}
