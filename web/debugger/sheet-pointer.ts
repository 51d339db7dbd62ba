/** Rolls the sheet back to a line and marks it, for the debugger. */
import type { Terminal } from '@xterm/xterm';
import { notify } from '../stores/notices';
import { textOf } from '../console/sheet';
import { useSheet } from '../console/sheet-store';

let paper: Terminal | undefined;

export function pointOn(terminal: Terminal): void {
  paper = terminal;
}

/** Lines count from 0, from the beginning of the sheet. */
export function pointAtLine(line: number): void {
  if (!paper) return;
  const { lines, tornOff } = useSheet.getState();
  const buffer = paper.buffer.active;
  const startOf = (row: number): number =>
    buffer.getLine(row)?.isWrapped ? startOf(row - 1) : row;

  let last = buffer.baseY + buffer.cursorY;
  for (let later = tornOff + lines.length; later > line && last >= 0; later--)
    last = startOf(last) - 1;
  if (last < 0) {
    const text = textOf(lines[line - tornOff] ?? []);
    return notify({
      severity: 'information',
      message: `That line has left the top of the sheet. ${text}`,
    });
  }
  paper.scrollToLine(Math.max(0, startOf(last) - Math.floor(paper.rows / 2)));
  paper.selectLines(startOf(last), last);
}
