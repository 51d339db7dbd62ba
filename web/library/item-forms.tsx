/** The dialogs that make or rename an item. */
import { type ReactNode, type SubmitEvent, useState } from 'react';
import type { LibraryItem, NewPack } from '../../shared/protocol/library';
import { Button } from '../controls/buttons';
import { Dialog } from '../controls/dialog';
import { Choice, Field, Refusal } from '../controls/fields';
import { emulator } from '../emulator';
import { closeDialog } from '../stores/dialog';
import { causeOf } from '../stores/notices';
import { useRack } from './importing';
import styles from './item-dialog.module.css';

interface FormDialogProps {
  readonly title: string;
  readonly verb: string;
  /** The rack to show when it is done. */
  readonly rack: LibraryItem['kind'];
  readonly submit: () => Promise<unknown>;
  readonly children: ReactNode;
}

function FormDialog({ title, verb, rack, submit, children }: FormDialogProps): ReactNode {
  const [refusal, setRefusal] = useState<string>();
  const [busy, setBusy] = useState(false);

  async function onSubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    try {
      await submit();
      useRack.setState({ kind: rack });
      closeDialog();
    } catch (error) {
      setRefusal(causeOf(error));
      setBusy(false);
    }
  }

  return (
    <Dialog title={title}>
      <form className={styles.form} onSubmit={onSubmit}>
        {children}
        <Refusal>{refusal}</Refusal>
        <div className={styles.buttons}>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" primary>
            {verb}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

const SHORT_REEL_FEET = '20';

export function NewReelDialog({ preset }: { preset: 'scratch' | 'labelled' | 'short' }): ReactNode {
  const [name, setName] = useState('');
  const [serial, setSerial] = useState('');
  const [owner, setOwner] = useState('');
  const [feet, setFeet] = useState(SHORT_REEL_FEET);
  const defaultName = serial ? `Reel ${serial}` : 'Scratch reel';

  function create(): Promise<string> {
    if (preset === 'labelled' && !serial) throw new Error('A labelled reel needs a serial.');
    if (!/^\d+$/.test(feet.trim())) throw new Error('Give the length as a whole number of feet.');
    return emulator.createReel({
      name: name.trim() || defaultName,
      serial: serial || undefined,
      owner: owner || undefined,
      feet: preset === 'short' ? Number(feet) : undefined,
    });
  }

  const serialHint = 'Up to six characters, which a // TLBL statement can ask for.';
  return (
    <FormDialog title={`New ${preset} reel`} verb="Create" rack="reel" submit={create}>
      <Field label="Name" placeholder={defaultName} value={name} onChange={setName} />
      {preset !== 'scratch' && (
        <Field
          label="Serial"
          hint={preset === 'short' ? `${serialHint} Leave it out for no label.` : serialHint}
          value={serial}
          onChange={(text) => setSerial(text.toUpperCase())}
        />
      )}
      {preset === 'labelled' && (
        <Field
          label="Owner"
          hint="Up to ten characters, if you like."
          value={owner}
          onChange={(text) => setOwner(text.toUpperCase())}
        />
      )}
      {preset === 'short' && (
        <Field
          label="Length in feet"
          hint="A full reel has 2400."
          inputMode="numeric"
          value={feet}
          onChange={setFeet}
        />
      )}
    </FormDialog>
  );
}

const PACK_MODELS = {
  '2311': '2311, 7 MB',
  '2314': '2314 or 2319, 29 MB',
  '3330': '3330, 100 MB',
  '3330-11': '3330-11, 200 MB',
  '3340': '3340, 35 MB',
  '3340-70': '3340, 70 MB',
  '2321': '2321 data cell, 39 MB',
} as const;

export function NewPackDialog(): ReactNode {
  const [name, setName] = useState('');
  const [serial, setSerial] = useState('');
  const [model, setModel] = useState<NewPack['model']>('2314');
  const create = (): Promise<string> =>
    emulator.createPack({ name: name.trim() || `Pack ${serial}`, serial, model });
  return (
    <FormDialog title="New disk pack" verb="Create" rack="pack" submit={create}>
      <Field label="Name" value={name} onChange={setName} />
      <Field
        label="Serial"
        hint="Up to six characters."
        value={serial}
        onChange={(text) => setSerial(text.toUpperCase())}
      />
      <Choice label="Model" options={PACK_MODELS} value={model} onChange={setModel} />
    </FormDialog>
  );
}

export function RenameDialog({ item }: { readonly item: LibraryItem }): ReactNode {
  const [name, setName] = useState(item.name);
  const rename = (): Promise<void> => emulator.rename(item.id, name);
  return (
    <FormDialog title={`Rename the ${item.kind}`} verb="Rename" rack={item.kind} submit={rename}>
      <Field label="Name" value={name} onChange={setName} onFocus={(e) => e.target.select()} />
    </FormDialog>
  );
}
