/** A channel program as a column of boxes, with an arrow for each way from one CCW to another. */
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Chain, ChainCcw, ChainLink } from '../../../shared/protocol/debugger-trace';
import { clamp } from '../../motion';
import { Link } from '../parts';
import { scrollWithin } from '../scroll-within';
import { type Arc, layOutArrows } from './arrows';
import { CcwBox, type Lighting } from './ccw-box';
import { LINK_MEANINGS, LINK_NAMES } from './glossary';
import styles from './chain.module.css';

/** A longer chain is shown a part at a time. */
const MOST_BOXES = 40;
const MARGIN = 28;

function timesOf({ times }: ChainLink): string {
  return times > 1 ? ` ×${times.toLocaleString('en')}` : '';
}

/** Each CCW has two rows of the grid: its box, and the gap under it. */
const lineOf = (row: number): number => 2 * row + 1;

function ArcArrow({ arc, isUntaken }: { arc: Arc; isUntaken: boolean }): ReactNode {
  const { kind, side, upper, lower, depth, from, to } = arc;
  const place = { gridRow: `${lineOf(upper)} / ${lineOf(lower)}`, '--depth': depth };
  return (
    <div
      aria-hidden
      className={styles.arc}
      data-kind={kind}
      data-side={side}
      data-way={to > from ? 'down' : to < from ? 'up' : 'round'}
      data-untaken={isUntaken || undefined}
      style={place as CSSProperties}
    >
      <span>
        {LINK_NAMES[kind]}
        {timesOf(arc)}
      </span>
    </div>
  );
}

/** Says what each kind of arrow in the picture means. */
function ArrowKey({ links }: Pick<Chain, 'links'>): ReactNode {
  const kinds = [...new Set(links.map(({ kind }) => kind))];
  return (
    kinds.length > 0 && (
      <dl className={styles.key}>
        {kinds.map((kind) => (
          <div key={kind} data-kind={kind}>
            <dt>{LINK_NAMES[kind]}</dt>
            <dd>{LINK_MEANINGS[kind]}</dd>
          </div>
        ))}
      </dl>
    )
  );
}

interface ChainPictureProps {
  readonly chain: Chain;
  /** It has not been run, so nothing is drawn as unreached. */
  readonly isPlanned?: boolean;
  readonly lit?: { readonly ccw: number; readonly as: Lighting };
  readonly opened?: number;
  readonly onOpen: (ccw?: number) => void;
  readonly details: (ccw: ChainCcw) => ReactNode;
}

export function ChainPicture(props: ChainPictureProps): ReactNode {
  const { chain, isPlanned = false, lit, opened, onOpen, details } = props;
  const { ccws, links, findings } = chain;
  const sheet = useRef<HTMLDivElement>(null);
  const [turned, setTurned] = useState({ from: lit?.ccw, by: 0 });
  const by = turned.from === lit?.ccw ? turned.by : 0;
  const litRow = Math.max(
    0,
    ccws.findIndex(({ number }) => number === lit?.ccw),
  );
  const lastStart = Math.max(0, ccws.length - MOST_BOXES);
  const start = clamp(clamp(litRow - MOST_BOXES / 2, 0, lastStart) + by, 0, lastStart);
  const drawn = ccws.slice(start, start + MOST_BOXES);
  const { straight, arcs } = layOutArrows(
    drawn.map(({ number }) => number),
    links,
  );
  const deepest = Math.max(0, ...arcs.map(({ depth }) => depth));
  const turn = (boxes: number): void => setTurned({ from: lit?.ccw, by: by + boxes });

  /** The arrow into the CCW that comes next has been chosen, though it is yet to be counted. */
  function isUntaken({ from, to, times }: ChainLink): boolean {
    const hasRun = ccws.some((ccw) => ccw.number === from && ccw.times > 0);
    return times === 0 && !isPlanned && !(hasRun && lit?.as === 'next' && lit.ccw === to);
  }

  useEffect(() => {
    scrollWithin(sheet.current!, sheet.current!.querySelector('[data-lit]'), MARGIN);
  }, [lit?.ccw]);

  return (
    <div ref={sheet} role="group" aria-label="Channel program" className={styles.sheet}>
      {start > 0 && (
        <Link onClick={() => turn(-Math.min(start, MOST_BOXES))}>{start} CCWs before these</Link>
      )}
      <div
        className={styles.chain}
        data-straight={arcs.length === 0 || undefined}
        style={{ '--deepest': deepest } as CSSProperties}
      >
        {drawn.map((ccw, row) => {
          const onward = straight.get(row);
          const ways = links.filter(({ from }) => from === ccw.number);
          return [
            <CcwBox
              key={ccw.number}
              {...ccw}
              gridRow={lineOf(row)}
              isUnreached={!isPlanned && ccw.times === 0}
              lighting={lit?.ccw === ccw.number ? lit.as : undefined}
              findings={findings.filter((finding) => finding.ccw === ccw.number)}
              ways={ways
                .map((way) => `By ${LINK_NAMES[way.kind]} to CCW ${way.to}${timesOf(way)}.`)
                .join(' ')}
              onToggle={() => onOpen(opened === ccw.number ? undefined : ccw.number)}
            >
              {opened === ccw.number && details(ccw)}
            </CcwBox>,
            <div
              key={`after ${ccw.number}`}
              aria-hidden
              className={styles.gap}
              data-kind={onward?.kind}
              data-untaken={(onward && isUntaken(onward)) || undefined}
              style={{ gridRow: lineOf(row) + 1 }}
            >
              {onward && LINK_NAMES[onward.kind] + timesOf(onward)}
            </div>,
          ];
        })}
        {arcs.map((arc, i) => (
          <ArcArrow key={i} arc={arc} isUntaken={isUntaken(arc)} />
        ))}
      </div>
      {start < lastStart && (
        <Link onClick={() => turn(Math.min(lastStart - start, MOST_BOXES))}>
          {lastStart - start} CCWs after these
        </Link>
      )}
      <ArrowKey links={links} />
    </div>
  );
}
