/** The deck in the editor. It is remembered at each keystroke, so closing the page loses nothing. */
import type { DeckItem } from '../../shared/protocol/library';
import type { Sample } from '../../shared/samples/sample';
import { emulator } from '../emulator';
import { setBench } from '../layout/layout-store';
import { useRack } from '../library/importing';
import { attempt, notify } from '../stores/notices';
import { rememberedStore } from '../stores/remembered';
import { useRoom } from '../stores/room';

interface Draft {
  readonly name: string;
  readonly text: string;
  /** It differs from what was opened or last saved. */
  readonly edited: boolean;
  /** The library deck that Save writes to. */
  readonly deckId: string | null;
  /** The sample whose reels it needs. */
  readonly sample: string | null;
  /** Goes up when another deck is opened. */
  readonly opening: number;
}

const FIRST_DECK = `// JOB MYJOB
// OPTION LINK
// EXEC ASSEMBLY
MYPROG   START 0
BEGIN    BALR  12,0
         USING *,12
* YOUR PROGRAM GOES HERE.
         EOJ
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;

const NEW_DRAFT = { name: 'My deck', text: FIRST_DECK, edited: false, deckId: null, sample: null };

export const useDraft = rememberedStore<Draft>('draft', { ...NEW_DRAFT, opening: 0 });

export function openEditor(): void {
  setBench('editor');
}

export async function saveDraft(): Promise<void> {
  const { name, text, deckId } = useDraft.getState();
  const isInLibrary = useRoom.getState().library.some(({ id, lent }) => id === deckId && !lent);
  if (deckId && isInLibrary) await emulator.saveDeck(deckId, text);
  else useDraft.setState({ deckId: await emulator.createDeck(name, text) });
  useDraft.setState((draft) => ({ edited: draft.text !== text }));
  useRack.setState({ kind: 'deck' });
}

/** Unsaved work is never thrown away unasked. */
function open(next: Partial<Draft>): void {
  const replace = (): void => {
    useDraft.setState(({ opening }) => ({ ...NEW_DRAFT, ...next, opening: opening + 1 }));
    openEditor();
  };
  const { edited, name } = useDraft.getState();
  if (!edited) return replace();
  openEditor();
  notify({
    severity: 'warning',
    message: `"${name}" has changes that are not saved. Save it first, or discard them.`,
    remedy: { label: 'Discard and open', run: replace },
  });
}

export function newDeck(): void {
  open({});
}

export function editSample({ name, title, deck }: Sample): void {
  open({ name: title, text: deck, sample: name });
}

export function editDeck({ id, name }: DeckItem): void {
  if (useDraft.getState().deckId === id && useDraft.getState().edited) return openEditor();
  void attempt(emulator.deckText(id).then((text) => open({ name, text, deckId: id })));
}
