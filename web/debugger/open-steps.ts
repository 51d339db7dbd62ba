/** Picks the OPENs and CLOSEs out of the phases that DOS fetches. */
import type { DosEvent } from '../../shared/dos-state';

export type PathStep = Extract<DosEvent, { kind: 'phase' | 'decision' }>;

/** The phases that a program, a logic module or job control calls for by name. */
const FIRST_PHASE = /^\$\$B(OPENR?|CLOSE|CEOV1|JCOPT|CCPT1|CMT07)$/;
const LATER_PHASE = /^\$\$B(O|C(?!HK|CHHR)|MSGWR|NVOL)/;
const MOST_STEPS = 120;

export interface LatestPath {
  readonly steps: readonly PathStep[];
  /** Its program has gone on to something else. */
  readonly ended: boolean;
}

export const NO_PATH: LatestPath = { steps: [], ended: true };

/** The monitor is fetched again for each file of one macro, and that is all one path. */
function isNextFile({ steps, ended }: LatestPath, step: PathStep): boolean {
  return !ended && steps[0].owner === step.owner && steps[0].phase.startsWith(step.phase);
}

export function pathAfter(path: LatestPath, event: DosEvent): LatestPath {
  if (event.kind !== 'phase' && event.kind !== 'decision') return path;
  const isPhase = event.kind === 'phase';
  if (isPhase && FIRST_PHASE.test(event.phase) && !isNextFile(path, event)) {
    return { steps: [event], ended: false };
  }
  if (path.ended || event.owner !== path.steps[0].owner) return path;
  const belongs = FIRST_PHASE.test(event.phase) || LATER_PHASE.test(event.phase);
  if (!belongs) return isPhase ? { ...path, ended: true } : path;
  const steps = [...path.steps, event];
  if (steps.length > MOST_STEPS) steps.splice(1, 1);
  return { steps, ended: false };
}
