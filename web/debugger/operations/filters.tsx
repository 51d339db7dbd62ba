import { type ReactNode, useState } from 'react';
import { cuu, hex } from '../../../shared/format';
import type { MenuItem } from '../../controls/menu';
import { Picker, Toggle } from '../../controls/picker';
import { useDeviceItems } from '../device-items';
import { commandOf } from '../entries';
import { setFilter, useView } from '../view-store';
import styles from './operations.module.css';

const PARTITIONS = {
  BG: 'Background',
  F2: 'Foreground two',
  F1: 'Foreground one',
  AR: 'Attention routine',
  SP: 'Supervisor',
};

function partitionItems(): MenuItem[] {
  const items = Object.entries(PARTITIONS).map(([partition, detail]) => ({
    label: partition,
    detail,
    run: () => setFilter({ partition }),
  }));
  return [{ label: 'Any partition', run: () => setFilter({ partition: undefined }) }, ...items];
}

export function Filters(): ReactNode {
  const filter = useView((view) => view.filter);
  const deviceItems = useDeviceItems((deviceAddress) => setFilter({ deviceAddress }));
  const [typed, setTyped] = useState('');
  const { deviceAddress, command = '' } = filter;
  const isAsTyped = (commandOf(typed) ?? '') === command;
  const commandText = typeof command === 'number' ? hex(command, 2) : command;

  return (
    <div role="group" aria-label="Filter" className={styles.filters}>
      <Picker
        label="Device"
        value={deviceAddress === undefined ? undefined : cuu(deviceAddress)}
        items={deviceItems}
      />
      <Picker label="Partition" value={filter.partition} items={partitionItems} />
      <input
        aria-label="Command"
        placeholder="Command"
        title="Part of a name, such as search, or a code, such as 31"
        spellCheck={false}
        value={isAsTyped ? typed : commandText}
        onChange={({ target }) => {
          setTyped(target.value);
          setFilter({ command: commandOf(target.value) });
        }}
      />
      <input
        aria-label="Phase"
        placeholder="Phase"
        title="The beginning of a name, such as $$BOMT"
        spellCheck={false}
        value={filter.phase ?? ''}
        onChange={({ target }) =>
          setFilter({ phase: target.value.trim().toUpperCase() || undefined })
        }
      />
      <Toggle
        on={filter.endedBadly ?? false}
        onChange={(on) => setFilter({ endedBadly: on || undefined })}
      >
        Ended badly
      </Toggle>
    </div>
  );
}
