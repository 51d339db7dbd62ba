/** One of the three load-unit switches: a knob that turns to a hexadecimal digit. */
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { hex } from '../../shared/format';
import styles from './panel.module.css';

const POSITIONS = 16;
const DEGREES_A_POSITION = 360 / POSITIONS;
const TURNS: Readonly<Record<string, number>> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
};

interface DialProps {
  readonly label: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

export function Dial({ label, value, onChange }: DialProps): ReactNode {
  const turn = (clicks: number): void => onChange((value + clicks + POSITIONS) % POSITIONS);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key in TURNS) turn(TURNS[event.key]);
    else if (/^[0-9a-f]$/i.test(event.key)) onChange(parseInt(event.key, 16));
    else return;
    event.preventDefault();
  }

  function onClick(event: MouseEvent): void {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    turn(event.clientX < left + width * 0.4 ? -1 : 1);
  }

  return (
    <div
      role="spinbutton"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={POSITIONS - 1}
      aria-valuenow={value}
      aria-valuetext={hex(value, 1)}
      title={`${label}: click the left or right side, or type a digit`}
      className={styles.dial}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <svg viewBox="-20 -20 40 40" aria-hidden>
        <circle className={styles.ticks} r="18.3" pathLength={POSITIONS * 10} />
        <g style={{ rotate: `${value * DEGREES_A_POSITION}deg` }}>
          <circle className={styles.knob} r="14" />
          <circle className={styles.knurl} r="13" pathLength="48" />
          <path className={styles.pointer} d="M0-19.5l3.4 8h-6.8z" />
        </g>
        <circle className={styles.cap} r="9.5" />
        <text y="4.8">{hex(value, 1)}</text>
      </svg>
    </div>
  );
}
