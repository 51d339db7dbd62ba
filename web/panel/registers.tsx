import { memo, type ReactNode } from 'react';
import { hex } from '../../shared/format';
import { useRoom } from '../stores/room';
import styles from './panel.module.css';

interface RegisterProps {
  readonly name: string;
  readonly digits: string;
  readonly changed: boolean;
}

const Register = memo(function Register({ name, digits, changed }: RegisterProps): ReactNode {
  return (
    <div data-changed={changed || undefined}>
      <dt>{name}</dt>
      <dd title={changed ? 'Changed' : undefined}>{digits}</dd>
    </div>
  );
});

export function Registers(): ReactNode {
  const now = useRoom((room) => room.panel);
  const before = useRoom((room) => room.previousPanel);
  return (
    <div className={styles.registers}>
      <div role="group" aria-label="General registers">
        <dl>
          {now.generalRegisters.map((value, r) => (
            <Register
              key={r}
              name={String(r)}
              digits={hex(value, 8)}
              changed={value !== before.generalRegisters[r]}
            />
          ))}
        </dl>
      </div>
      <div role="group" aria-label="Floating-point registers">
        <dl className={styles.floating}>
          {now.floatingRegisters.map((digits, i) => (
            <Register
              key={i}
              name={`F${2 * i}`}
              digits={digits}
              changed={digits !== before.floatingRegisters[i]}
            />
          ))}
        </dl>
      </div>
    </div>
  );
}
