/** The shelf of sample jobs. */
import type { Sample } from './sample';

/** In the order in which a newcomer should try them. */
export const SAMPLES: readonly Sample[] = [];
