/** Gives an address to each common area, phase and control section. */
import { roundUp } from '../boundaries';
import { addressOf, type Complain, type Phase, type Program } from './program';

export interface LoadPoint {
  /** The first byte of the partition that is free for the program: origin S. */
  readonly start: number;
  /** The save area and label area that come first in a foreground partition, for origin F. */
  readonly foregroundPrefix: number;
}

export function layOut(program: Program, loadPoint: LoadPoint, complain: Complain): void {
  let start = roundUp(loadPoint.start);
  for (const [name, common] of program.commons) {
    // A control section of the same name is the common area, with its initial values.
    if (program.phases.some(({ labels }) => labels.has(name))) {
      program.commons.delete(name);
      continue;
    }
    common.address = start;
    start = roundUp(start + common.length);
  }

  let next = start;
  program.phases.forEach((phase, index) => {
    const landmarks = { ...loadPoint, start, next, earlier: program.phases.slice(0, index) };
    const base = baseOf(phase, landmarks);
    const origin = (base ?? 0) + phase.statement.origin.offset;
    if (base === undefined) complain('undefinedOrigin', phase.text);
    else if (origin < 0) complain('negativeOrigin', phase.text);
    phase.address = roundUp(base === undefined || origin < 0 ? next : origin);

    next = phase.address;
    for (const section of phase.sections) {
      section.address = roundUp(next);
      next = section.address + section.item.length;
    }
    phase.length = next - phase.address;
  });
}

interface Landmarks extends LoadPoint {
  /** The end of the phase before. */
  readonly next: number;
  readonly earlier: readonly Phase[];
}

function baseOf({ statement }: Phase, landmarks: Landmarks): number | undefined {
  const { base, qualifier, offset } = statement.origin;
  const { start, next, earlier, foregroundPrefix } = landmarks;
  if (base === '') return 0;
  if (base === '*') return roundUp(next);
  if (base === 'S') return start;
  if (base === 'ROOT') return earlier.length === 0 ? start : undefined;
  if (base === 'F' && offset > 0) return foregroundPrefix;
  const searched = earlier.filter(({ name }) => qualifier === undefined || name === qualifier);
  const phase = searched.find(({ name }) => name === base);
  const label = searched.findLast(({ labels }) => labels.has(base))?.labels.get(base);
  return phase?.address ?? (label && addressOf(label));
}
