/** The REQUEST and INTERRUPT keys, and the task that answers them. */
import { SystemUnit } from '../control-blocks/logical-units';
import { IplStage, Nucleus } from '../control-blocks/nucleus';
import { TaskKey, TaskStatus } from '../control-blocks/pib';
import type { SystemTables } from '../control-blocks/system-tables';
import { type Routine, Svc, svc } from '../runtime/routine';
import { supervisorCall } from '../services/physical-io';
import { requestsAwaitingOperator } from './channel-queue';
import { activateSystemTask } from './tasks';

export const ATTENTION_ROOT_PHASE = '$$BATTNA';

/** The root phase turns the two switches off as it answers them. */
export const ATTENTION_TASK: Routine = {
  name: 'IJBATTN',
  *run(task) {
    const { attention } = task.tables;
    while (attention.request || attention.external) {
      yield* supervisorCall(task, Svc.FetchTransient, Nucleus.attentionName);
    }
    return svc(Svc.Detach);
  },
};

export function requestAttention(tables: SystemTables): void {
  tables.attention.request = true;
  activateSystemTask(tables, TaskKey.Attention);
}

export function attentionFrom(tables: SystemTables, deviceAddress: number): void {
  const console = tables.pubOfUnit(tables.background, SystemUnit.SYSLOG);
  if (console && tables.switches.iplStage === IplStage.AwaitingRequest) {
    // The console that speaks first is SYSLOG, wherever the system was generated to expect it.
    if (!tables.pubOfDevice(deviceAddress)) console.deviceAddress = deviceAddress;
    tables.attention.request = true;
    tables.background.pib.status = TaskStatus.Ready;
  }
  if (tables.switches.iplStage !== IplStage.Complete) return;

  if (requestsAwaitingOperator(tables).length === 0) return requestAttention(tables);
  tables.attention.physicalAttention = true;
  activateSystemTask(tables, TaskKey.Supervisor);
}

export function interruptKeyPressed(tables: SystemTables): void {
  const { iplStage } = tables.switches;
  if (iplStage === IplStage.AwaitingRequest) {
    tables.background.pib.status = TaskStatus.Ready;
  } else if (iplStage === IplStage.Complete) {
    tables.attention.external = true;
    activateSystemTask(tables, TaskKey.Attention);
  }
}
