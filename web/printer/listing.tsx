/** Green-bar fanfold. Only the pages in view are drawn. */
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type ReactNode,
  useCallback,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
} from 'react';
import type { PrintedLine } from '../../shared/protocol/events';
import { useSize } from '../controls/use-size';
import { clamp } from '../motion';
import { type Fanfold, pageTops, type Stretch } from './fanfold';
import { columnOf, type Match, Page } from './page';
import styles from './printer.module.css';

/** 132 print positions and the two perforated margins, in ems. */
const PAPER_WIDTH = 132 * 0.6 + 5;
/** In pixels. A pane too narrow for the paper in this type scrolls sideways. */
const SMALLEST_TYPE = 10;
const LINE_SPACING = 1.25;
const BLANK_LINES_IN_VIEW = 2;

interface ListingProps {
  readonly paper: Fanfold;
  readonly stretch: Stretch;
  readonly linesPerPage: number;
  /** Keeps to the line last printed, until the reader scrolls away from it. */
  readonly follows: boolean;
  readonly match?: Match;
}

export function Listing({ paper, stretch, linesPerPage, follows, match }: ListingProps): ReactNode {
  'use no memo'; // The paper changes in place, and so does the virtualiser.
  const viewport = useRef<HTMLDivElement>(null);
  const atEnd = useRef(follows);
  const { width, height } = useSize(viewport);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const fontSize = clamp(width / PAPER_WIDTH, Math.max(SMALLEST_TYPE, 0.66 * rem), 1.25 * rem);
  const lineHeight = Math.round(fontSize * LINE_SPACING);
  // In a low pane a job's last page would scroll its output away, so blank paper is folded under.
  const folded = height < (lineHeight * linesPerPage) / 2;

  const { first, last } = paper.pagesOf(stretch);
  const tops = useMemo(
    () => pageTops(paper, first, last, linesPerPage, folded).map((lines) => lines * lineHeight),
    [paper, first, last, linesPerPage, folded, lineHeight],
  );
  const topOf = ({ page, line }: PrintedLine): number =>
    tops[page - first] + (line - 1) * lineHeight;
  const printedHeight = topOf(paper.lines[stretch.to - 1]) + (1 + BLANK_LINES_IN_VIEW) * lineHeight;

  // eslint-disable-next-line react-hooks/incompatible-library
  const pages = useVirtualizer({
    count: last - first + 1,
    getScrollElement: () => viewport.current,
    estimateSize: (index) => tops[index + 1] - tops[index],
    // A new function here has the virtualiser ask for the sizes again.
    getItemKey: useCallback((index: number) => tops[index], [tops]),
    overscan: 1,
    useFlushSync: false,
  });

  // A new job brings the reader back to the print line, unless a search is under way.
  const jobCount = paper.jobs.length;
  const onNewJob = useEffectEvent(() => {
    if (follows && !match) atEnd.current = true;
  });
  useLayoutEffect(() => onNewJob(), [jobCount]);

  useLayoutEffect(() => {
    if (atEnd.current) viewport.current!.scrollTop = printedHeight;
  }, [printedHeight, height]);

  const matchTop = match && topOf(match.line);
  const matchLeft = match && columnOf(match) * fontSize * 0.6;
  useLayoutEffect(() => {
    if (matchTop === undefined || matchLeft === undefined) return;
    const { clientHeight, clientWidth } = viewport.current!;
    atEnd.current = false;
    viewport.current!.scrollTo(matchLeft - clientWidth / 2, matchTop - clientHeight / 2);
  }, [matchTop, matchLeft]);

  // Only a scroll back stops the following: the paper may have grown since the page scrolled it.
  const lastScrollTop = useRef(0);
  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = viewport.current!;
    if (scrollHeight - scrollTop - clientHeight < lineHeight) atEnd.current = true;
    else if (scrollTop < lastScrollTop.current) atEnd.current = false;
    lastScrollTop.current = scrollTop;
  }

  return (
    <div
      ref={viewport}
      role="document"
      aria-label="Listing"
      tabIndex={0}
      className={styles.viewport}
      onScroll={onScroll}
    >
      <div
        className={styles.fanfold}
        style={{ height: printedHeight, fontSize, lineHeight: `${lineHeight}px` }}
      >
        {pages.getVirtualItems().map(({ index, start, size }) => (
          <Page
            key={index}
            lines={paper.linesOn(first + index, stretch)}
            match={match?.line.page === first + index ? match : undefined}
            style={{ top: start, height: size }}
          />
        ))}
      </div>
    </div>
  );
}
