/** The 2540 card read punch. */
import type { ReactNode } from 'react';
import { cuu } from '../../shared/format';
import { counted } from '../../shared/plural';
import type { PunchState, ReaderState } from '../../shared/protocol/devices';
import { Button, Key, Lamp } from '../controls/buttons';
import { Menu, type MenuItem, ToolMenu } from '../controls/menu';
import { itemsFor } from '../drives/mounting';
import { emulator, operate } from '../emulator';
import { Pane } from '../layout/pane';
import { dropTarget } from '../library/drag-and-drop';
import { chooseFiles, useRack } from '../library/importing';
import { openDialog } from '../stores/dialog';
import { attempt, notify } from '../stores/notices';
import { useDevices } from '../stores/room';
import { Pocket, PunchedCard } from './card-drawings';
import { openEditor } from './draft-store';
import styles from './cards.module.css';

const READER_STACKERS = ['R1', 'R2', 'RP3'];

function deckItems(reader: ReaderState): MenuItem[] {
  return [
    { label: 'A sample job…', run: () => openDialog({ kind: 'shelf' }) },
    { label: 'A deck from a file…', run: () => chooseFiles(reader) },
    ...itemsFor(reader).map((item, i) => ({ ...item, startsGroup: i === 0 })),
  ];
}

function readerItems({ deviceAddress }: ReaderState): MenuItem[] {
  return [
    { label: 'Empty the hopper', run: () => operate({ kind: 'empty-hopper', deviceAddress }) },
    { label: 'Empty the stackers', run: () => operate({ kind: 'empty-stackers', deviceAddress }) },
    {
      label: 'Jam the reader',
      detail: 'A fault, for training. CLEAR JAM mends it.',
      startsGroup: true,
      run: () => operate({ kind: 'jam', deviceAddress }),
    },
  ];
}

async function keepCards(deviceAddress: number): Promise<void> {
  await emulator.keepPunchedCards(deviceAddress);
  useRack.setState({ kind: 'deck' });
  notify({ severity: 'information', message: 'The punched cards are now a deck in the library.' });
}

function punchItems({ deviceAddress }: PunchState): MenuItem[] {
  return [
    { label: 'Keep the cards in the library', run: () => attempt(keepCards(deviceAddress)) },
    { label: 'Empty the stackers', run: () => operate({ kind: 'empty-stackers', deviceAddress }) },
    { label: 'START', startsGroup: true, run: () => operate({ kind: 'ready', deviceAddress }) },
    { label: 'STOP', run: () => operate({ kind: 'not-ready', deviceAddress }) },
  ];
}

function ReaderKeys({ reader }: { readonly reader: ReaderState }): ReactNode {
  const { deviceAddress, jammed, awaited, hopper } = reader;
  return (
    <div className={styles.keys}>
      <Key
        colour="green"
        beckons={jammed || (awaited && hopper > 0)}
        onClick={() => operate({ kind: 'ready', deviceAddress })}
      >
        {jammed ? 'CLEAR JAM' : 'START'}
      </Key>
      <Key colour="red" onClick={() => operate({ kind: 'not-ready', deviceAddress })}>
        STOP
      </Key>
      <Key onClick={() => operate({ kind: 'end-of-file', deviceAddress })}>END OF FILE</Key>
    </div>
  );
}

function Reader({ reader }: { readonly reader: ReaderState }): ReactNode {
  const address = cuu(reader.deviceAddress);
  return (
    <div
      role="group"
      aria-label={`Reader ${address}`}
      className={styles.reader}
      {...dropTarget(reader)}
    >
      <div className={styles.heading} data-calling={reader.awaited || undefined}>
        <h3>{address}</h3>
        <Lamp legend="READY" colour="green" lit={reader.ready} />
        <Lamp legend="END OF FILE" lit={reader.endOfFile} />
        <Lamp legend="JAM" colour="red" lit={reader.jammed} />
        <ToolMenu label={`More for reader ${address}`} items={() => readerItems(reader)} />
      </div>
      <div className={styles.feed}>
        {reader.nextCard === undefined ? (
          <div className={styles.emptyHopper}>
            <p>The hopper is empty. Drop a deck here.</p>
          </div>
        ) : (
          <PunchedCard text={reader.nextCard} />
        )}
        <div className={styles.pockets}>
          <Pocket name="Hopper" cards={reader.hopper} />
          {reader.stackers.map((cards, i) => (
            <Pocket key={i} name={`Stacker ${READER_STACKERS[i] ?? i + 1}`} cards={cards} />
          ))}
        </div>
      </div>
      <ReaderKeys reader={reader} />
    </div>
  );
}

function Punch({ punch }: { readonly punch: PunchState }): ReactNode {
  const address = cuu(punch.deviceAddress);
  const cards = punch.stackers.reduce((sum, count) => sum + count, 0);
  return (
    <div
      role="group"
      aria-label={`Punch ${address}`}
      className={styles.heading}
      data-calling={punch.awaited || undefined}
    >
      <h3>{address}</h3>
      <p title={`In its stackers: ${punch.stackers.join(', ')}`}>
        {punch.ready ? 'Punched' : 'Stopped'}: {counted(cards, 'card')}
      </p>
      <ToolMenu label={`More for punch ${address}`} items={() => punchItems(punch)} />
    </div>
  );
}

export function CardsPane(): ReactNode {
  const readers = useDevices('reader');
  const punches = useDevices('punch');
  const addresses = [...readers, ...punches].map((device) => device.deviceAddress);
  return (
    <Pane id="cards" title="Cards" model="2540" knownAs={['cards', ...addresses]}>
      <div className={styles.cards}>
        {readers.map((reader) => (
          <Reader key={reader.deviceAddress} reader={reader} />
        ))}
        {punches.map((punch) => (
          <Punch key={punch.deviceAddress} punch={punch} />
        ))}
      </div>
      <div className={styles.decks}>
        <Menu items={() => readers.slice(0, 1).flatMap(deckItems)}>
          {(trigger) => (
            <Button primary {...trigger}>
              Load a deck
            </Button>
          )}
        </Menu>
        <Button onClick={openEditor}>Deck editor</Button>
      </div>
    </Pane>
  );
}
