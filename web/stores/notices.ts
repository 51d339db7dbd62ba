/** Slips of news: refusals, warnings, and things that can be undone. */
import { create } from 'zustand';
import type { Notice } from '../../shared/protocol/events';

export interface Remedy {
  readonly label: string;
  readonly run: () => void;
}

interface NoticeWithRemedy extends Notice {
  readonly remedy?: Remedy;
}

export interface Slip extends NoticeWithRemedy {
  readonly id: number;
}

const MOST_SLIPS = 4;

export const useNotices = create<{ readonly slips: readonly Slip[] }>(() => ({ slips: [] }));

let lastId = 0;

export function notify(notice: NoticeWithRemedy): void {
  useNotices.setState(({ slips }) => {
    const others = slips.filter((slip) => slip.remedy || slip.message !== notice.message);
    return { slips: [...others, { ...notice, id: ++lastId }].slice(-MOST_SLIPS) };
  });
}

export function dismiss(id: number): void {
  useNotices.setState(({ slips }) => ({ slips: slips.filter((slip) => slip.id !== id) }));
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Waits for `work`, and says whether it was done. If it was not, the user is told why. */
export async function attempt(work: Promise<unknown>): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    notify({ severity: 'warning', message: causeOf(error) });
    return false;
  }
}
