/** One sheet of green-bar paper, with its overprinted lines in layers. */
import type { CSSProperties, ReactNode } from 'react';
import type { PrintedLine } from '../../shared/protocol/events';
import { impressions } from './fanfold';
import styles from './printer.module.css';

export interface Match {
  readonly line: PrintedLine;
  readonly query: string;
}

export function columnOf({ line, query }: Match): number {
  return line.text.toLowerCase().indexOf(query.toLowerCase());
}

interface PageProps {
  readonly lines: readonly PrintedLine[];
  readonly style?: CSSProperties;
  readonly match?: Match;
  /** The number of a line to set off. */
  readonly pointedLine?: number;
}

export function Page({ lines, style, match, pointedLine }: PageProps): ReactNode {
  const marked = match && {
    top: `${match.line.line - 1}lh`,
    left: `${columnOf(match)}ch`,
    width: `${match.query.length}ch`,
  };
  return (
    <div className={styles.page} style={style}>
      <div>
        {pointedLine && <mark data-pointed style={{ top: `${pointedLine - 1}lh` }} />}
        {marked && <mark style={marked} />}
        {impressions(lines).map((text, depth) => (
          <pre key={depth}>{text}</pre>
        ))}
      </div>
    </div>
  );
}
