import { type ReactNode, useId } from 'react';
import styles from './machines.module.css';

interface SelectProps {
  readonly label: string;
  /** In a table, whose heading says it. */
  readonly hidesLabel?: boolean;
  readonly value: string;
  readonly disabled?: boolean;
  readonly onChange: (value: string) => void;
  readonly children: ReactNode;
}

export function Select({ label, hidesLabel, onChange, ...select }: SelectProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.select}>
      <label htmlFor={id} className={hidesLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <select id={id} onChange={(event) => onChange(event.target.value)} {...select} />
    </div>
  );
}
