/** Display and alter: storage, the instructions at the PSW, and the means to change them. */
import { type ReactNode, type SubmitEvent, useCallback, useState } from 'react';
import { disassemble } from '../../shared/disassemble';
import { hex, hexBytes } from '../../shared/format';
import type { OperatorAction } from '../../shared/protocol/actions';
import { Button, Tool } from '../controls/buttons';
import { Choice, Field, Refusal } from '../controls/fields';
import { useAnswer } from '../controls/use-answer';
import { emulator } from '../emulator';
import { setBench } from '../layout/layout-store';
import { Pane } from '../layout/pane';
import { clamp } from '../motion';
import { causeOf } from '../stores/notices';
import { useRoom } from '../stores/room';
import { HexDump } from './hex-dump';
import { parseAddress, parseBytes, parsePsw, parseRegister, parseWord } from './hex-entry';
import styles from './storage.module.css';

const BYTES_SHOWN = 256;
const INSTRUCTIONS_SHOWN = 16;
const LONGEST_INSTRUCTION = 6;
const ADDRESS_BITS = 0xffffff;

const TARGETS = { storage: 'Storage', register: 'Register', psw: 'PSW' } as const;
type Target = keyof typeof TARGETS;

interface Excerpt {
  readonly origin: number;
  readonly bytes: Uint8Array;
}

/** Read again whenever the panel changes, and after each alteration. */
function useStorage(origin: number, length: number, alterations: number): Excerpt | undefined {
  const panel = useRoom((room) => room.panel);
  const ask = useCallback(
    async () => ({ origin, alterations, bytes: await emulator.displayStorage(origin, length) }),
    [origin, length, alterations],
  );
  return useAnswer(ask, panel).value;
}

function listInstructions({ origin, bytes }: Excerpt): string {
  const rows: string[] = [];
  let offset = 0;
  while (offset < bytes.length && rows.length < INSTRUCTIONS_SHOWN) {
    const { length, mnemonic, operands } = disassemble(bytes, offset);
    const code = hexBytes(bytes.subarray(offset, offset + length)).padEnd(2 * LONGEST_INSTRUCTION);
    rows.push(`${hex(origin + offset, 6)}  ${code}  ${mnemonic.padEnd(6)}${operands}`);
    offset += length;
  }
  return rows.join('\n');
}

function Instructions({ alterations }: { readonly alterations: number }): ReactNode {
  const address = useRoom((room) => room.panel.psw[1] & ADDRESS_BITS);
  const excerpt = useStorage(address, INSTRUCTIONS_SHOWN * LONGEST_INSTRUCTION, alterations);
  return (
    <pre role="group" aria-label="Next instructions" tabIndex={0} className={styles.instructions}>
      {(excerpt && listInstructions(excerpt)) || 'The PSW does not point into storage.'}
    </pre>
  );
}

function alteration(target: Target, place: string, data: string): OperatorAction {
  if (target === 'psw') return { kind: 'alter-psw', psw: parsePsw(data) };
  if (target === 'register') {
    return { kind: 'alter-register', register: parseRegister(place), value: parseWord(data) };
  }
  const address = parseAddress(place, useRoom.getState().panel.storageSize);
  return { kind: 'alter-storage', address, bytes: parseBytes(data) };
}

function AlterForm({
  onAltered,
}: {
  readonly onAltered: (action: OperatorAction) => void;
}): ReactNode {
  const [target, setTarget] = useState<Target>('storage');
  const [place, setPlace] = useState('');
  const [data, setData] = useState('');
  const [refusal, setRefusal] = useState<string>();

  async function alter(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const action = alteration(target, place, data);
      await emulator.perform(action);
      setRefusal(undefined);
      onAltered(action);
    } catch (error) {
      setRefusal(causeOf(error));
    }
  }

  const placeLabel = target === 'storage' ? 'At address' : 'Number';
  return (
    <>
      <form className={styles.form} onSubmit={alter}>
        <Choice label="What to alter" options={TARGETS} value={target} onChange={setTarget} />
        {target !== 'psw' && (
          <Field label={placeLabel} size={8} value={place} onChange={setPlace} />
        )}
        <Field label="New contents" size={26} value={data} onChange={setData} />
        <Button type="submit">Alter</Button>
      </form>
      <Refusal>{refusal}</Refusal>
    </>
  );
}

export function StoragePane(): ReactNode {
  const storageSize = useRoom((room) => room.panel.storageSize);
  const [origin, setOrigin] = useState(0);
  const [entry, setEntry] = useState(hex(0, 6));
  const [refusal, setRefusal] = useState<string>();
  const [alterations, setAlterations] = useState(0);
  const excerpt = useStorage(origin, BYTES_SHOWN, alterations);

  function show(address: number): void {
    const within = clamp(address, 0, storageSize - 1);
    setOrigin(within);
    setEntry(hex(within, 6));
    setRefusal(undefined);
  }

  function display(event: SubmitEvent): void {
    event.preventDefault();
    try {
      show(parseAddress(entry, storageSize));
    } catch (error) {
      setRefusal(causeOf(error));
    }
  }

  function onAltered(action: OperatorAction): void {
    setAlterations(alterations + 1);
    if (action.kind === 'alter-storage') show(action.address);
  }

  const close = <Tool icon="close" label="Close" onClick={() => setBench(null)} />;
  return (
    <Pane id="storage" title="Storage" tools={close}>
      <div className={styles.storage}>
        <form className={styles.form} onSubmit={display}>
          <Field label="Address" size={8} value={entry} onChange={setEntry} />
          <Button type="submit" primary>
            Display
          </Button>
          <Tool icon="left" label="Lower addresses" onClick={() => show(origin - BYTES_SHOWN)} />
          <Tool icon="right" label="Higher addresses" onClick={() => show(origin + BYTES_SHOWN)} />
          <p>On the right, the instructions at the PSW. Press STOP before you step or alter.</p>
        </form>
        <Refusal>{refusal}</Refusal>
        <div className={styles.views}>
          {excerpt && <HexDump label="Storage contents" {...excerpt} />}
          <Instructions alterations={alterations} />
        </div>
        <AlterForm onAltered={onAltered} />
      </div>
    </Pane>
  );
}
