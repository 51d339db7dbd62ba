import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { clamp } from '../motion';
import { type Divider, LEAST_SHARE } from './floor-plan';
import { moveDivider } from './layout-store';
import { percent } from './pane';
import styles from './layout.module.css';

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.02,
  ArrowUp: -0.02,
  ArrowRight: 0.02,
  ArrowDown: 0.02,
};

function placeOf({ axis, share, area }: Divider): CSSProperties {
  const { left, top, width, height } = area;
  return axis === 'across'
    ? { left: percent(left + width * share), top: percent(top), height: percent(height) }
    : { left: percent(left), top: percent(top + height * share), width: percent(width) };
}

/** The gap between two panes, which can be dragged or moved with the arrow keys. */
export function DividerHandle({ divider }: { readonly divider: Divider }): ReactNode {
  const { id, axis, share, area, between } = divider;
  const moveTo = (next: number): void => moveDivider(id, clamp(next, LEAST_SHARE, 1 - LEAST_SHARE));

  function drag(event: PointerEvent<HTMLElement>): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const room = event.currentTarget.parentElement!.getBoundingClientRect();
    const x = (event.clientX - room.left) / room.width;
    const y = (event.clientY - room.top) / room.height;
    moveTo(axis === 'across' ? (x - area.left) / area.width : (y - area.top) / area.height);
  }

  function nudge(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    moveTo(share + KEY_STEPS[event.key]);
  }

  return (
    <div
      role="separator"
      tabIndex={0}
      aria-label={`Between ${between.join(' and ')}`}
      aria-orientation={axis === 'across' ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(share * 100)}
      className={styles.divider}
      style={placeOf(divider)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    />
  );
}
