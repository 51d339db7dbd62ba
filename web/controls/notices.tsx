import { type ReactNode, useEffect, useState } from 'react';
import { dismiss, type Slip, useNotices } from '../stores/notices';
import { Button, Tool } from './buttons';
import styles from './notices.module.css';

const READING_TIME = { information: 8_000, warning: 20_000 } as const;

function NoticeSlip({ slip }: { readonly slip: Slip }): ReactNode {
  const { id, severity, message, remedy } = slip;
  const [beingRead, setBeingRead] = useState(false);

  // A failure, or the chance to undo something, stays until it is dismissed.
  useEffect(() => {
    if (severity === 'failure' || remedy || beingRead) return undefined;
    const timer = setTimeout(() => dismiss(id), READING_TIME[severity]);
    return () => clearTimeout(timer);
  }, [id, severity, remedy, beingRead]);

  return (
    <div
      role={severity === 'information' ? 'status' : 'alert'}
      className={styles.slip}
      data-severity={severity}
      onPointerEnter={() => setBeingRead(true)}
      onPointerLeave={() => setBeingRead(false)}
    >
      <p>{message}</p>
      {remedy && (
        <Button
          onClick={() => {
            dismiss(id);
            remedy.run();
          }}
        >
          {remedy.label}
        </Button>
      )}
      <Tool icon="close" label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
}

export function Notices(): ReactNode {
  const slips = useNotices((state) => state.slips);
  return (
    <div className={styles.notices} aria-live="polite">
      {slips.map((slip) => (
        <NoticeSlip key={slip.id} slip={slip} />
      ))}
    </div>
  );
}
