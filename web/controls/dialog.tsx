import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { closeDialog } from '../stores/dialog';
import { Tool } from './buttons';
import { Notices } from './notices';
import styles from './dialog.module.css';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export function Dialog({ title, wide, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    element.querySelector<HTMLInputElement>('form input')?.focus();
    // Closing it, rather than only removing it, gives the focus back to where it was.
    return () => element.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      className={styles.dialog}
      data-wide={wide || undefined}
      aria-labelledby={titleId}
      onCancel={closeDialog}
    >
      <div className={styles.title}>
        <h2 id={titleId}>{title}</h2>
        <Tool icon="close" label="Close" onClick={closeDialog} />
      </div>
      <div className={styles.body}>{children}</div>
      <Notices />
    </dialog>
  );
}
