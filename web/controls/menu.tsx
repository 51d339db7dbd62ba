/** A button that drops a menu, worked by pointer or by the usual keys. */
import {
  type ComponentProps,
  Fragment,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { clamp } from '../motion';
import { Tool } from './buttons';
import styles from './menu.module.css';

export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  readonly disabled?: boolean;
  /** A rule is drawn above it. */
  readonly startsGroup?: boolean;
  readonly run: () => void;
}

const MARGIN = 6;

function placeBeside(menu: HTMLElement, anchor: HTMLElement): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = menu;
  const fitsBelow = bottom + height + MARGIN <= innerHeight;
  menu.style.left = `${clamp(left, MARGIN, innerWidth - width - MARGIN)}px`;
  menu.style.top = `${fitsBelow ? bottom + 2 : Math.max(MARGIN, top - height - 2)}px`;
}

function itemAfterKey(items: HTMLElement[], key: string): HTMLElement | undefined {
  const at = items.findIndex((item) => item === document.activeElement);
  if (key === 'ArrowDown') return items[(at + 1) % items.length];
  if (key === 'ArrowUp') return items.at(at - 1);
  if (key === 'Home') return items[0];
  if (key === 'End') return items.at(-1);
  if (key.length > 1 || key === ' ') return undefined;
  const inTurn = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  return inTurn.find((item) => item.textContent.toLowerCase().startsWith(key.toLowerCase()));
}

interface DropdownProps {
  readonly anchor: HTMLElement;
  readonly items: readonly MenuItem[];
  readonly onClose: () => void;
}

function Dropdown({ anchor, items, onClose }: DropdownProps): ReactNode {
  const menu = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    placeBeside(menu.current!, anchor);
    (menu.current!.querySelector<HTMLElement>('button:enabled') ?? menu.current!).focus();
  }, [anchor]);

  useEffect(() => {
    const closeIfOutside = ({ target }: Event): void => {
      const node = target as Node;
      if (!menu.current?.contains(node) && !anchor.contains(node)) onClose();
    };
    document.addEventListener('pointerdown', closeIfOutside, true);
    document.addEventListener('focusin', closeIfOutside, true);
    return () => {
      document.removeEventListener('pointerdown', closeIfOutside, true);
      document.removeEventListener('focusin', closeIfOutside, true);
    };
  }, [anchor, onClose]);

  function leave(): void {
    anchor.focus();
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Escape' || event.key === 'Tab') return leave();
    const enabled = [...menu.current!.querySelectorAll<HTMLElement>('button:enabled')];
    const next = itemAfterKey(enabled, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  return createPortal(
    <div
      ref={menu}
      role="menu"
      aria-label={anchor.ariaLabel ?? anchor.textContent}
      tabIndex={0}
      className={styles.menu}
      onKeyDown={onKeyDown}
    >
      {items.map((item, i) => (
        <Fragment key={i}>
          {item.startsGroup && i > 0 && <hr />}
          <button
            type="button"
            role="menuitem"
            tabIndex={-1}
            disabled={item.disabled}
            onClick={() => {
              leave();
              item.run();
            }}
          >
            {item.label} {item.detail && <small>{item.detail}</small>}
          </button>
        </Fragment>
      ))}
    </div>,
    document.body,
  );
}

type TriggerProps = Omit<ComponentProps<'button'>, 'className'>;

interface MenuProps {
  /** Asked when the menu opens. */
  readonly items: () => readonly MenuItem[];
  /** Draws the button, which must take these properties. */
  readonly children: (trigger: TriggerProps) => ReactNode;
}

export function Menu({ items, children }: MenuProps): ReactNode {
  const [open, setOpen] = useState<Omit<DropdownProps, 'onClose'> | null>(null);
  return (
    <>
      {children({
        'aria-haspopup': 'menu',
        'aria-expanded': open !== null,
        onClick: (event) => setOpen(open ? null : { anchor: event.currentTarget, items: items() }),
      })}
      {open && <Dropdown {...open} onClose={() => setOpen(null)} />}
    </>
  );
}

type ToolMenuProps = Pick<MenuProps, 'items'> & ComponentProps<typeof Tool>;

/** A menu behind a tool, which is three dots unless it is told otherwise. */
export function ToolMenu({ items, icon = 'more', ...tool }: ToolMenuProps): ReactNode {
  return <Menu items={items}>{(trigger) => <Tool icon={icon} {...tool} {...trigger} />}</Menu>;
}
