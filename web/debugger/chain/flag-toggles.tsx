import type { ReactNode } from 'react';
import { CcwFlag } from '../../../shared/ccw';
import { Toggle } from '../../controls/picker';
import styles from './details.module.css';

export const FLAGS = [
  {
    name: 'CD',
    bit: CcwFlag.ChainData,
    meaning: 'Chain data: the next CCW gives more room for this block',
  },
  { name: 'CC', bit: CcwFlag.ChainCommand, meaning: 'Chain command: go on to the next CCW' },
  { name: 'SLI', bit: CcwFlag.SuppressLength, meaning: 'Suppress the incorrect-length indication' },
  { name: 'SKIP', bit: CcwFlag.Skip, meaning: 'Read, but put nothing in storage' },
  { name: 'PCI', bit: CcwFlag.Pci, meaning: 'Interrupt the program when this CCW is fetched' },
] as const;

interface FlagTogglesProps {
  readonly flags: number;
  readonly onChange: (flags: number) => void;
}

export function FlagToggles({ flags, onChange }: FlagTogglesProps): ReactNode {
  return (
    <div role="group" aria-label="Flags" className={styles.flags}>
      {FLAGS.map(({ name, bit, meaning }) => (
        <Toggle
          key={name}
          title={meaning}
          on={(flags & bit) !== 0}
          onChange={() => onChange(flags ^ bit)}
        >
          {name}
        </Toggle>
      ))}
    </div>
  );
}
