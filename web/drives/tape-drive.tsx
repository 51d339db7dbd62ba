/** A 2400-series drive. */
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { cuu } from '../../shared/format';
import type { MountedReel, TapeDriveState } from '../../shared/protocol/devices';
import { Key, Lamp } from '../controls/buttons';
import { Menu, type MenuItem, ToolMenu } from '../controls/menu';
import { operate } from '../emulator';
import { dropTarget } from '../library/drag-and-drop';
import { chooseFiles } from '../library/importing';
import { openDialog } from '../stores/dialog';
import { useRoom } from '../stores/room';
import { itemsFor } from './mounting';
import { Strip } from './strip';
import { Transport } from './transport';
import styles from './drives.module.css';

export function bringIntoView(cabinet: Element | null): void {
  cabinet?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function mountItems(drive: TapeDriveState): MenuItem[] {
  return [
    ...itemsFor(drive),
    { label: 'A tape image from a file…', startsGroup: true, run: () => chooseFiles(drive) },
  ];
}

function moreItems({ deviceAddress, reel, block }: TapeDriveState): MenuItem[] {
  const press = (kind: 'rewind' | 'ready' | 'not-ready') => () => operate({ kind, deviceAddress });
  const inspect = (): void => openDialog({ kind: 'inspect', id: reel!.id, block });
  return [
    { label: 'LOAD REWIND', detail: 'Winds the tape back to load point.', run: press('rewind') },
    { label: 'START', detail: 'Makes the drive ready.', run: press('ready') },
    { label: 'RESET', detail: 'Makes the drive not ready.', run: press('not-ready') },
    {
      label: 'Inspect the reel…',
      detail: 'Read its blocks, or give it a bad spot.',
      startsGroup: true,
      disabled: !reel,
      run: inspect,
    },
  ];
}

function Sticker({ reel }: { readonly reel: MountedReel }): ReactNode {
  return (
    <p className={styles.sticker} title={reel.name}>
      <b>{reel.serial ?? 'No VOL1'}</b> <span>{reel.name}</span>
    </p>
  );
}

function DriveKeys({ drive }: { readonly drive: TapeDriveState }): ReactNode {
  const { deviceAddress, reel } = drive;
  return (
    <div className={styles.keys}>
      <Menu items={() => mountItems(drive)}>
        {(trigger) => (
          <Key beckons={drive.awaited && !reel} {...trigger}>
            MOUNT
          </Key>
        )}
      </Menu>
      <Key disabled={!reel} onClick={() => operate({ kind: 'unmount', deviceAddress })}>
        UNLOAD
      </Key>
      <Key
        disabled={!reel}
        aria-pressed={reel?.ring ?? false}
        title="A reel can be written on only while its ring is in."
        onClick={() => operate({ kind: 'set-ring', deviceAddress, ring: !reel?.ring })}
      >
        RING
      </Key>
    </div>
  );
}

export const TapeDrive = memo(function TapeDrive(props: { drive: TapeDriveState }): ReactNode {
  const { drive } = props;
  const { deviceAddress, reel, lights, awaited } = drive;
  const address = cuu(deviceAddress);
  const cabinet = useRef<HTMLDivElement>(null);
  const pointedAt = useRoom((room) => room.guide?.focus === deviceAddress);
  const reelId = reel?.id;

  useEffect(() => {
    if (awaited || pointedAt || reelId) bringIntoView(cabinet.current);
  }, [awaited, pointedAt, reelId]);

  return (
    <div
      ref={cabinet}
      role="group"
      aria-label={`Drive ${address}`}
      className={styles.cabinet}
      data-address={address}
      data-calling={awaited || pointedAt || undefined}
      {...dropTarget(drive)}
    >
      <div className={styles.crown}>
        <h3>{address}</h3>
        <span role="status">{awaited ? 'Needs you' : `${drive.tracks} track`}</span>
        <ToolMenu label={`More for drive ${address}`} items={() => moreItems(drive)} />
      </div>
      <div className={styles.lamps}>
        <Lamp legend="SELECT" lit={lights.select} />
        <Lamp legend="READY" lit={lights.ready} colour="green" />
        <Lamp legend="FILE PROTECT" lit={lights.fileProtect} colour="red" />
        <Lamp legend="TAPE INDICATE" lit={lights.tapeIndicate} />
      </div>
      <Transport drive={drive} />
      <div className={styles.door}>
        {reel ? <Sticker reel={reel} /> : <p className={styles.noReel}>No reel</p>}
        <DriveKeys drive={drive} />
      </div>
      {reel ? (
        <Strip
          key={reel.id}
          reelId={reel.id}
          block={drive.block}
          onChoose={(block) => openDialog({ kind: 'inspect', id: reel.id, block })}
        />
      ) : (
        <p className={styles.noStrip}>Drop a reel here, or press MOUNT</p>
      )}
    </div>
  );
});
