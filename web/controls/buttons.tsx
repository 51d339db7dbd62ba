/** Keys and lamps are the hardware's. Buttons and tools are the page's own. */
import type { ComponentProps, ReactNode } from 'react';
import { Icon, type IconName } from './icon';
import styles from './buttons.module.css';

type ButtonBasics = Omit<ComponentProps<'button'>, 'className'>;

interface KeyProps extends ButtonBasics {
  readonly colour?: 'white' | 'blue' | 'red' | 'green' | 'grey';
  /** Engraved under the legend. */
  readonly shortcut?: string;
  /** This is the key to press next. */
  readonly beckons?: boolean;
}

export function Key({
  colour = 'white',
  shortcut,
  beckons,
  children,
  ...rest
}: KeyProps): ReactNode {
  return (
    <button
      type="button"
      className={styles.key}
      data-colour={colour}
      data-beckons={beckons || undefined}
      aria-keyshortcuts={shortcut?.replace('Esc', 'Escape')}
      {...rest}
    >
      {children}
      {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    </button>
  );
}

interface LampProps {
  readonly legend: string;
  readonly lit: boolean;
  readonly colour?: 'amber' | 'green' | 'red';
}

/** A window with a legend, lit from behind. */
export function Lamp({ legend, lit, colour = 'amber' }: LampProps): ReactNode {
  return (
    <span
      role="img"
      aria-label={`${legend} light ${lit ? 'on' : 'off'}`}
      className={styles.lamp}
      data-colour={colour}
      data-lit={lit || undefined}
    >
      {legend}
    </span>
  );
}

interface ButtonProps extends ButtonBasics {
  readonly primary?: boolean;
  readonly icon?: IconName;
}

export function Button({ primary, icon, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={styles.button} data-primary={primary || undefined} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface ToolProps extends ButtonBasics {
  readonly icon?: IconName;
  /** Its name, when it shows no words. */
  readonly label?: string;
}

/** A flat button for a title bar, in the colour of the text around it. */
export function Tool({ icon, label, children, ...rest }: ToolProps): ReactNode {
  return (
    <button type="button" className={styles.tool} aria-label={label} title={label} {...rest}>
      {children}
      {icon && <Icon name={icon} />}
    </button>
  );
}
