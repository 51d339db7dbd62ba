import type { Pace } from '../shared/protocol/events';

/** How much faster than in 1970 moving parts are drawn. */
export const SPEED_UP: Readonly<Record<Pace, number>> = {
  period: 1,
  'ten-times': 10,
  'flat-out': 100,
};

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

const LONGEST_FRAME = 0.1;

interface Animation {
  /** Draws frames until there is nothing left to move. */
  wake(): void;
  stop(): void;
}

/** `drawFrame` is given the seconds that have passed, and says whether it wants another frame. */
export function animation(drawFrame: (seconds: number) => boolean): Animation {
  let request: number | undefined;
  let lastTime = 0;

  function frame(time: number): void {
    const seconds = clamp((time - lastTime) / 1000, 0, LONGEST_FRAME);
    lastTime = time;
    request = drawFrame(seconds) ? requestAnimationFrame(frame) : undefined;
  }

  return {
    wake() {
      if (request !== undefined) return;
      lastTime = performance.now();
      request = requestAnimationFrame(frame);
    },
    stop() {
      if (request !== undefined) cancelAnimationFrame(request);
      request = undefined;
    },
  };
}
