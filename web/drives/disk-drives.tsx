/** The disk drives, as the drawers of one cabinet. */
import type { ReactNode } from 'react';
import { cuu, decimal } from '../../shared/format';
import type { DiskDriveState } from '../../shared/protocol/devices';
import { Lamp } from '../controls/buttons';
import { type MenuItem, ToolMenu } from '../controls/menu';
import { operate } from '../emulator';
import { dropTarget } from '../library/drag-and-drop';
import { useDevices } from '../stores/room';
import { itemsFor } from './mounting';
import styles from './drives.module.css';

function menuFor(drive: DiskDriveState): MenuItem[] {
  const { deviceAddress, pack } = drive;
  return [
    ...itemsFor(drive).map((item) => ({ ...item, label: `Mount ${item.label}` })),
    {
      label: 'Take the pack off',
      startsGroup: true,
      disabled: !pack,
      run: () => operate({ kind: 'unmount', deviceAddress }),
    },
  ];
}

function Drawer({ drive }: { readonly drive: DiskDriveState }): ReactNode {
  const address = cuu(drive.deviceAddress);
  const { pack } = drive;
  return (
    <div
      role="group"
      aria-label={`Drive ${address}`}
      className={styles.drawer}
      data-calling={drive.awaited || undefined}
      {...dropTarget(drive)}
    >
      <div className={styles.crown}>
        <h3>{address}</h3>
        <span role="status">{drive.awaited ? 'Needs you' : drive.model}</span>
        <Lamp legend="READY" lit={drive.ready} colour="green" />
        <ToolMenu label={`Packs for drive ${address}`} items={() => menuFor(drive)} />
      </div>
      <p className={pack ? styles.packInDrawer : styles.noReel} title={pack?.name}>
        {pack ? `${pack.serial ?? pack.name} · cyl ${decimal(drive.cylinder, 3)}` : 'No pack'}
      </p>
    </div>
  );
}

export function DiskDrives(): ReactNode {
  const drives = useDevices('disk');
  return (
    <div className={styles.cabinet} data-address="disks">
      {drives.map((drive) => (
        <Drawer key={drive.deviceAddress} drive={drive} />
      ))}
    </div>
  );
}
