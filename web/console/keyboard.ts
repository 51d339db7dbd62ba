/** The 1052's keyboard. What it refuses is said on the console itself, where the user is looking. */
import { create } from 'zustand';
import { emulator } from '../emulator';
import { revealPane } from '../layout/layout-store';
import { causeOf } from '../stores/notices';
import { useSheet } from './sheet-store';
import { textOf } from './sheet';

export const useKeyboard = create<{ readonly refusal?: string }>(() => ({}));

export function clearRefusal(): void {
  if (useKeyboard.getState().refusal) useKeyboard.setState({ refusal: undefined });
}

function send(keystrokes: Promise<unknown>): void {
  keystrokes.then(clearRefusal, (error) => useKeyboard.setState({ refusal: causeOf(error) }));
}

export function focusKeyboard(): void {
  revealPane('console');
  document.querySelector<HTMLElement>('[data-pane=console] textarea')?.focus();
}

/** A touch screen would raise its own keyboard over the room, so there the focus stays put. */
export function returnToKeyboard(): void {
  if (!matchMedia('(pointer: coarse)').matches) focusKeyboard();
}

export function pressConsoleKey(kind: 'request' | 'end' | 'cancel' | 'backspace'): void {
  send(emulator.perform({ kind }));
  returnToKeyboard();
}

export function typeText(text: string): void {
  send(emulator.perform({ kind: 'type', text }));
}

export function pasteText(text: string): void {
  send(emulator.paste(text));
}

export function pasteFromClipboard(): void {
  const barred = 'This browser does not let the page read the clipboard. Press Ctrl+V instead.';
  Promise.resolve()
    .then(() => navigator.clipboard.readText())
    .then(pasteText, () => useKeyboard.setState({ refusal: barred }));
  focusKeyboard();
}

/** Types a whole reply and presses END, in place of anything that was half typed. */
export function typeReply(reply: string): void {
  const halfTyped = [...textOf(useSheet.getState().current, 'operator')];
  send(
    Promise.all([
      ...halfTyped.map(() => emulator.perform({ kind: 'backspace' })),
      reply && emulator.perform({ kind: 'type', text: reply }),
      emulator.perform({ kind: 'end' }),
    ]),
  );
  returnToKeyboard();
}
