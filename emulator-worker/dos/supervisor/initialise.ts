/** The first thing that runs after LOAD: fits the nucleus to the machine, and starts $IPLRT2. */
import { LowStorage } from '../../machine/low-storage';
import { K } from '../../machine/storage';
import { Assignments, INHERITED_UNITS } from '../control-blocks/assignments';
import { COMREG_POINTER } from '../control-blocks/comreg';
import { SystemUnit } from '../control-blocks/logical-units';
import { Nucleus, SUPERVISOR_SIZE } from '../control-blocks/nucleus';
import { TaskStatus } from '../control-blocks/pib';
import { addPub, deletePub } from '../control-blocks/pub-table';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { escapeTo } from '../runtime/escape';
import { LONGEST_INTERVAL, setTimeOfDay } from '../services/time-of-day';
import { SYSTEM_PACK_TYPE } from '../system-pack/layout';
import { RECOVERY_TASK } from './error-recovery';
import { FETCH_TASK } from './fetch';
import { prepareToFetch } from './tasks';

export const IPL_PHASE = '$IPLRT2';

const FOREGROUND_SIZE = 64 * K;

/** A smaller machine starts with all of its storage in the background. */
const LEAST_STORAGE_FOR_FOREGROUNDS = 256 * K;

export function initialiseNucleus(tables: SystemTables, iplDevice: number): void {
  const { storage, background } = tables;
  storage.fill(0, COMREG_POINTER, 0);
  storage.fill(Nucleus.endOfImage, storage.size - Nucleus.endOfImage, 0);
  storage.keys.fill(0);
  storage.write(Nucleus.fetchEntry, escapeTo(FETCH_TASK.name));
  storage.write(Nucleus.recoveryEntry, escapeTo(RECOVERY_TASK.name));
  storage.setWord(LowStorage.IntervalTimer, LONGEST_INTERVAL);
  setTimeOfDay(storage, 0);

  allocateStorage(tables);
  assignResidence(tables, iplDevice);
  prepareToFetch(background.saveArea, IPL_PHASE, 0);
  background.pib.status = TaskStatus.Ready;
}

function allocateStorage(tables: SystemTables): void {
  const { size } = tables.storage;
  const foreground = size >= LEAST_STORAGE_FOR_FOREGROUNDS ? FOREGROUND_SIZE : 0;
  tables.background.allocate(SUPERVISOR_SIZE, size - SUPERVISOR_SIZE - 2 * foreground);
  tables.partition('F2').allocate(size - 2 * foreground, foreground);
  tables.partition('F1').allocate(size - foreground, foreground);
  for (const { comreg } of tables.partitions) comreg.endOfStorage = size - 1;
}

/** SYSRES is wherever the pack was loaded from. */
function assignResidence(tables: SystemTables, iplDevice: number): void {
  const generated = tables.pubOfDevice(iplDevice);
  if (generated && kindOf(generated) !== 'disk') deletePub(tables, generated);
  const pub = tables.pubOfDevice(iplDevice) ?? addPub(tables, iplDevice, SYSTEM_PACK_TYPE);
  for (const partition of tables.partitions) {
    const assignments = new Assignments(tables, partition);
    for (const unit of INHERITED_UNITS) {
      if (unit !== SystemUnit.SYSLOG) assignments.assignPermanently(unit, tables.pubIndex(pub));
    }
  }
}
