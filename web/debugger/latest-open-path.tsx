import type { ReactNode } from 'react';
import { OpenPath } from './open-path';
import { useLatestPath } from './open-path-store';

/** The OPEN or CLOSE that is under way, or the last one. Nothing, until there has been one. */
export function LatestOpenPath(): ReactNode {
  const steps = useLatestPath((path) => path.steps);
  return steps.length > 0 && <OpenPath steps={steps} />;
}
