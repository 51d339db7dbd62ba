/**
 * Machine checks. One that the hardware has put right is counted, in the modes that the MODE command
 * sets; any other cancels the task that was running.
 *
 * Departures: nothing is written on SYSREC, and the system's own tasks are taken to be unharmed.
 */
import { CancelCode } from '../control-blocks/cancel-codes';
import { TaskKey } from '../control-blocks/pib';
import { type Accumulator, accumulatorOf } from '../control-blocks/recording-tables';
import type { SystemTables } from '../control-blocks/system-tables';
import { TICKS_PER_DAY, TICKS_PER_SECOND, timeOfDay } from '../services/time-of-day';
import { postCancel } from './tasks';

const INTERRUPTION_CODE_LOCATION = 232;

/** In the first word of the interruption code (System/370 Principles of Operation). */
const Condition = { Damage: 0xc0000000, StorageErrorCorrected: 0x00004000 } as const;

const TICKS_PER_HOUR = 3600 * TICKS_PER_SECOND;

const UNHARMED: readonly number[] = [TaskKey.AllBound, TaskKey.Fetch, TaskKey.Supervisor];

export function machineCheck(tables: SystemTables, key: number): void {
  const { storage, rastab } = tables;
  const code = storage.word(INTERRUPTION_CODE_LOCATION);
  if (code & Condition.Damage) {
    if (!UNHARMED.includes(key)) postCancel(tables, key, CancelCode.CpuFailure);
  } else if (code & Condition.StorageErrorCorrected) {
    rastab.mainStorageRecorded &&= count(tables, accumulatorOf(storage, rastab, 'ECC'));
  } else {
    rastab.retryRecorded &&= count(tables, accumulatorOf(storage, rastab, 'HIR'));
    rastab.mainStorageRecorded &&= rastab.retryRecorded;
  }
}

export function hoursSinceFirstError({ storage }: SystemTables, errors: Accumulator): number {
  const ticks = (timeOfDay(storage) - errors.firstErrorTime + TICKS_PER_DAY) % TICKS_PER_DAY;
  return errors.count === 0 ? 0 : Math.floor(ticks / TICKS_PER_HOUR);
}

/** False when so many have come within the time limit that the mode is to become quiet. */
function count(tables: SystemTables, errors: Accumulator): boolean {
  if (hoursSinceFirstError(tables, errors) >= errors.hoursLimit) errors.count = 0;
  if (errors.count === 0) errors.firstErrorTime = timeOfDay(tables.storage);
  errors.count += 1;
  return errors.count < errors.countLimit;
}
