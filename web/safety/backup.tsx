/** Where the library is kept, and the whole of it out to a zip and back. */
import { type ReactNode, useState } from 'react';
import { counted } from '../../shared/plural';
import { Button } from '../controls/buttons';
import { Dialog } from '../controls/dialog';
import { useAnswer } from '../controls/use-answer';
import { emulator } from '../emulator';
import { byteSize } from '../library/byte-size';
import { pickFiles } from '../pick-files';
import { closeDialog } from '../stores/dialog';
import { attempt, notify } from '../stores/notices';
import { useRoom } from '../stores/room';
import { downloadBackup } from './download-backup';
import { askToPersist } from './persistence';
import { WAYS_ON } from './ways-on';
import styles from './safety.module.css';

async function describeStorage(): Promise<string> {
  const promise = (await askToPersist())
    ? 'The browser has agreed to keep it.'
    : 'The browser may clear it if the disk fills, or if you stay away for long.';
  const { usage } = (await navigator.storage?.estimate?.()) ?? {};
  const size = usage === undefined ? '' : `, where ten52 takes ${byteSize(usage)}`;
  return `Your library is saved in this browser${size}. ${promise}`;
}

function Keeping(): ReactNode {
  const { reason, wayOn } = useRoom((room) => room.storage);
  const { value } = useAnswer(describeStorage);
  const remedy = wayOn && wayOn !== 'back-up' ? WAYS_ON[wayOn] : undefined;
  return (
    <section className={styles.choice} data-at-risk={reason !== undefined || undefined}>
      <p>{reason ?? value ?? 'Your library is saved in this browser.'}</p>
      {remedy && <Button onClick={remedy.run}>{remedy.label}</Button>}
    </section>
  );
}

async function restore(file: File): Promise<void> {
  const items = await emulator.restoreBackup(file);
  closeDialog();
  notify({
    severity: 'information',
    message: `Restored ${counted(items, 'item')} from ${file.name}.`,
  });
}

export function Backup(): ReactNode {
  const [doing, setDoing] = useState<'back-up' | 'restore'>();

  async function run(what: typeof doing, work: Promise<void>): Promise<void> {
    setDoing(what);
    await attempt(work);
    setDoing(undefined);
  }

  const chooseBackup = (): void =>
    pickFiles({ accept: '.zip' }, ([file]) => run('restore', restore(file)));

  return (
    <Dialog title="Back up or restore">
      <div className={styles.backup} aria-busy={doing !== undefined}>
        <Keeping />
        <section className={styles.choice}>
          <p>
            A backup is one zip of every reel, pack, diskette and deck, with your machines and your
            progress in the school.
          </p>
          <Button
            primary
            icon="save"
            disabled={!!doing}
            onClick={() => run('back-up', downloadBackup())}
          >
            {doing === 'back-up' ? 'Packing…' : 'Back up'}
          </Button>
        </section>
        <section className={styles.choice}>
          <p>
            Restoring stops any job, and sets the room out as it was. Machines and progress become
            the backup’s. An item that has changed since is kept, marked “before restoring”.
          </p>
          <Button icon="import" disabled={!!doing} onClick={chooseBackup}>
            {doing === 'restore' ? 'Restoring…' : 'Restore…'}
          </Button>
        </section>
      </div>
    </Dialog>
  );
}
