/** One lane's spans. All of one colour are one path, so a busy lane costs little to draw. */
import type { ReactNode } from 'react';
import type { Lane, Span } from '../../../shared/protocol/debugger-trace';
import type { CcwStretch } from './ccw-stretches';
import type { Stretch } from './scale';
import styles from './timeline.module.css';

/** In pixels. */
const THINNEST = 1.5;
const ROOM_FOR_A_NUMBER = 11;
const ROOM_FOR_A_LABEL = 34;
/** Of the lane's height, for merged spans that are nearly idle. */
const LOWEST = 0.35;

function inkOf(lane: Lane, { label, outcome, isSystem }: Span): string {
  if (lane.kind === 'cpu') return label === 'supervisor' ? 'system' : 'program';
  if (lane.kind === 'channel') return 'channel';
  if (outcome === 'bad' || outcome === 'running') return outcome;
  return isSystem ? 'system' : (outcome ?? 'normal');
}

/** The pixels that a stretch of time covers in a view so wide. */
export function placeOf(
  time: Stretch,
  view: Stretch,
  width: number,
): { left: number; width: number } {
  const x = (at: number): number => ((at - view.from) / (view.to - view.from)) * width;
  const left = Math.max(x(time.from), -THINNEST);
  return { left, width: Math.max(Math.min(x(time.to), width + THINNEST) - left, THINNEST) };
}

interface LaneProps {
  readonly lane: Lane;
  readonly view: Stretch;
  readonly width: number;
  /** The operation on show, if it is this lane's. */
  readonly marked?: Stretch;
  /** Its CCWs, on its channel's lane. */
  readonly ccws?: readonly CcwStretch[];
}

export function LaneStrip({ lane, view, width, marked, ccws = [] }: LaneProps): ReactNode {
  const paths = new Map<string, string>();
  const labels: ReactNode[] = [];
  for (const span of lane.spans) {
    if (span.to < view.from || span.from > view.to) continue;
    const place = placeOf(span, view, width);
    const ink = inkOf(lane, span);
    const height = span.count > 1 && ink !== 'bad' ? Math.max(span.busy, LOWEST) : 1;
    // A hair is left between neighbours, so that they can be counted.
    const drawn = (place.width > 4 ? place.width - 1 : place.width).toFixed(1);
    const bar = `M${place.left.toFixed(1)} 1v-${height.toFixed(2)}h${drawn}V1z`;
    paths.set(ink, (paths.get(ink) ?? '') + bar);
    if (place.width < ROOM_FOR_A_LABEL || span.count > 1 || lane.kind === 'channel') continue;
    labels.push(
      <span key={labels.length} data-ink={ink} style={place}>
        {span.label}
      </span>,
    );
  }
  for (const ccw of ccws) {
    const place = placeOf(ccw, view, width);
    if (ccw.to < view.from || ccw.from > view.to || place.width < ROOM_FOR_A_NUMBER) continue;
    labels.push(
      <span key={labels.length} data-ink="ccw" style={place}>
        {ccw.label}
      </span>,
    );
  }
  const isMarked = marked && marked.to >= view.from && marked.from <= view.to;
  return (
    <div className={styles.strip} data-kind={lane.kind}>
      <svg viewBox={`0 0 ${width || 1} 1`} preserveAspectRatio="none">
        {[...paths].map(([ink, d]) => (
          <path key={ink} data-ink={ink} d={d} />
        ))}
      </svg>
      {labels}
      {isMarked && <i style={placeOf(marked, view, width)} />}
    </div>
  );
}
