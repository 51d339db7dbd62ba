/** The path of an OPEN or CLOSE as a flowchart: a box for each phase, a diamond for each check. */
import type { ReactNode } from 'react';
import type { DosEvent } from '../../shared/dos-state';
import type { PathStep } from './open-steps';
import { isMessageWriter, roleOf } from './phase-roles';
import styles from './open-path.module.css';

function Phase({ phase }: PathStep): ReactNode {
  return (
    <li className={styles.phase} data-aside={isMessageWriter(phase) || undefined}>
      <b>{phase}</b> <span>{roleOf(phase)}</span>
    </li>
  );
}

function Check(props: Extract<PathStep, { kind: 'decision' }>): ReactNode {
  const { field, wanted, found, agrees } = props;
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

export function OpenPath({ steps }: { readonly steps: readonly DosEvent[] }): ReactNode {
  return (
    <ol aria-label="Phases and decisions" className={styles.path}>
      {steps.map((step, i) => {
        if (step.kind === 'phase') return <Phase key={i} {...step} />;
        return step.kind === 'decision' && <Check key={i} {...step} />;
      })}
    </ol>
  );
}
