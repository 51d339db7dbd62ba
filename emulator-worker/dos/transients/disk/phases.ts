/**
 * Every phase that opens or closes a disk file.
 *
 * Departure: the phase that is in charge of a file loads the others beside itself and calls them,
 * where IBM's overlay one another.
 */
import type { Routine } from '../../runtime/routine';
import { DIRECT_PHASES } from './direct-phases';
import { INDEXED_PHASES } from './indexed-phases';
import { DISK_MESSAGE_PHASES } from './message-writer';
import { NEW_EXTENT_PHASES } from './new-extent';
import { SEQUENTIAL_PHASES } from './sequential-phases';
import { VTOC_DISPLAY_PHASES } from './vtoc-display';

export const DISK_PHASES: readonly Routine[] = [
  ...SEQUENTIAL_PHASES,
  ...DIRECT_PHASES,
  ...INDEXED_PHASES,
  ...NEW_EXTENT_PHASES,
  ...DISK_MESSAGE_PHASES,
  ...VTOC_DISPLAY_PHASES,
];
