/** Any device with hoppers and pockets: for cards, paper tape, cheques or printed documents. */
import { lazy, type ReactNode } from 'react';
import { cuu } from '../../shared/format';
import { counted } from '../../shared/plural';
import type { PocketDeviceState } from '../../shared/protocol/devices';
import type { PocketKind } from '../../shared/protocol/unit-record';
import { Key, Lamp, Tool } from '../controls/buttons';
import { type MenuItem, ToolMenu } from '../controls/menu';
import { OnDemand } from '../controls/on-demand';
import { itemsFor } from '../drives/mounting';
import { emulator, operate } from '../emulator';
import { dropTarget } from '../library/drag-and-drop';
import { chooseFiles, useRack } from '../library/importing';
import { attempt, notify } from '../stores/notices';
import { useRoom } from '../stores/room';
import { Pocket, PunchedCard } from './card-drawings';
import styles from './cards.module.css';

const NextItem = lazy(async () => ({ default: (await import('./next-item')).NextItem }));

const WORDS: Readonly<Record<PocketKind, readonly [name: string, item: string]>> = {
  reader: ['Reader', 'card'],
  punch: ['Punch', 'card'],
  'paper-tape-reader': ['Paper tape reader', 'frame'],
  'paper-tape-punch': ['Paper tape punch', 'frame'],
  sorter: ['Cheque sorter', 'cheque'],
  'optical-reader': ['Optical reader', 'document'],
};

const MOST_STACKERS_IN_ONE_ROW = 3;

type Props = { readonly device: PocketDeviceState };

const isPunch = ({ kind }: PocketDeviceState): boolean => kind.endsWith('punch');
const isFed = ({ kind }: PocketDeviceState): boolean => kind !== 'paper-tape-punch';
const stacked = ({ stackers }: PocketDeviceState): number =>
  stackers.reduce((sum, count) => sum + count, 0);

async function keep({ deviceAddress, kind }: PocketDeviceState, stacker?: number): Promise<void> {
  await emulator.keepPunchedCards(deviceAddress, stacker);
  useRack.setState({ kind: 'deck' });
  const what = kind === 'punch' ? 'punched card' : WORDS[kind][1];
  notify({ severity: 'information', message: `The ${what}s are now a deck in the library.` });
}

function stackerItems(device: PocketDeviceState): MenuItem[] {
  const { deviceAddress, kind, stackers, stackerNames } = device;
  const item = WORDS[kind][1];
  const filled = [...stackers.keys()].filter((stacker) => stackers[stacker] > 0);
  return [
    { label: `Keep the ${item}s in the library`, run: () => attempt(keep(device)) },
    ...(filled.length > 1 ? filled : []).map((stacker) => ({
      label: `Keep only stacker ${stackerNames[stacker]}`,
      detail: counted(stackers[stacker], item),
      run: () => attempt(keep(device, stacker)),
    })),
    { label: 'Empty the stackers', run: () => operate({ kind: 'empty-stackers', deviceAddress }) },
  ];
}

function hopperItems(device: PocketDeviceState): MenuItem[] {
  const { deviceAddress, secondHopper } = device;
  const decks = useRoom.getState().library.filter(({ kind }) => kind === 'deck');
  return [
    { label: 'Feed it from a file…', startsGroup: true, run: () => chooseFiles(device) },
    ...itemsFor(device).map((item) => ({ ...item, label: `Feed it "${item.label}"` })),
    ...(secondHopper === undefined ? [] : decks).map(({ id: deck, name }) => ({
      label: `Put "${name}" in the second hopper`,
      run: () => operate({ kind: 'feed', deviceAddress, deck, endOfFile: true, secondary: true }),
    })),
    { label: 'Empty the hopper', run: () => operate({ kind: 'empty-hopper', deviceAddress }) },
  ];
}

function moreItems(device: PocketDeviceState): MenuItem[] {
  const { deviceAddress, kind, faults } = device;
  return [
    ...stackerItems(device),
    ...(isFed(device) ? hopperItems(device) : []),
    { label: 'START', startsGroup: true, run: () => operate({ kind: 'ready', deviceAddress }) },
    { label: 'STOP', run: () => operate({ kind: 'not-ready', deviceAddress }) },
    {
      label: `Jam the ${WORDS[kind][0].toLowerCase()}`,
      detail: 'A fault, for training. CLEAR JAM mends it.',
      startsGroup: true,
      run: () => operate({ kind: 'jam', deviceAddress }),
    },
    {
      label: `Fail ${faults > 0 ? 'one more' : 'the next'} ${isPunch(device) ? 'punching' : 'reading'}`,
      detail:
        faults > 0 ? `${counted(faults, 'failure')} still to come.` : 'A fault, for training.',
      run: () => operate({ kind: 'fault', deviceAddress, times: faults + 1 }),
    },
  ];
}

