/**
 * Error statistics by tape volume (DOS Logical Transients, charts GA to GG): $$BESTVA, B and D.
 *
 * Departure: only a reel that has had errors gets a record.
 */
import { printable, toEbcdic } from '../../../../shared/ebcdic';
import { cuu, decimal } from '../../../../shared/format';
import { messageLine, messageText } from '../../../../shared/messages/message';
import { STATISTICS_MESSAGES } from '../../../../shared/messages/statistics';
import type { Pub, Tebv } from '../../control-blocks/io-blocks';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';
import { ESTV_FILE_PHASES, recordOnDisk } from './estv-file';
import { tapesOf } from './unit-statistics';

/** For CLOSE and end of volume: records the errors of the reel on a drive, and clears its TEBV. */
export const VOLUME_STATISTICS: CallablePhase<{ readonly pub: Pub }> = { name: '$$BESTVA' };

/** For the end of a step: the same for each reel that was not closed. */
const END_OF_STEP_STATISTICS: CallablePhase<undefined> = { name: '$$BESTVD' };

const TYPE_RECORD: CallablePhase<Figures> = { name: '$$BESTVB' };

const ERROR_COUNTERS = [
  'temporaryReads',
  'temporaryWrites',
  'noiseRecords',
  'permanentReads',
  'permanentWrites',
] as const;

type Figures = Readonly<Record<string, string>>;

function hasErrors(volume: Tebv): boolean {
  return ERROR_COUNTERS.some((counter) => volume[counter] > 0);
}

function clearCounters(volume: Tebv): void {
  for (const counter of ERROR_COUNTERS) volume[counter] = 0;
  volume.retries = volume.eraseGaps = volume.cleanerActions = volume.startIos = 0;
}

/** The counters are cleared first, so that a failure in recording cannot be repeated for ever. */
function* recordVolume(task: Task, pub: Pub): Work {
  const volume = task.tables.tebv(pub);
  const isWorthRecording = hasErrors(volume);
  const figures: Figures = {
    serial: printable(toEbcdic(volume.volumeSerial)),
    cuu: cuu(pub.deviceAddress),
    startIos: decimal(volume.startIos, 5),
    ...Object.fromEntries(ERROR_COUNTERS.map((counter) => [counter, decimal(volume[counter], 3)])),
  };
  clearCounters(volume);
  if (!isWorthRecording) return;
  const isOnDisk = yield* recordOnDisk(
    task,
    messageText(STATISTICS_MESSAGES.volumeErrors, figures),
  );
  if (!isOnDisk) yield* callPhase(task, TYPE_RECORD, figures);
}

/** For $$BEOJ4. A phase is loaded only if there is something to record. */
export function* recordUnclosedVolumes(task: Task): Work {
  const volumes = tapesOf(task).map((pub) => task.tables.tebv(pub));
  if (volumes.some(hasErrors)) yield* callPhase(task, END_OF_STEP_STATISTICS, undefined);
  else volumes.forEach(clearCounters);
}

export const STATISTICS_PHASES: readonly Routine[] = [
  implementPhase(VOLUME_STATISTICS, function* (task, { pub }) {
    yield* recordVolume(task, pub);
    task.tables.tebv(pub).volumeSerial = '';
  }),
  implementPhase(TYPE_RECORD, (task, figures) =>
    typeLines(task, messageLine(STATISTICS_MESSAGES.volumeErrors, figures)),
  ),
  implementPhase(END_OF_STEP_STATISTICS, function* (task) {
    for (const pub of tapesOf(task)) yield* recordVolume(task, pub);
  }),
  ...ESTV_FILE_PHASES,
];
