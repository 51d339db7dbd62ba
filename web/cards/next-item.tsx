/** Drawings of what is read next, when it is no card. */
import type { ReactNode } from 'react';
import type { PocketKind } from '../../shared/protocol/unit-record';
import styles from './cards.module.css';

type Props = { readonly text: string };

const FRAMES_SHOWN = 40;

/** Tenths of an inch from the edge, for tracks 1 to 8. The sprocket runs between 3 and 4. */
const TRACKS = [1, 2, 3, 5, 6, 7, 8, 9];
const SPROCKET = 4;

function PaperTape({ text }: Props): ReactNode {
  const frames = (text.match(/[0-9A-F]{2}/g) ?? []).slice(0, FRAMES_SHOWN);
  const dot = (frame: number, track: number): string => `M${frame + 2} ${track}h0`;
  const holes = frames.flatMap((code, frame) =>
    TRACKS.filter((_, bit) => parseInt(code, 16) & (1 << bit)).map((track) => dot(frame, track)),
  );
  const sprocket = Array.from({ length: FRAMES_SHOWN }, (_, frame) => dot(frame, SPROCKET));
  return (
    <svg role="img" aria-label={`Next frames: ${text}`} viewBox="0 0 42 10" className={styles.card}>
      <path className={styles.stock} d="M0 5 1.2 0H42V10H1.2z" />
      <path className={styles.holes} strokeWidth="0.72" d={holes.join('')} />
      <path className={styles.holes} strokeWidth="0.42" d={sprocket.join('')} />
    </svg>
  );
}

function Cheque({ text }: Props): ReactNode {
  return (
    <svg
      role="img"
      aria-label={`Next cheque: ${text}`}
      viewBox="0 0 85 37.5"
      className={styles.card}
    >
      <rect className={styles.cheque} width="85" height="37.5" rx="0.6" />
      <path className={styles.rules} d="M60 7h20M12 14h48M64 10h16v5H64zM5 20h75M50 27h30" />
      <text x="5" y="14" style={{ fontSize: 2.6 }}>
        PAY
      </text>
      <text x="80" y="34.5" textAnchor="end" style={{ fontSize: Math.min(3.8, 125 / text.length) }}>
        {text}
      </text>
    </svg>
  );
}

const LINES_SHOWN = 7;

function PrintedDocument({ text }: Props): ReactNode {
  const lines = text.split('\n').slice(0, LINES_SHOWN);
  const fontSize = Math.min(4, 128 / Math.max(...lines.map((line) => line.length)));
  return (
    <svg
      role="img"
      aria-label={`Next document: ${text}`}
      viewBox="0 0 85 37.5"
      className={styles.card}
    >
      <rect className={styles.sheet} width="85" height="37.5" />
      <path d="M81 2h2v3h-.5V2.5H81z" />
      {lines.map((line, n) => (
        <text key={n} x="4" y={6.5 + n * 4.7} style={{ fontSize }}>
          {line}
        </text>
      ))}
    </svg>
  );
}

export function NextItem({ kind, text }: Props & { readonly kind: PocketKind }): ReactNode {
  if (kind === 'sorter') return <Cheque text={text} />;
  return kind === 'optical-reader' ? <PrintedDocument text={text} /> : <PaperTape text={text} />;
}
