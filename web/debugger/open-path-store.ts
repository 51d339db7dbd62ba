/** The latest OPEN or CLOSE, kept whether or not the debugger is out, for demos to show. */
import { create } from 'zustand';
import type { EventBatch } from '../../shared/protocol/events';
import { type LatestPath, NO_PATH, pathAfter } from './open-steps';

export const useLatestPath = create<LatestPath>(() => NO_PATH);

export function feedLatestPath({ dos, dosEvents = [] }: EventBatch): void {
  const reloaded = dos !== undefined && dos?.stage !== 'running';
  const before = useLatestPath.getState();
  const after = dosEvents.reduce(pathAfter, reloaded ? NO_PATH : before);
  if (after !== before) useLatestPath.setState(after, true);
}
