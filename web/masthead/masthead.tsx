import type { ReactNode } from 'react';
import type { Pace, StorageState } from '../../shared/protocol/events';
import { Tool } from '../controls/buttons';
import { Choice } from '../controls/fields';
import { type MenuItem, ToolMenu } from '../controls/menu';
import { emulator } from '../emulator';
import { isDebugging } from '../layout/floor-plan';
import { resetLayout, toggleDebugger, useLayout } from '../layout/layout-store';
import { MachineName } from '../machines/machine-name';
import { openDialog } from '../stores/dialog';
import { attempt } from '../stores/notices';
import { usePreferences } from '../stores/preferences';
import { useRoom } from '../stores/room';
import { HeldTime } from './held-time';
import styles from './masthead.module.css';

const PACES: Record<Pace, string> = { period: '1970', 'ten-times': '10×', 'flat-out': 'Flat out' };

const STORAGE_WORDS: Record<StorageState['status'], string> = {
  saved: 'Saved',
  saving: 'Saving',
  failing: 'Not saved',
  off: 'Not saving',
};

function choosePace(pace: Pace): void {
  usePreferences.setState({ pace });
  useRoom.setState({ pace });
  void attempt(emulator.setPace(pace));
}

function roomItems(): MenuItem[] {
  return [
    {
      label: 'Load DOS afresh',
      detail: 'Ends any job, and sets the date for you. Reels stay where they are.',
      run: () => void attempt(emulator.quickLoad()),
    },
    {
      label: 'Restore the system pack',
      detail: 'Mounts a new one. The present pack stays in the library.',
      run: () => void attempt(emulator.restoreSystemPack()),
    },
    {
      label: 'Save this as a scenario…',
      detail: 'Makes an exercise or a demo of the present run, as a file or a link.',
      run: () => openDialog({ kind: 'school', page: 'teaching' }),
    },
    { label: 'Put the panes back', startsGroup: true, run: resetLayout },
  ];
}

function StorageStatus(): ReactNode {
  const { status, reason } = useRoom((room) => room.storage);
  return (
    <span
      className={styles.storage}
      data-status={status}
      title={reason ?? 'The library is kept in this browser.'}
    >
      {STORAGE_WORDS[status]}
      {reason && <span className="visually-hidden">{reason}</span>}
    </span>
  );
}

export function Masthead(): ReactNode {
  const pace = useRoom((room) => room.pace);
  const off = useRoom((room) => room.power !== 'on');
  const isDebuggerOut = useLayout(({ bench }) => isDebugging(bench));
  const sound = usePreferences((preferences) => preferences.sound);

  return (
    <header className={styles.masthead}>
      <h1>
        ten<b>52</b>
      </h1>
      <p className={styles.tagline}>
        <MachineName />
      </p>
      <nav aria-label="Things to do">
        <Tool disabled={off} onClick={() => openDialog({ kind: 'school', page: 'demo' })}>
          Demos
        </Tool>
        <Tool disabled={off} onClick={() => openDialog({ kind: 'school', page: 'lesson' })}>
          Lessons
        </Tool>
        <Tool disabled={off} onClick={() => openDialog({ kind: 'shelf' })}>
          Sample jobs
        </Tool>
        <Tool disabled={off} aria-pressed={isDebuggerOut} onClick={toggleDebugger}>
          Debugger
        </Tool>
        <Tool disabled={off} onClick={() => openDialog({ kind: 'machines' })}>
          Machines
        </Tool>
        <Tool onClick={() => openDialog({ kind: 'help' })}>Help</Tool>
      </nav>
      <HeldTime />
      <StorageStatus />
      <div className={styles.pace}>
        <span aria-hidden>Pace</span>
        <Choice label="Pace" options={PACES} value={pace} onChange={choosePace} />
      </div>
      <Tool
        icon={sound ? 'sound' : 'silence'}
        label="Sound"
        aria-pressed={sound}
        onClick={() => usePreferences.setState({ sound: !sound })}
      />
      <ToolMenu label="Machine room" items={roomItems} />
    </header>
  );
}
