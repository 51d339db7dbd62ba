/** The tape under the head: blocks and tape marks, with the gaps between them. */
import { Fragment, type ReactNode, useLayoutEffect, useRef } from 'react';
import { counted } from '../../../shared/plural';
import type { TapeView } from '../../../shared/protocol/debugger-trace';
import { useSize } from '../../controls/use-size';
import { centreWithin } from '../scroll-within';
import { Head } from './head';
import styles from './medium.module.css';

function motionOf({ block, from }: TapeView): string {
  if (block === from) return 'The tape has not moved.';
  return `The tape has moved ${counted(Math.abs(block - from), 'block')} ${block > from ? 'forward' : 'back'}.`;
}

export function Tape(props: TapeView & { readonly when?: string }): ReactNode {
  const { block: atHead, from, totalBlocks, blocks, when } = props;
  const ribbon = useRef<HTMLDivElement>(null);
  const { width } = useSize(ribbon);
  useLayoutEffect(() => {
    centreWithin(ribbon.current!, ribbon.current!.querySelector('[data-head]'));
  }, [atHead, blocks.length, width]);

  const gap = (isAtHead: boolean): ReactNode => (
    <div className={styles.gap}>{isAtHead && <Head />}</div>
  );
  const end = (blocks.at(-1)?.block ?? -1) + 1;
  const place =
    atHead === 0 ? 'at load point' : `after block ${atHead} of ${Math.max(atHead, totalBlocks)}`;
  return (
    <figure aria-label="Tape under the head" className={styles.medium}>
      <figcaption>
        <strong>Tape</strong> head {place} <span>{when}</span>
      </figcaption>
      <div ref={ribbon} role="group" aria-label="Blocks" tabIndex={0} className={styles.ribbon}>
        <div>
          {(blocks[0]?.block ?? 0) === 0 && <div className={styles.marker} title="Load point" />}
          {blocks.map(({ block, kind, title, length, preview }) => (
            <Fragment key={block}>
              {gap(block === atHead)}
              <div
                className={styles.field}
                data-kind={kind}
                data-lit={
                  (block >= Math.min(from, atHead) && block < Math.max(from, atHead)) || undefined
                }
                title={preview}
              >
                <b>{kind === 'data' ? `Block ${block + 1}` : title}</b>{' '}
                {kind !== 'mark' && <samp>{preview}</samp>}{' '}
                <small>{kind === 'mark' ? 'mark' : counted(length, 'byte')}</small>
              </div>
            </Fragment>
          ))}
          {gap(atHead >= end)}
          {end >= totalBlocks && <p>nothing written</p>}
        </div>
      </div>
      <p>{motionOf(props)}</p>
    </figure>
  );
}
