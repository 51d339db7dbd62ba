/** Sets of tracks or sectors as few rectangles, for the inspector's map. */
import type { MapArea } from '../../../../shared/protocol/library';

/** `cells` are in order, and count down each column of `rows` in turn. */
export function areasOf(cells: Iterable<number>, rows: number): MapArea[] {
  const runs: MapArea[] = [];
  for (const cell of cells) {
    const [column, row] = [Math.floor(cell / rows), cell % rows];
    const last = runs.at(-1);
    if (last?.column === column && last.row + last.rows === row) {
      runs[runs.length - 1] = { ...last, rows: last.rows + 1 };
    } else {
      runs.push({ column, row, columns: 1, rows: 1 });
    }
  }

  const areas: MapArea[] = [];
  for (const run of runs) {
    const last = areas.at(-1);
    const isAlike = last?.row === run.row && last.rows === run.rows;
    if (isAlike && last.column + last.columns === run.column) {
      areas[areas.length - 1] = { ...last, columns: last.columns + 1 };
    } else {
      areas.push(run);
    }
  }
  return areas;
}

/** From `first` up to, but not including, `end`. */
export function cellsBetween(first: number, end: number): number[] {
  return Array.from({ length: Math.max(end - first, 0) }, (_, n) => first + n);
}
