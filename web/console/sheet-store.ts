import { create } from 'zustand';
import type { Typing } from '../../shared/protocol/events';
import type { PaperChange } from '../../shared/protocol/history';
import { BLANK_SHEET, type Sheet, typeOn } from './sheet';

interface SheetState extends Sheet {
  /** What the latest batch added; null when it changed what had been typed. */
  readonly latest: readonly Typing[] | null;
  /** How many lines have left the top of the sheet. */
  readonly tornOff: number;
}

const MOST_LINES = 50_000;

const CLEAN: SheetState = { ...BLANK_SHEET, latest: null, tornOff: 0 };

export const useSheet = create<SheetState>(() => CLEAN);

/** The user's own sheet, during a visit. */
let setAside: SheetState | undefined;

export function changeSheet(change: PaperChange): void {
  const sheet = useSheet.getState();
  if (change.kind === 'take-back') {
    const kept = sheet.lines.length - change.sheetLines;
    useSheet.setState({
      lines: sheet.lines.slice(0, Math.max(0, kept)),
      current: typeOn([], change.openLine).current,
      latest: null,
      tornOff: sheet.tornOff + Math.min(0, kept),
    });
  } else if (change.kind === 'begin-visit') {
    setAside ??= sheet;
    useSheet.setState(CLEAN);
  } else {
    useSheet.setState({ ...(setAside ?? CLEAN), latest: null });
    setAside = undefined;
  }
}

export function feedSheet(typing: readonly Typing[]): void {
  useSheet.setState((sheet) => {
    const { lines: finished, current } = typeOn(sheet.current, typing);
    if (finished.length === 0) return { current, latest: typing };
    const excess = Math.max(0, sheet.lines.length + finished.length - MOST_LINES);
    const lines = sheet.lines.concat(finished).slice(excess);
    return { lines, current, latest: typing, tornOff: sheet.tornOff + excess };
  });
}
