/** The whole track as a ring, turned so that the field at the head lies under the arm. */
import type { ReactNode } from 'react';
import type { DiskField, TrackView } from '../../../shared/protocol/debugger-trace';
import styles from './platter.module.css';

const FULL_TURN = 360;
const RADIUS = 39;
const COUNT_LENGTH = 8;
const HOME_ADDRESS_LENGTH = 5;
/** Not to scale: lengths are drawn by their square roots, or a count field could not be seen. */
const GAP = { field: 0.7, record: 2.4, index: 6 };

interface Arc {
  readonly kind: DiskField;
  readonly start: number;
  readonly length: number;
  readonly isAtHead: boolean;
}

function arcsOf({ records, recordIndex, field }: TrackView): { arcs: Arc[]; total: number } {
  const arcs: Arc[] = [];
  let total = GAP.index / 2;
  function add(kind: DiskField, bytes: number, index: number | null): void {
    if (bytes === 0) return;
    total += kind === 'count' ? GAP.record : GAP.field;
    const isAtHead = kind === field && (index === null || index === recordIndex);
    arcs.push({ kind, start: total, length: Math.sqrt(bytes), isAtHead });
    total += Math.sqrt(bytes);
  }
  add('home-address', HOME_ADDRESS_LENGTH, null);
  records.forEach(({ keyLength, dataLength }, i) => {
    add('count', COUNT_LENGTH, i);
    add('key', keyLength, i);
    add('data', dataLength, i);
  });
  return { arcs, total: total + GAP.index };
}

export function Platter(view: TrackView): ReactNode {
  const { arcs, total } = arcsOf(view);
  const atHead = arcs.find(({ isAtHead }) => isAtHead);
  const angle = atHead ? ((atHead.start + atHead.length / 2) / total) * FULL_TURN : 0;
  return (
    <svg aria-hidden viewBox="-51 -51 114 102" className={styles.platter}>
      <g style={{ rotate: `${-angle}deg` }}>
        <circle r="50" className={styles.oxide} />
        {arcs.map(({ kind, start, length, isAtHead }) => (
          <circle
            key={start}
            r={RADIUS}
            pathLength={total}
            strokeDasharray={`${length} ${total}`}
            strokeDashoffset={-start}
            data-kind={kind}
            data-lit={isAtHead || undefined}
          />
        ))}
        <circle r="27" className={styles.groove} />
        <circle r="22" className={styles.groove} />
        <circle r="15" className={styles.hub} />
        <circle r="4" className={styles.spindle} />
        <path d="M15 0h35" className={styles.index} />
      </g>
      <path d="M63 -6l-15 3v6l15 3z" className={styles.hub} />
      <path d="M49 -3l-6 3l6 3z" className={styles.tip} />
    </svg>
  );
}
