import { type ReactNode, useState } from 'react';
import type { LossChoice } from '../../shared/protocol/history';
import { Button } from '../controls/buttons';
import { Dialog } from '../controls/dialog';
import { Toggle } from '../controls/picker';
import { closeDialog } from '../stores/dialog';
import type { LossRequest } from './ask-about-loss';
import styles from './loss-dialog.module.css';

export function LossDialog({ items, answer }: LossRequest): ReactNode {
  const [waives, setWaives] = useState(false);
  const isOne = items.length === 1;

  function choose(choice: LossChoice): void {
    answer(choice, !waives);
    closeDialog();
  }

  return (
    <Dialog title="Go back, and undo what was written?">
      <p>Since that moment the machine has written on:</p>
      <ul className={styles.items}>
        {items.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
      <p>
        Going back returns {isOne ? 'it to what it' : 'each to what it'} held then. The library can
        first keep a copy of {isOne ? 'it' : 'each'} as it is now.
      </p>
      <div>
        <Toggle on={waives} onChange={setWaives}>
          Do not ask again until the machine goes on
        </Toggle>
      </div>
      <div className={styles.answers}>
        <Button primary onClick={() => choose('keep-copies')}>
          {isOne ? 'Keep a copy' : 'Keep copies'} and go back
        </Button>
        <Button onClick={() => choose('discard')}>Discard and go back</Button>
        <Button onClick={closeDialog}>Cancel</Button>
      </div>
    </Dialog>
  );
}
