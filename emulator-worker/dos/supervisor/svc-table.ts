/** The supervisor calls (DOS Logical Transients, "Supervisor Calls"). Any other is illegal. */
import { CancelCode } from '../control-blocks/cancel-codes';
import { USER_BYTES } from '../control-blocks/comreg';
import { TaskStatus } from '../control-blocks/pib';
import { NAME_LENGTH } from '../control-blocks/save-area';
import { isSubtask } from '../control-blocks/system-tables';
import { Svc } from '../runtime/routine';
import { executeChannelProgram } from './excp';
import { attach, dequeue, detach, enqueue, post, waitForAny, waitForOne } from './multitasking';
import { EXIT_FROM_SORTER, exitFromSorter } from './sorter-signals';
import { Refusal, type SvcCall, type SvcHandler } from './svc-call';
import {
  fetchFirstTransient,
  postCancel,
  releaseTransientArea,
  requestFetch,
  swapSaveAreas,
} from './tasks';
import { freeTrack, holdTrack } from './track-hold';
import { exitFrom, exitFromAbnormalEnd, setime, stxit } from './user-exits';

const TRANSIENT_PREFIX = '$$B';

export const SVC_TABLE: Readonly<Record<number, SvcHandler | undefined>> = {
  [Svc.Excp]: (call) => void executeChannelProgram(call),
  [Svc.Fetch]: fetch,
  [Svc.FetchTransient]: fetchTransient,
  [Svc.Load]: load,
  [Svc.Mvcom]: moveToComreg,
  [Svc.Cancel]: cancel,
  [Svc.Wait]: waitForOne,
  [Svc.TransientToProgram]: transientToProgram,
  [Svc.Lbret]: programToTransient,
  [Svc.Setime]: (call) => setime(call),
  [Svc.LeaveTransient]: leaveTransient,
  [Svc.ResetLinkageSwitches]: (call) => (call.partition.comreg.linkageControl &= call.register(1)),
  [Svc.SetLinkageSwitches]: (call) => (call.partition.comreg.linkageControl |= call.register(1)),
  [Svc.Eoj]: ({ tables, key }) => postCancel(tables, key, CancelCode.NormalEnd),
  [Svc.HeadQueueExcp]: (call) => executeChannelProgram(call, call.psw.key === 0),
  [Svc.StxitPc]: stxit('PC'),
  [Svc.ExitPc]: exitFrom('PC'),
  [Svc.StxitIt]: stxit('IT'),
  [Svc.ExitIt]: exitFrom('IT'),
  [Svc.StxitOc]: stxit('OC'),
  [Svc.ExitOc]: exitFrom('OC'),
  [Svc.SeizeOrRelease]: forKeyZero(seizeOrRelease),
  [Svc.LoadAddressOfPhase]: forKeyZero(loadAddressOfPhase),
  [Svc.SetimeWithTecb]: (call) => setime(call, call.address(0)),
  [Svc.ValidateAddresses]: forKeyZero(validateAddresses),
  [EXIT_FROM_SORTER]: exitFromSorter,
  [Svc.WaitMultiple]: waitForAny,
  [Svc.Comrg]: (call) => call.saveArea.setRegister(1, call.partition.comreg.origin),
  // The time in low storage is always current, so there is nothing to bring up to date.
  [Svc.Getime]: () => undefined,
  [Svc.HoldTrack]: holdTrack,
  [Svc.FreeTrack]: freeTrack,
  [Svc.StxitAb]: stxit('AB'),
  [Svc.Attach]: attach,
  [Svc.Detach]: detach,
  [Svc.Post]: post,
  [Svc.Deq]: dequeue,
  [Svc.Enq]: enqueue,
  [Svc.ExitAb]: exitFromAbnormalEnd,
};

function forKeyZero(handler: SvcHandler): SvcHandler {
  return (call) => {
    call.require(call.psw.key === 0);
    handler(call);
  };
}

function fetch(call: SvcCall): void {
  call.require(!call.tables.isInTransient(call.key));
  load(call);
}

/** The first phase of a step is named in the save area, which for the background is not its own. */
function load(call: SvcCall): void {
  const name = call.address(1);
  if (name !== call.partition.saveArea.nameAddress) call.owned(name, NAME_LENGTH);
  requestFetch(call.tables, call.key);
}

function loadAddressOfPhase(call: SvcCall): void {
  call.owned(call.address(0), 3);
  load(call);
}

function fetchTransient(call: SvcCall): void {
  const { tables, key } = call;
  // Any other phase would be entered at the wrong place, and under key 0.
  call.require(tables.storage.text(call.address(1), NAME_LENGTH).startsWith(TRANSIENT_PREFIX));
  if (tables.isInTransient(key)) return requestFetch(tables, key);
  // A label routine may not open a file: the transient that called it is still there.
  call.require(tables.transientOwner !== key);
  if (tables.transientOwner !== 0) call.retryLater(TaskStatus.TransientBound);
  else fetchFirstTransient(tables, key, call.address(1));
}

function transientToProgram(call: SvcCall): void {
  call.require(call.tables.isInTransient(call.key));
  swapSaveAreas(call.tables, call.key);
}

function programToTransient(call: SvcCall): void {
  const { tables, key } = call;
  call.require(tables.transientOwner === key && !tables.isInTransient(key));
  swapSaveAreas(tables, key);
}

function leaveTransient(call: SvcCall): void {
  call.require(call.tables.isInTransient(call.key));
  releaseTransientArea(call.tables);
}

/** Register 0 is zero for CANCEL and negative for CANCEL ALL, which only a subtask has use for. */
function cancel(call: SvcCall): void {
  const { tables, key, partition } = call;
  postCancel(tables, key, CancelCode.ProgramRequest);
  if (isSubtask(key) && call.register(0) < 0)
    postCancel(tables, partition.key, CancelCode.CancelAll);
}

/** Register 0 points at the data, and register 1 at an MVC that gives its place and its length. */
function moveToComreg(call: SvcCall): void {
  const { storage } = call.tables;
  const length = storage.byte(call.address(1) + 1) + 1;
  const offset = storage.halfword(call.address(1) + 2) & 0xfff;
  if (offset < USER_BYTES.first || offset + length - 1 > USER_BYTES.last) {
    throw new Refusal(CancelCode.InvalidAddress);
  }
  storage.write(call.partition.comreg.origin + offset, storage.read(call.address(0), length));
}

/** The low byte of register 0 is the new system mask. If it is negative, the key changes too. */
function seizeOrRelease(call: SvcCall): void {
  const { switches } = call.tables;
  switches.seizedBy = switches.seizedBy === call.key ? 0 : call.key;
  const key = call.register(0) < 0 ? call.partition.storageKey : call.psw.key;
  call.saveArea.psw = { ...call.psw, key, systemMask: call.register(0) & 0xff };
}

function validateAddresses(call: SvcCall): void {
  const [first, last] = [call.address(1), call.address(2)];
  if (!call.partition.contains(first, last + 1 - first)) {
    throw new Refusal(CancelCode.InvalidAddress);
  }
}