function Keys({ device }: Props): ReactNode {
  const { deviceAddress, jammed, awaited, hopper } = device;
  return (
    <div className={styles.keys}>
      <Key
        colour="green"
        beckons={jammed || (awaited && (hopper > 0 || isPunch(device)))}
        onClick={() => operate({ kind: 'ready', deviceAddress })}
      >
        {jammed ? 'CLEAR JAM' : 'START'}
      </Key>
      <Key colour="red" onClick={() => operate({ kind: 'not-ready', deviceAddress })}>
        STOP
      </Key>
      {isFed(device) && (
        <Key onClick={() => operate({ kind: 'end-of-file', deviceAddress })}>END OF FILE</Key>
      )}
    </div>
  );
}

function Next({ device }: Props): ReactNode {
  const { kind, nextCard } = device;
  if (nextCard === undefined) {
    const supply = kind === 'punch' ? 'It punches blank cards.' : 'The hopper is empty.';
    return (
      <div className={styles.emptyHopper}>
        <p>{isFed(device) ? `${supply} Drop a deck here.` : 'It punches blank tape.'}</p>
      </div>
    );
  }
  if (WORDS[kind][1] === 'card') return <PunchedCard text={nextCard} />;
  return (
    <OnDemand>
      <NextItem kind={kind} text={nextCard} />
    </OnDemand>
  );
}

function Pockets({ device }: Props): ReactNode {
  const { kind, hopper, secondHopper, stackers, stackerNames, litStackers } = device;
  const item = WORDS[kind][1];
  return (
    <div
      className={styles.pockets}
      data-many={stackers.length > MOST_STACKERS_IN_ONE_ROW || undefined}
    >
      {isFed(device) && <Pocket name="Hopper" cards={hopper} item={item} />}
      {secondHopper !== undefined && <Pocket name="Second" cards={secondHopper} />}
      {stackers.map((cards, i) => (
        <Pocket
          key={i}
          name={`Stacker ${stackerNames[i]}`}
          lit={litStackers.includes(i)}
          {...{ cards, item }}
        />
      ))}
    </div>
  );
}

function summaryOf(device: PocketDeviceState): string {
  const [name, item] = WORDS[device.kind];
  if (!isPunch(device)) return `${name}: ${device.hopper} to read`;
  return `${device.ready ? 'Punched' : 'Stopped'}: ${counted(stacked(device), item)}`;
}

interface DeviceProps extends Props {
  readonly isOpen: boolean;
  readonly onOpen: () => void;
}

/** Closed, it is one line. */
export function PocketDevice({ device, isOpen, onOpen }: DeviceProps): ReactNode {
  const address = cuu(device.deviceAddress);
  const name = WORDS[device.kind][0];
  const named = `${name.toLowerCase()} ${address}`;
  return (
    <div
      role="group"
      aria-label={`${name} ${address}`}
      className={isOpen ? styles.reader : styles.closed}
      {...(isFed(device) && dropTarget(device))}
    >
      <div className={styles.heading} data-calling={device.awaited || undefined}>
        <h3 title={`${device.model} ${name.toLowerCase()}`}>{address}</h3>
        {isOpen ? (
          <>
            <Lamp legend="READY" colour="green" lit={device.ready} />
            {isFed(device) && <Lamp legend="END OF FILE" lit={device.endOfFile} />}
            <Lamp legend="JAM" colour="red" lit={device.jammed} />
            <small>{device.model}</small>
          </>
        ) : (
          <>
            <p>{summaryOf(device)}</p>
            <Tool icon="down" label={`Look into ${named}`} onClick={onOpen} />
          </>
        )}
        <ToolMenu label={`More for ${named}`} items={() => moreItems(device)} />
      </div>
      {isOpen && (
        <>
          <div className={styles.feed}>
            <Next device={device} />
            <Pockets device={device} />
          </div>
          <Keys device={device} />
        </>
      )}
    </div>
  );
}
