/** The 1052's sheet, as lines of text in two ribbon colours. */
import type { Typing } from '../../shared/protocol/events';

export type SheetLine = readonly Typing[];

export interface Sheet {
  /** The lines that the carrier has left. */
  readonly lines: readonly SheetLine[];
  readonly current: SheetLine;
}

export const BLANK_SHEET: Sheet = { lines: [], current: [] };

/** Whatever the worker sends, no control character may reach the terminal. */
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\x00-\x1f\x7f-\x9f]/g;

function strike(line: SheetLine, { by, text }: Typing): SheetLine {
  const last = line.at(-1);
  if (last?.by !== by) return [...line, { by, text }];
  return [...line.slice(0, -1), { by, text: last.text + text }];
}

function backspace(line: SheetLine): SheetLine {
  const last = line.at(-1);
  if (last?.by !== 'operator') return line;
  return [...line.slice(0, -1), { by: last.by, text: last.text.slice(0, -1) }];
}

/** The lines that `typing` finishes, and the line that it leaves open. */
export function typeOn(open: SheetLine, typing: readonly Typing[]): Sheet {
  const lines: SheetLine[] = [];
  let current = open;
  for (const { by, text } of typing) {
    // eslint-disable-next-line no-control-regex
    for (const piece of text.split(/([\n\x08])/)) {
      if (piece === '\n') {
        // An empty run shows that the operator ended the line, even with END alone.
        lines.push(strike(current, { by, text: '' }));
        current = [];
      } else if (piece === '\b') {
        current = backspace(current);
      } else if (piece) {
        current = strike(current, { by, text: piece.replace(CONTROL_CHARACTERS, ' ') });
      }
    }
  }
  return { lines, current };
}

export function textOf(line: SheetLine, by?: Typing['by']): string {
  return line.map((run) => (by === undefined || run.by === by ? run.text : '')).join('');
}

export function isOperators(line: SheetLine): boolean {
  return line.some((run) => run.by === 'operator');
}

/** As a script has it, with what the operator typed between `<<` and `>>`. */
export function transcript({ lines, current }: Sheet): string {
  const marked = (run: Typing): string => (run.by === 'operator' ? `<<${run.text}>>` : run.text);
  return `${[...lines, current].map((line) => line.map(marked).join('')).join('\n')}\n`;
}
