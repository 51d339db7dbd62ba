import type { ReactNode } from 'react';
import { cuu } from '../../shared/format';
import { Pane } from '../layout/pane';
import { useDevices } from '../stores/room';
import { DiskDrives } from './disk-drives';
import { bringIntoView, TapeDrive } from './tape-drive';
import styles from './drives.module.css';

function walkTo(address: string): void {
  bringIntoView(document.querySelector(`[data-address="${address}"]`));
}

export function DrivesPane(): ReactNode {
  const drives = useDevices('tape');

  // The row is longer than the pane, so every drive also has a light in the title bar.
  // Tab passes these by, since it goes along the row itself.
  const index = (
    <div className={styles.index}>
      {drives.map(({ deviceAddress, reel, awaited }) => (
        <button
          key={deviceAddress}
          type="button"
          tabIndex={-1}
          aria-label={`Show drive ${cuu(deviceAddress)}`}
          data-loaded={reel !== null || undefined}
          data-calling={awaited || undefined}
          onClick={() => walkTo(cuu(deviceAddress))}
        >
          {cuu(deviceAddress)}
        </button>
      ))}
      <button type="button" tabIndex={-1} onClick={() => walkTo('disks')}>
        Disks
      </button>
    </div>
  );

  return (
    <Pane id="drives" title="Tape drives" model={drives.at(0)?.model ?? '2400'} tools={index}>
      <div className={styles.row}>
        {drives.map((drive) => (
          <TapeDrive key={drive.deviceAddress} drive={drive} />
        ))}
        <DiskDrives />
      </div>
    </Pane>
  );
}
