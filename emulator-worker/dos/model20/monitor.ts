/** The Monitor: starts a Model 20 program, answers the operator's calls, and runs inquiry programs. */
import { toEbcdic } from '../../../shared/ebcdic';
import { messageLine } from '../../../shared/messages/message';
import { MODEL_20_MESSAGES } from '../../../shared/messages/model20';
import { NAME_LENGTH } from '../control-blocks/save-area';
import { type Routine, Svc, svc, type Work } from '../runtime/routine';
import { readLine, typeLines } from '../services/console';
import {
  type CallablePhase,
  callPhase,
  cancelJob,
  implementPhase,
  loadAddressOf,
} from '../services/phases';
import { iocsHalt } from './halts';
import { phaseNamedBy, report, step } from './interpreter';
import { install, installSubphase, load, newMachine } from './loader';
import { cannotLoad, MACHINE_LENGTH, Model20, MonitorArea, programmingError } from './machine';
import { MONITOR_ROUTINE, MONITOR_WORK_LENGTH } from './phase-format';
import { installStubs, listenToOperator, takeOperatorCall } from './stubs';

const INQUIRY_RECORD_LENGTH = 120;

/** Only a transient may ask the supervisor about a phase. */
const IS_CATALOGUED: CallablePhase<string, boolean> = { name: '$$BIJ2PH' };

export const FIND_PHASE = implementPhase(IS_CATALOGUED, function* (task, name) {
  return (yield* loadAddressOf(task, name)) !== undefined;
});

function* listen(machine: Model20): Work {
  const { attentionRoutine, takesInquiries, mainline } = machine.control;
  yield* listenToOperator(machine, mainline === 0 && (attentionRoutine !== 0 || takesInquiries));
}

function* fetch(machine: Model20, name: string): Work {
  if (name === '') return installSubphase(machine);
  install(machine, yield* load(machine, name));
  yield* listen(machine);
}

/** Until EOJ. False if the program fails instead, which has then been reported. */
function* run(machine: Model20, start: () => Work): Work<boolean> {
  const { control } = machine;
  try {
    yield* start();
    yield* listen(machine);
    for (;;) {
      if (!control.isInAttention && takeOperatorCall(machine)) yield* answerOperator(machine);
      const departure = yield* step(machine);
      if (departure?.name === 'EOJ') return true;
      if (departure?.name === 'LBRET') programmingError('LBRET OUTSIDE A LABEL ROUTINE');
      if (departure?.name === 'FETCH') yield* fetch(machine, phaseNamedBy(machine, departure.call));
    }
  } catch (thrown) {
    yield* report(machine, thrown);
    return false;
  }
}

function* answerOperator(machine: Model20): Work {
  const { control } = machine;
  if (control.attentionRoutine === 0) return yield* inquire(machine);
  Object.assign(control, { savedStatus: control.status, isInAttention: true });
  control.instructionAddress = control.attentionRoutine;
}

/** The mainline is not rolled out: the inquiry program gets a machine of its own, below it. */
function* inquire(mainline: Model20): Work {
  const { task, control } = mainline;
  const { floor } = control;
  yield* listenToOperator(mainline, false);
  // A second call that came before the first was answered is dropped.
  takeOperatorCall(mainline);
  yield* typeLines(task, messageLine(MODEL_20_MESSAGES.enterName));
  const name = (yield* readLine(task, NAME_LENGTH)).trim();
  try {
    if (name !== '') yield* runInquiry(mainline, name);
  } catch (thrown) {
    yield* report(mainline, thrown);
  }
  control.floor = floor;
  yield* listen(mainline);
}

function* runInquiry(mainline: Model20, name: string): Work {
  const { task } = mainline;
  const record = yield* readLine(task, INQUIRY_RECORD_LENGTH);
  // LOAD would have the mainline canceled for a name that is mistyped.
  if (!(yield* callPhase(task, IS_CATALOGUED, name))) cannotLoad(`${name} IS NOT IN THE LIBRARY`);
  const inquiry = newMachine(task, mainline.allocate(MACHINE_LENGTH));
  inquiry.control.mainline = mainline.base;
  inquiry.write(MonitorArea.InquiryInput, toEbcdic(record, INQUIRY_RECORD_LENGTH));
  yield* run(inquiry, function* () {
    const { isInquiry } = install(inquiry, yield* load(inquiry, name));
    if (!isInquiry) cannotLoad(`${name} IS NOT AN INQUIRY PROGRAM`);
  });
}

export const MONITOR: Routine = {
  name: MONITOR_ROUTINE,
  workLength: MONITOR_WORK_LENGTH,
  *run(task) {
    const base = task.partition.top + 1 - MACHINE_LENGTH;
    const machine = new Model20(task, base);
    const hasEnded = yield* run(machine, function* () {
      const { isInquiry, isMainline } = install(newMachine(task, base), task.origin);
      yield* installStubs(machine);
      if (isInquiry && !isMainline) {
        yield* iocsHalt(machine, 'INQUIRY PROGRAM', task.partition.saveArea.name);
      }
    });
    return hasEnded ? svc(Svc.Eoj) : cancelJob(task);
  },
};
