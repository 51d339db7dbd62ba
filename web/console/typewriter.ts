/** Joins the paper to the sheet store and to the keyboard. */
import type { Terminal } from '@xterm/xterm';
import { pasteText, pressConsoleKey, typeText } from './keyboard';
import { Paper } from './paper';
import { pointOn } from '../debugger/sheet-pointer';
import { useSheet } from './sheet-store';

const CONSOLE_KEYS: Readonly<Record<string, 'end' | 'cancel' | 'backspace'>> = {
  Enter: 'end',
  Escape: 'cancel',
  Backspace: 'backspace',
};

/** Says whether xterm is to deal with the key. Tab, copy and paste are left to the browser. */
function sortKey(event: KeyboardEvent): boolean {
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

export interface Typewriter {
  readonly terminal: Terminal;
  dispose(): void;
}

export function installTypewriter(holder: HTMLElement): Typewriter {
  const paper = new Paper(holder);
  connectKeyboard(paper.terminal);
  pointOn(paper.terminal);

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
      paper.terminal.dispose();
    },
  };
}
