import type { ReactNode } from 'react';
import { Icon } from './icon';
import { Menu, type MenuItem } from './menu';
import styles from './picker.module.css';

interface PickerProps {
  readonly label: string;
  /** The words for what is chosen. Until something is, the label stands in their place. */
  readonly value?: string;
  readonly items: () => readonly MenuItem[];
}

/** One choice from a list that is too long to lay out. */
export function Picker({ label, value, items }: PickerProps): ReactNode {
  return (
    <Menu items={items}>
      {(trigger) => (
        <button
          type="button"
          className={styles.picker}
          aria-label={value === undefined ? label : `${label}: ${value}`}
          data-chosen={value !== undefined || undefined}
          {...trigger}
        >
          <span>{value ?? label}</span>
          <Icon name="down" />
        </button>
      )}
    </Menu>
  );
}

interface ToggleProps {
  readonly on: boolean;
  readonly onChange: (on: boolean) => void;
  readonly children: ReactNode;
  readonly title?: string;
  readonly label?: string;
}

/** A push button that stays down, with a lamp in it. */
export function Toggle({ on, onChange, children, title, label }: ToggleProps): ReactNode {
  return (
    <label className={styles.toggle} title={title}>
      <input
        type="checkbox"
        aria-label={label}
        checked={on}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}
