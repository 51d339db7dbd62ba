import type { ReactNode } from 'react';
import { Notices } from './controls/notices';
import { Dialogs } from './dialogs';
import { Room } from './layout/room';
import { dropTarget } from './library/drag-and-drop';
import { Masthead } from './masthead/masthead';
import { useDialog } from './stores/dialog';
import styles from './app.module.css';

export function App(): ReactNode {
  // An open dialog makes the rest of the page inert, so it shows the notices itself.
  const dialogIsOpen = useDialog((state) => state.dialog !== null);
  return (
    <div className={styles.app} {...dropTarget()}>
      <Masthead />
      <Room />
      <Dialogs />
      {!dialogIsOpen && <Notices />}
    </div>
  );
}
