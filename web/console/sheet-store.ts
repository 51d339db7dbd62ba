import { create } from 'zustand';
import type { Typing } from '../../shared/protocol/events';
import { BLANK_SHEET, type Sheet, typeOn } from './sheet';

interface SheetState extends Sheet {
  /** What the latest batch added. */
  readonly latest: readonly Typing[];
  /** How many lines have left the top of the sheet. */
  readonly tornOff: number;
}

const MOST_LINES = 50_000;

export const useSheet = create<SheetState>(() => ({ ...BLANK_SHEET, latest: [], tornOff: 0 }));

export function feedSheet(typing: readonly Typing[]): void {
  useSheet.setState((sheet) => {
    const { lines: finished, current } = typeOn(sheet.current, typing);
    if (finished.length === 0) return { current, latest: typing };
    const excess = Math.max(0, sheet.lines.length + finished.length - MOST_LINES);
    const lines = sheet.lines.concat(finished).slice(excess);
    return { lines, current, latest: typing, tornOff: sheet.tornOff + excess };
  });
}
