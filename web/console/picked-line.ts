/** The line of the sheet that has been picked to be explained. Lines count from 0, torn off or not. */
import { create } from 'zustand';
import { revealPane } from '../layout/layout-store';
import { useSheet } from './sheet-store';

export const usePicked = create<{ readonly line: number | null }>(() => ({ line: null }));

/** Scrolls to a line, marks it, and has it explained. */
export function pointAtLine(line: number): void {
  revealPane('advice');
  usePicked.setState({ line });
}

export function putLineDown(): void {
  if (usePicked.getState().line !== null) usePicked.setState({ line: null });
}

/** From the platen, the way up begins at the last line; the way down ends there. */
export function pickNextLine(direction: 1 | -1): void {
  const { lines, tornOff } = useSheet.getState();
  const end = tornOff + lines.length;
  const line = Math.max(tornOff, (usePicked.getState().line ?? end) + direction);
  if (line < end) pointAtLine(line);
  else putLineDown();
}

export function linesAbovePlaten(): number | undefined {
  const { line } = usePicked.getState();
  const { lines, tornOff } = useSheet.getState();
  return line === null ? undefined : tornOff + lines.length - line;
}

// Whoever types wants advice on the present again, and a sheet that has been changed has other lines.
useSheet.subscribe(({ latest }) => {
  if (latest === null || latest.some(({ by }) => by === 'operator')) putLineDown();
});
