import type { ReactNode } from 'react';
import type { Explanation } from '../../../shared/protocol/debugger-trace';
import styles from './operation.module.css';

interface VerdictProps extends Explanation {
  readonly label: string;
  /** What it is about, and what can be done with it. */
  readonly children?: ReactNode;
}

/** Why a chain ended, or what a check found, with the likely mend. */
export function Verdict({
  label,
  outcome,
  title,
  sentence,
  mend,
  children,
}: VerdictProps): ReactNode {
  const rest = sentence.startsWith(`${title}:`)
    ? sentence.slice(title.length)
    : `${title && '.'} ${sentence}`;
  return (
    <div className={styles.verdict} data-outcome={outcome}>
      {children}
      <p role="note" aria-label={label}>
        <strong>{title}</strong>
        {rest}{' '}
        {mend && (
          <span>
            <b>Mend</b> {mend}
          </span>
        )}
      </p>
    </div>
  );
}
