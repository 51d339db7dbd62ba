/** Lays out the arrows of a chain that is drawn as a column of boxes. */
import type { ChainLink } from '../../../shared/protocol/debugger-trace';

/** An arrow that leaves the column. Its rows count from 0. */
export interface Arc extends ChainLink {
  readonly side: 'left' | 'right';
  readonly upper: number;
  readonly lower: number;
  /** How many arcs it must pass outside of. */
  readonly depth: number;
}

export interface Arrows {
  /** By row: the arrow from that box straight to the next. */
  readonly straight: ReadonlyMap<number, ChainLink>;
  readonly arcs: readonly Arc[];
}

/** `numbers` are those of the CCWs drawn, in order. An arrow to any other is left out. */
export function layOutArrows(numbers: readonly number[], links: readonly ChainLink[]): Arrows {
  const rowOf = new Map(numbers.map((number, row) => [number, row]));
  const straight = new Map<number, ChainLink>();
  const bent: Omit<Arc, 'depth'>[] = [];
  for (const link of links) {
    const [from, to] = [rowOf.get(link.from), rowOf.get(link.to)];
    if (from === undefined || to === undefined) continue;
    if (to === from + 1 && !straight.has(from)) {
      straight.set(from, link);
    } else {
      const side = link.kind === 'tic' ? 'right' : 'left';
      bent.push({ ...link, side, upper: Math.min(from, to), lower: Math.max(from, to) });
    }
  }

  const arcs: Arc[] = [];
  for (const arc of bent.sort((a, b) => a.lower - a.upper - (b.lower - b.upper))) {
    const crossed = arcs.filter(
      ({ side, upper, lower }) => side === arc.side && upper < arc.lower && arc.upper < lower,
    );
    arcs.push({ ...arc, depth: Math.max(-1, ...crossed.map(({ depth }) => depth)) + 1 });
  }
  return { straight, arcs };
}
