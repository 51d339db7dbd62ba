import type { ReactNode } from 'react';
import { emulator } from '../emulator';
import { goOn } from '../going-back/go-on';
import { attempt } from '../stores/notices';
import { useRoom } from '../stores/room';
import styles from './masthead.module.css';

/** While time is held the machine would seem dead, so this says why, whatever panes are out. */
export function HeldTime(): ReactNode {
  const { isHeld, progress } = useRoom((room) => room.history);
  // A demo holds time at every step, and has keys of its own.
  const isInDemo = useRoom((room) => room.guide?.status === 'playing');
  if (progress !== null) {
    return (
      <p className={styles.held}>
        Going back
        <progress aria-label="Going back" value={progress} />
        <button type="button" onClick={() => attempt(emulator.cancelGoingBack())}>
          Cancel
        </button>
      </p>
    );
  }
  return (
    isHeld &&
    !isInDemo && (
      <p className={styles.held}>
        Time is held
        <button type="button" onClick={goOn}>
          Go on
        </button>
      </p>
    )
  );
}
