/** The path of an OPEN or CLOSE as a flowchart: a box for each phase, a diamond for each check. */
import { Fragment, type ReactNode } from 'react';
import type { OpenPath, PathDecision, PathPhase } from '../../../shared/protocol/debugger-trace';
import styles from './open-path.module.css';

const ENDINGS: Record<OpenPath['outcome'], { legend: string; words: string }> = {
  running: { legend: 'Under way', words: 'It still holds the transient area.' },
  done: { legend: 'Return', words: 'The program goes on.' },
  canceled: { legend: 'Cancel', words: 'The job is canceled.' },
};

function Check({ field, wanted, found, agrees }: PathDecision): ReactNode {
  return (
    <li className={styles.check} data-differs={!agrees || undefined}>
      <svg viewBox="0 0 44 24" role="img" aria-label={agrees ? 'Agrees' : 'Differs'}>
        <path d="M22 1l20 11l-20 11l-20-11z" />
        <path d={agrees ? 'M17.5 12l3.5 3.5l6-7' : 'M18.5 8.5l7 7m0-7l-7 7'} />
      </svg>
      <span>
        <strong>{field}</strong>{' '}
        {wanted !== found && (
          <>
            wanted <code>{wanted}</code>, found{' '}
          </>
        )}
        <code>{found}</code>
      </span>
    </li>
  );
}

interface DiagramProps {
  readonly path: OpenPath;
  /** Something more to put beside a phase, such as links to its I/O. */
  readonly beside?: (phase: PathPhase) => ReactNode;
}

export function OpenPathDiagram({ path, beside }: DiagramProps): ReactNode {
  const { legend, words } = ENDINGS[path.outcome];
  return (
    <ol aria-label="Phases and decisions" className={styles.path}>
      {path.phases.map((phase, i) => (
        <Fragment key={i}>
          <li className={styles.phase} data-aside={phase.messages.length > 0 || undefined}>
            <b>{phase.phase}</b>{' '}
            <div>
              {phase.purpose && `${phase.purpose}.`} {beside?.(phase)}
              {phase.messages.length > 0 && <samp>{phase.messages.join('\n')}</samp>}
            </div>
          </li>
          {phase.decisions.map((decision, n) => (
            <Check key={n} {...decision} />
          ))}
        </Fragment>
      ))}
      <li className={styles.ending} data-outcome={path.outcome}>
        <b>{legend}</b> <div>{words}</div>
      </li>
    </ol>
  );
}
