/** A machine as a planning drawing: the processor, and the cabinets along each channel's cable. */
import type { ReactNode } from 'react';
import type { DeviceKind } from '../../shared/ccw';
import { cuu } from '../../shared/format';
import type { DeviceDescription, MachineDescription } from '../../shared/machines/description';
import { DEVICE_NAMES } from '../../shared/machines/device-types';
import { nameOfStorageSize } from '../../shared/machines/machine-file';
import styles from './floor.module.css';

/** On a grid 24 wide and 32 high: the painted body, the dark glass and slots, and paper or tape. */
type Cabinet = readonly [body: string, dark: string, light: string];

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const CABINETS: Readonly<Record<DeviceKind, Cabinet>> = {
  console: ['M1 20h22v2H1zM3 22h1.5v10H3zM15 22h7v10h-7z', 'M5 20l1.5-5h11l1.5 5z', 'M8 8h8v7H8z'],
  reader: ['M1 16h22v16H1z', 'M3 19h18v4H3z', 'M13 15l8-7l2 2l-6 5zM4 21h3v2H4zM9 20h3v3H9z'],
  punch: ['M1 16h22v16H1z', 'M3 19h18v4H3z', 'M2 11h6v4H2zM12 21h3v2h-3zM17 20h3v3h-3z'],
  printer: ['M1 17h22v15H1z', 'M2 17l2-6h16l2 6zM7 23h10v9H7z', 'M7 6h10v9H7zM8 27h8v5H8z'],
  tape: [
    'M3 0h18v32H3z',
    'M4.5 4h15v10h-15zM7 16h3v13H7zM14 16h3v13h-3z',
    circle(8.3, 8.5, 3) + circle(15.7, 8.5, 3),
  ],
  disk: ['M2 16h20v16H2z', 'M4 9h16v7H4z', 'M6 11h12v1H6zM6 12.7h12v1H6zM6 14.4h12v1H6z'],
  'paper-tape-reader': ['M3 18h18v14H3z', 'M9 13h6v5H9z', circle(6, 10, 4) + circle(18, 10, 4)],
  'paper-tape-punch': ['M3 18h18v14H3z', 'M13 12h7v6h-7z', circle(7, 12, 5)],
  sorter: [
    'M0 17h24v15H0z',
    'M7 12h17v5H7z',
    'M1 11h4v6H1zM8 13h2v4H8zM12 14h2v3h-2zM16 13h2v4h-2zM20 15h2v2h-2z',
  ],
  'optical-reader': ['M1 16h22v16H1z', 'M13 7h9v9h-9z', 'M2 12h9v4H2zM15 9h5v4h-5z'],
  diskette: ['M3 14h18v18H3z', 'M6 17h12v3H6z', 'M8 8h8v10H8z'],
};

function Device({ device, isFilled }: { device: DeviceDescription; isFilled: boolean }): ReactNode {
  const { kind, model, deviceAddress } = device;
  const [body, dark, light] = CABINETS[kind];
  return (
    <li title={`${model} ${DEVICE_NAMES[kind]}`} data-filled={isFilled || undefined}>
      <svg viewBox="0 0 24 32" aria-hidden>
        <path d={body} className={styles.body} />
        <path d={dark} className={styles.dark} />
        <path d={light} className={styles.light} />
      </svg>
      <b>{cuu(deviceAddress)}</b>
      <small>{model}</small>
    </li>
  );
}

interface FloorProps {
  readonly machine: MachineDescription;
  /** The addresses of the devices that are shown as holding something. */
  readonly filled?: readonly number[];
}

export function Floor({ machine, filled = [] }: FloorProps): ReactNode {
  const channels = [...new Set(machine.devices.map(({ deviceAddress }) => deviceAddress >> 8))];
  return (
    // The outer box keeps a crowded dialog from squeezing the one that scrolls.
    <div>
      <div role="group" aria-label="Floor plan" tabIndex={0} className={styles.floor}>
        <div className={styles.processor}>
          <strong>{machine.model}</strong>
          <i aria-hidden />
          <span>{nameOfStorageSize(machine.storageSize)}</span>
        </div>
        <div className={styles.channels}>
          {channels.map((channel) => (
            <div key={channel} className={styles.channel}>
              <p>
                <b>Channel {channel.toString(16).toUpperCase()}</b>
                <small>{channel === 0 ? 'multiplexer' : 'selector'}</small>
              </p>
              <ul>
                {machine.devices
                  .filter(({ deviceAddress }) => deviceAddress >> 8 === channel)
                  .map((device) => (
                    <Device
                      key={device.deviceAddress}
                      device={device}
                      isFilled={filled.includes(device.deviceAddress)}
                    />
                  ))}
              </ul>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
