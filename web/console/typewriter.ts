/** Joins the paper to the sheet store and to the keyboard. */
import type { Terminal } from '@xterm/xterm';
import { pasteText, pressConsoleKey, typeText } from './keyboard';
import { Paper } from './paper';
import { linesAbovePlaten, pickNextLine, pointAtLine, putLineDown, usePicked } from './picked-line';
import { useSheet } from './sheet-store';

const CONSOLE_KEYS: Readonly<Record<string, 'end' | 'cancel' | 'backspace'>> = {
  Enter: 'end',
  Escape: 'cancel',
  Backspace: 'backspace',
};

const ARROWS: Readonly<Record<string, 1 | -1>> = { ArrowUp: -1, ArrowDown: 1 };

/** Says whether xterm is to deal with the key. Tab, copy and paste are left to the browser. */
function sortKey(event: KeyboardEvent): boolean {
  const isPicking =
    event.key in ARROWS || (event.key === 'Escape' && usePicked.getState().line !== null);
  if (isPicking) {
    event.preventDefault();
    if (event.type !== 'keydown') return false;
    if (event.key === 'Escape') putLineDown();
    else pickNextLine(ARROWS[event.key]);
    return false;
  }
  if (event.key in CONSOLE_KEYS && !event.isComposing) {
    event.preventDefault();
    if (event.type === 'keydown') pressConsoleKey(CONSOLE_KEYS[event.key]);
    return false;
  }
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
  return !(isCommand || event.key === 'Tab' || /^F\d/.test(event.key));
}

/** An on-screen keyboard sends its Enter and Backspace as data rather than as keys. */
function takeData(data: string): void {
  if (data === '\r') pressConsoleKey('end');
  else if (data === '\x7f') pressConsoleKey('backspace');
  else if (data.includes('\n')) pasteText(data);
  else if (data >= ' ') typeText(data);
}

function connectKeyboard(terminal: Terminal): void {
  terminal.attachCustomKeyEventHandler(sortKey);
  terminal.onData(takeData);
  const paste = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    pasteText(event.clipboardData?.getData('text/plain') ?? '');
  };
  terminal.element?.addEventListener('paste', paste, { capture: true });
}

/** A click picks a line to be explained. A drag is left to select text. */
function connectPointer(paper: Paper): void {
  const { terminal } = paper;
  terminal.element?.addEventListener('click', ({ clientY, target }) => {
    const isOnPaper = target instanceof Element && target.closest('.xterm-screen');
    if (!isOnPaper || terminal.hasSelection()) return;
    const { lines, tornOff } = useSheet.getState();
    const above = paper.linesAboveAt(clientY);
    if (above > 0 && above <= lines.length) pointAtLine(tornOff + lines.length - above);
    else putLineDown();
  });
}

export interface Typewriter {
  readonly terminal: Terminal;
  dispose(): void;
}

export function installTypewriter(holder: HTMLElement): Typewriter {
  const paper = new Paper(holder);
  connectKeyboard(paper.terminal);
  connectPointer(paper);
  const stopMarking = usePicked.subscribe(() => paper.mark(linesAbovePlaten()));

  // A hidden page's timers crawl, and xterm would fall ever further behind a talkative program.
  const unsubscribe = useSheet.subscribe((sheet) => {
    if (document.hidden) return;
    if (sheet.latest) paper.type(sheet.latest);
    else paper.show(sheet);
  });

  function refit(): void {
    if (holder.clientWidth === 0) return;
    paper.fit();
    paper.show(useSheet.getState());
    paper.mark(linesAbovePlaten());
  }

  const observer = new ResizeObserver(refit);
  observer.observe(holder);
  document.addEventListener('visibilitychange', refit);

  return {
    terminal: paper.terminal,
    dispose() {
      observer.disconnect();
      document.removeEventListener('visibilitychange', refit);
      unsubscribe();
      stopMarking();
      paper.terminal.dispose();
    },
  };
}
