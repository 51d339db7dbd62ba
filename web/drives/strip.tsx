/** A reel laid out flat: its labels, tape marks and runs of data, with the head over them. */
import { type ReactNode, useCallback, useEffect, useRef } from 'react';
import type { StripSegment } from '../../shared/protocol/library';
import { useAnswer } from '../controls/use-answer';
import { emulator } from '../emulator';
import { percent } from '../layout/pane';
import { useRoom } from '../stores/room';
import styles from './strip.module.css';

/** Of a reel with thousands of files, only the stretch around the head is drawn. */
const MOST_SEGMENTS = 200;

interface StripProps {
  readonly reelId: string;
  /** The block at the head. */
  readonly block: number;
  /** For the inspector: every segment has its title, and the pointer is on the block, not before it. */
  readonly large?: boolean;
  /** The pointer is a drive's head after all, though the strip is large. */
  readonly isLive?: boolean;
  readonly onChoose: (block: number) => void;
}

function segmentAt(segments: readonly StripSegment[], block: number): number {
  const index = segments.findIndex(({ firstBlock, blocks }) => block < firstBlock + blocks);
  return index < 0 ? segments.length : index;
}

function nameOf({ kind, title }: StripSegment): string {
  return kind === 'mark' ? 'Tape mark' : title;
}

function legendOf({ kind, title, blocks }: StripSegment, large?: boolean): string {
  if (large || kind === 'label') return title;
  return kind === 'data' ? String(blocks) : '';
}

export function Strip({ reelId, block, large, isLive, onChoose }: StripProps): ReactNode {
  const revision = useRoom((room) => room.library.find(({ id }) => id === reelId)?.revision);
  const ask = useCallback(() => emulator.tapeStrip(reelId), [reelId]);
  const segments = useAnswer(ask, revision).value?.segments;
  const strip = useRef<HTMLDivElement>(null);
  const current = segments ? segmentAt(segments, block) : 0;

  useEffect(() => {
    const element = strip.current!;
    const atHead = element.querySelector<HTMLElement>('[aria-current]');
    if (atHead) element.scrollLeft = atHead.offsetLeft - element.clientWidth / 2;
  }, [current, segments]);

  const first = Math.max(0, current - MOST_SEGMENTS / 2);
  const head = (segment?: StripSegment): ReactNode => {
    const blocksPassed = segment && block - segment.firstBlock + (large && !isLive ? 0.5 : 0);
    const left = segment ? percent(blocksPassed! / segment.blocks) : 0;
    return <i className={styles.head} style={{ left }} />;
  };

  return (
    <div ref={strip} role="group" aria-label="Tape" className={styles.strip} data-large={large}>
      {segments?.slice(first, first + MOST_SEGMENTS).map((segment, i) => (
        <button
          key={segment.firstBlock}
          type="button"
          data-kind={segment.kind}
          aria-label={nameOf(segment)}
          aria-current={first + i === current ? 'location' : undefined}
          title={nameOf(segment)}
          onClick={() => onChoose(segment.firstBlock)}
        >
          {legendOf(segment, large)}
          {first + i === current && head(segment)}
        </button>
      ))}
      <span aria-current={current === segments?.length ? 'location' : undefined}>
        {segments?.length === 0 && 'blank tape'}
        {current === segments?.length && head()}
      </span>
    </div>
  );
}
