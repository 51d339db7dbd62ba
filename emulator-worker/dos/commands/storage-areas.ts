/** MAP and ALLOC. F1 is at the top of storage, F2 below it, and the background has the rest. */
import { COMMAND_MESSAGES } from '../../../shared/messages/commands';
import { K } from '../../machine/storage';
import { SUPERVISOR_SIZE } from '../control-blocks/nucleus';
import type { Partition } from '../control-blocks/partition';
import type { SystemTables } from '../control-blocks/system-tables';
import type { Statement } from './statement';

/** What job control needs. */
export const LEAST_BATCHED_SIZE = 10 * K;

/** The PIB has one byte for the size, in blocks of 2K. */
const LARGEST_FOREGROUND = 510 * K;

export function storageMap(tables: SystemTables): string[] {
  const row = (area: string, size: string, limit: number, name: string): string =>
    ` ${area.padEnd(4)}${size.padStart(6)}${String(limit).padStart(11)}    ${name}`.trimEnd();
  const { timerOwnerKey } = tables.background.comreg;
  return [
    'AREA   NO. K  UPPER LIMIT   NAME',
    '',
    row('SP', '', SUPERVISOR_SIZE - 1, ''),
    ...tables.partitions.map(({ id, key, size, top, isActive, comreg }) =>
      row(
        key === timerOwnerKey ? `${id} T` : id,
        `${size / K}K`,
        top,
        isActive ? comreg.jobName : '',
      ),
    ),
  ];
}

export type ForegroundSizes = Readonly<Record<'F1' | 'F2', number>>;

/** `F1=nK[,F2=nK]`. An area that is not named keeps its size. */
export function parseAllocation(tables: SystemTables, statement: Statement): ForegroundSizes {
  const named: { F1?: number; F2?: number } = {};
  do {
    const id = statement.oneOf(['F1', 'F2']);
    if (id in named) statement.reject();
    const size = Number(statement.match(statement.value(), /^(\d{1,3})K$/)) * K;
    if (size % (2 * K) !== 0 || size > LARGEST_FOREGROUND) statement.reject();
    named[id] = size;
  } while (statement.hasMore);
  statement.end();
  return { F1: tables.partition('F1').size, F2: tables.partition('F2').size, ...named };
}

/** An active area may only grow. Job control alone knows that the background's top is not in use. */
export function allocate(
  tables: SystemTables,
  statement: Statement,
  sizes: ForegroundSizes,
  mayShrinkBackground: boolean,
): void {
  const f1Origin = tables.storage.size - sizes.F1;
  const f2Origin = f1Origin - sizes.F2;
  const plan = [
    { partition: tables.background, origin: SUPERVISOR_SIZE, size: f2Origin - SUPERVISOR_SIZE },
    { partition: tables.partition('F2'), origin: f2Origin, size: sizes.F2 },
    { partition: tables.partition('F1'), origin: f1Origin, size: sizes.F1 },
  ];
  const mustKeepStorage = (partition: Partition): boolean =>
    partition.isBackground ? !mayShrinkBackground : partition.isActive;
  const cutsIn = plan.some(
    ({ partition, origin, size }) =>
      mustKeepStorage(partition) && (origin > partition.origin || origin + size <= partition.top),
  );
  if (cutsIn || plan[0].size < LEAST_BATCHED_SIZE) {
    statement.reject(COMMAND_MESSAGES.invalidAllocation);
  }
  for (const { partition, origin, size } of plan) partition.allocate(origin, size);
}
