/** How a shift went: its score, and the report that is handed to the day shift. */
import { decimal } from '../../../../shared/format';
import { counted } from '../../../../shared/plural';
import type { ShiftScore } from '../../../../shared/protocol/guides';
import { SECOND } from '../../../machine/clock';
import type { Ending, Performance } from '../performance';

const FULL_MARKS = 100;
const POINTS_FOR_HARM = 30;

/** Seconds that a job may keep the machine waiting for nothing, and then for each point lost. */
const IDLE_ALLOWED = 60;
const IDLE_FOR_A_POINT = 20;
const MOST_LOST_BY_IDLING = 20;

function idlePenalty({ jobs, idle }: Pick<ShiftScore, 'jobs' | 'idle'>): number {
  const excess = Math.max(0, idle - jobs * IDLE_ALLOWED);
  return Math.min(MOST_LOST_BY_IDLING, Math.floor(excess / IDLE_FOR_A_POINT));
}

export function scoreOf({ visitor }: Performance, { time, outcome, checks }: Ending): ShiftScore {
  const jobs = checks.length;
  const completed = checks.filter(({ done }) => done).length;
  const harmed = outcome.damage.length;
  const idle = Math.round(visitor.idleTime(time) / SECOND);
  const elapsed = Math.round((time - visitor.began) / SECOND);
  const earned = Math.round((FULL_MARKS * completed) / jobs);
  const points = Math.max(0, earned - harmed * POINTS_FOR_HARM - idlePenalty({ jobs, idle }));
  return { jobs, completed, harmed, elapsed, idle, points };
}

function minutes(seconds: number): string {
  return `${Math.floor(seconds / 60)} min ${decimal(seconds % 60, 2)} s`;
}

export function shiftReport(performance: Performance, ending: Ending): string {
  const { scenario, visitor, witness } = performance;
  const score = scoreOf(performance, ending);
  const row = (name: string, value: string): string => `${name.padEnd(18)}${value}`;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', title.toUpperCase(), ...lines] : [];
  const lines = [
    `SHIFT REPORT: ${scenario.title}`,
    '',
    row('Score', `${score.points} of ${FULL_MARKS}`),
    row('Jobs completed', `${score.completed} of ${score.jobs}`),
    row(
      'Data harmed',
      `${counted(score.harmed, 'volume')}, ${score.harmed * POINTS_FOR_HARM} points off`,
    ),
    row(
      'Machine idle',
      `${minutes(score.idle)} of ${minutes(score.elapsed)}, ${counted(idlePenalty(score), 'point')} off`,
    ),
    ...(visitor.timesBack > 0
      ? [row('Went back in time', counted(visitor.timesBack, 'time'))]
      : []),
    ...section(
      'Run sheet',
      ending.checks.map(
        ({ text, note = '', done }) =>
          `${done ? 'done    ' : 'NOT DONE'}  ${text.padEnd(9)} ${note}`,
      ),
    ),
    ...section(
      'Data harmed',
      ending.outcome.damage.map(({ name, loss }) => `${name}. ${loss}`),
    ),
    ...section('Debrief', [ending.text]),
    ...section('Console sheet', witness.sheet.lines),
  ];
  return `${lines.map((line) => line.trimEnd()).join('\n')}\n`;
}
