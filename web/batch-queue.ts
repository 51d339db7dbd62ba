/**
 * Spaces out the drawing of a busy machine. No eye can follow its registers or its listing at the
 * rate of the screen, so frames are saved for the console, whose news is never held back.
 */
import type { EventBatch } from '../shared/protocol/events';

const MILLISECONDS_BETWEEN_DRAWINGS = 70;

const EVENT_LISTS = ['printing', 'dosEvents', 'notices'] as const;

/** The later state, and the events of both. */
export function mergeBatches(earlier: EventBatch, later: EventBatch): EventBatch {
  const shared = EVENT_LISTS.filter((list) => earlier[list] && later[list]);
  const joined = shared.map((list) => [list, [...earlier[list]!, ...later[list]!]]);
  return { ...earlier, ...later, ...Object.fromEntries(joined) };
}

/** Gives a function that takes each batch, and passes it to `draw` now or with the next few. */
export function batchQueue(draw: (batch: EventBatch) => void): (batch: EventBatch) => void {
  let held: EventBatch = {};
  let drawnAt = -Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function release(): void {
    const batch = held;
    held = {};
    drawnAt = performance.now();
    draw(batch);
  }

  return ({ paperChange, typing, ...batch }) => {
    if (paperChange) {
      release();
      draw({ paperChange });
    }
    if (typing) draw({ typing });
    held = mergeBatches(held, batch);
    if (Object.keys(held).length === 0) return;
    clearTimeout(timer);
    const wait = drawnAt + MILLISECONDS_BETWEEN_DRAWINGS - performance.now();
    // The page must know of unsaved work at once, to guard it if the user leaves.
    const isUrgent = batch.consoleLights || batch.notices || isAtRisk(batch);
    if (isUrgent || wait <= 0) release();
    else timer = setTimeout(release, wait);
  };
}

function isAtRisk({ storage }: EventBatch): boolean {
  return storage !== undefined && storage.status !== 'saved';
}
