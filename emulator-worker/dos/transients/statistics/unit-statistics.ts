/** Tape error statistics by unit (DOS Logical Transients, charts HA to HD). */
import { decimal, hex } from '../../../../shared/format';
import { commandMessageLine } from '../../../../shared/messages/commands';
import { STATISTICS_MESSAGES } from '../../../../shared/messages/statistics';
import { type Pub, Teb } from '../../control-blocks/io-blocks';
import { kindOf } from '../../control-blocks/system-tables';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';

const HEADING = 'CH. UNIT PRE RDE WTE ERG NRC';

/** A drive that the job has used and given up again belongs to nobody. */
export function tapesOf({ tables, partition }: Task): Pub[] {
  return tables.pubs.filter(
    (pub) => kindOf(pub) === 'tape' && (pub.owners & ~partition.ownerBit) === 0,
  );
}

function countsOf(teb: Teb): number[] {
  const { permanentReads, readRecoveries, writeRecoveries, eraseGaps, noiseRecords } = teb;
  return [permanentReads, readRecoveries, writeRecoveries, eraseGaps, noiseRecords];
}

/** Types 1I80I, if any of the partition's drives has had an error, and clears their TEBs. */
export function* reportTapeErrors(task: Task): Work {
  const rows: string[] = [];
  for (const pub of tapesOf(task)) {
    const teb = task.tables.teb(pub);
    const counts = countsOf(teb);
    if (counts.every((count) => count === 0)) continue;
    const figures = counts.map((count) => decimal(count, 3)).join(' ');
    rows.push(` ${pub.channel}   ${hex(pub.deviceAddress & 0xff, 2)}  ${figures}`);
    task.storage.fill(teb.origin, Teb.length, 0);
  }
  if (rows.length === 0) return;
  for (const line of [commandMessageLine(STATISTICS_MESSAGES.tapeErrors), HEADING, ...rows]) {
    yield* typeLines(task, line);
  }
}
