import { memo, type ReactNode } from 'react';
import { type SheetLine, textOf } from './sheet';
import { useSheet } from './sheet-store';

const LINES_IN_LOG = 300;

const LogLine = memo(function LogLine({ line }: { readonly line: SheetLine }): ReactNode {
  return <div>{`${textOf(line)}\n`}</div>;
});

/** The end of the sheet as plain text, for screen readers. */
export function SheetLog(): ReactNode {
  const { lines, current, tornOff } = useSheet();
  const first = Math.max(0, lines.length - LINES_IN_LOG);
  return (
    <div role="log" aria-label="Console sheet" className="visually-hidden">
      {lines.slice(first).map((line, i) => (
        <LogLine key={tornOff + first + i} line={line} />
      ))}
      {/* A line is read out once, when it is finished, and not at each character. */}
      <div aria-live="off">{`${textOf(current)}\n`}</div>
    </div>
  );
}
