import { type ReactNode, useCallback } from 'react';
import type { DeckItem, PackItem } from '../../shared/protocol/library';
import { Dialog } from '../controls/dialog';
import { Refusal } from '../controls/fields';
import { useAnswer } from '../controls/use-answer';
import { emulator } from '../emulator';
import { HexDump } from '../storage/hex-dump';
import type { ItemRequest } from '../stores/dialog';
import { useRoom } from '../stores/room';
import { counted } from '../../shared/plural';
import { byteSize } from './byte-size';
import { describeItem } from './describe';
import { NewPackDialog, NewReelDialog, RenameDialog } from './item-forms';
import { ReelInspector } from './reel-inspector';
import styles from './item-dialog.module.css';

function PackInspector({ pack }: { readonly pack: PackItem }): ReactNode {
  const ask = useCallback(() => emulator.packContents(pack.id), [pack.id]);
  const { value, refusal } = useAnswer(ask, pack.revision);
  if (!value) return <Refusal>{refusal}</Refusal>;
  return (
    <>
      <p>
        {counted(value.cylinders, 'cylinder')}, with {counted(value.tracksInUse, 'track')} in use.
        Its table of contents lists {counted(value.files.length, 'file')}.
      </p>
      {value.files.length > 0 && (
        <table className={styles.table} aria-label="Files">
          <tbody>
            {value.files.map(({ name, extents }, i) => (
              <tr key={i}>
                <th scope="row">{name}</th>
                <td>{extents.join('\n')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

const MOST_BYTES_DUMPED = 200 * 80;

function BinaryDeckInspector({ deck }: { readonly deck: DeckItem }): ReactNode {
  const ask = useCallback(async () => {
    const { contents } = await emulator.exportItem(deck.id, 'ebcdic');
    return new Uint8Array(await contents.slice(0, MOST_BYTES_DUMPED).arrayBuffer());
  }, [deck.id]);
  const { value, refusal } = useAnswer(ask, deck.revision);
  if (!value) return <Refusal>{refusal}</Refusal>;
  return (
    <>
      <p>These cards are not text, so they cannot be edited. Five rows make a card.</p>
      <HexDump label="Hexadecimal" bytes={value} />
      {deck.size > MOST_BYTES_DUMPED && <p>Export the deck to see the cards after these.</p>}
    </>
  );
}

export function ItemDialog({ request }: { readonly request: ItemRequest }): ReactNode {
  const id = 'id' in request ? request.id : undefined;
  const item = useRoom((room) => room.library.find((candidate) => candidate.id === id));

  if (request.kind === 'new-reel') return <NewReelDialog preset={request.preset} />;
  if (request.kind === 'new-pack') return <NewPackDialog />;
  if (!item) return <Dialog title="Gone">That item is no longer in the library.</Dialog>;
  if (request.kind === 'rename') return <RenameDialog item={item} />;
  return (
    <Dialog wide title={item.name}>
      <p className={styles.summary}>
        {describeItem(item)} · {byteSize(item.size)}
        {item.lent && ' · on loan from a demo or sample: rename or duplicate it to keep it'}
      </p>
      {item.kind === 'reel' && <ReelInspector reel={item} firstShown={request.block} />}
      {item.kind === 'pack' && <PackInspector pack={item} />}
      {item.kind === 'deck' && <BinaryDeckInspector deck={item} />}
    </Dialog>
  );
}
