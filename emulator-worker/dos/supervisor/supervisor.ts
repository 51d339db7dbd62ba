/** The routines that the new PSWs lead to. Each deals with its interruption, then selects a task. */
import { decodePsw, encodePsw, ExternalCode, PSW_LENGTH } from '../../../shared/psw';
import { LowStorage } from '../../machine/low-storage';
import type { Machine } from '../../machine/machine';
import { CancelCode } from '../control-blocks/cancel-codes';
import type { SystemTables } from '../control-blocks/system-tables';
import { ProgramCheck } from '../runtime/routine';
import type { RoutineRunner } from '../runtime/routine-runner';
import { interruptKeyPressed } from './attention';
import { ChannelScheduler } from './channel-scheduler';
import { Dispatcher } from './dispatcher';
import { initialiseNucleus } from './initialise';
import { machineCheck } from './machine-check';
import { SIGNAL_LINES, takeSignals } from './sorter-signals';
import { Refusal, SvcCall } from './svc-call';
import { SVC_TABLE } from './svc-table';
import { postCancel } from './tasks';
import { enterExit, exitState, timerExpired } from './user-exits';

/** The names in the escapes. */
export const SupervisorEntry = {
  Ipl: '$$A$IPL1',
  External: 'IJBEXT',
  Svc: 'IJBSVC',
  ProgramCheck: 'IJBPCK',
  MachineCheck: 'IJBMCK',
  Io: 'IJBIO',
} as const;

/** The address of the disabled wait for a program check in the supervisor, whose tables are spoilt. */
const SUPERVISOR_CHECK = CancelCode.ProgramCheck;

/** What saving, handling and selecting would have taken. */
const INTERRUPTION_MICROSECONDS = 200;

export class Supervisor {
  private readonly dispatcher: Dispatcher;
  private readonly scheduler: ChannelScheduler;

  constructor(
    private readonly machine: Machine,
    private readonly tables: SystemTables,
    runner: RoutineRunner,
  ) {
    this.dispatcher = new Dispatcher(tables, machine.cpu, runner);
    this.scheduler = new ChannelScheduler(tables, machine.channels);
  }

  /** False if the supervisor has no entry of that name. */
  enter(name: string): boolean {
    try {
      return this.handle(name);
    } catch (thrown) {
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      this.machine.cpu.setPsw(encodePsw({ wait: true, instructionAddress: SUPERVISOR_CHECK }));
      return true;
    }
  }

  private handle(name: string): boolean {
    switch (name) {
      case SupervisorEntry.Svc:
        this.supervisorCall(this.dispatcher.saveInterruptedTask(LowStorage.SvcOldPsw));
        break;
      case SupervisorEntry.Io:
        this.dispatcher.saveInterruptedTask(LowStorage.IoOldPsw);
        this.scheduler.takeInterruption(this.interruptionCode(LowStorage.IoOldPsw));
        break;
      case SupervisorEntry.ProgramCheck:
        this.programCheck(this.dispatcher.saveInterruptedTask(LowStorage.ProgramOldPsw));
        break;
      case SupervisorEntry.MachineCheck:
        machineCheck(
          this.tables,
          this.dispatcher.saveInterruptedTask(LowStorage.MachineCheckOldPsw),
        );
        break;
      case SupervisorEntry.External:
        this.dispatcher.saveInterruptedTask(LowStorage.ExternalOldPsw);
        this.external(this.interruptionCode(LowStorage.ExternalOldPsw));
        break;
      case SupervisorEntry.Ipl:
        initialiseNucleus(this.tables, this.interruptionCode(LowStorage.IplPsw));
        break;
      default:
        return false;
    }
    this.machine.cpu.spend(INTERRUPTION_MICROSECONDS);
    this.scheduler.startWhatCanStart();
    this.dispatcher.dispatch();
    return true;
  }

  private interruptionCode(pswAddress: number): number {
    return decodePsw(this.tables.storage.read(pswAddress, PSW_LENGTH)).interruptionCode;
  }

  private supervisorCall(key: number): void {
    const call = new SvcCall(this.tables, key);
    try {
      const handler = SVC_TABLE[call.psw.interruptionCode];
      if (!handler) throw new Refusal(CancelCode.IllegalSvc);
      handler(call);
    } catch (thrown) {
      if (thrown instanceof Refusal) postCancel(this.tables, key, thrown.cancelCode);
      else if (thrown instanceof ProgramCheck)
        postCancel(this.tables, key, CancelCode.InvalidAddress);
      else throw thrown;
    }
  }

  private programCheck(key: number): void {
    const { tables } = this;
    const isCaught = !tables.isInTransient(key) && exitState(tables, 'PC', key) === 'idle';
    if (isCaught) enterExit(tables, 'PC', key);
    else postCancel(tables, key, CancelCode.ProgramCheck);
  }

  private external(code: number): void {
    if (code & ExternalCode.IntervalTimer) timerExpired(this.tables);
    if (code & ExternalCode.InterruptKey) interruptKeyPressed(this.tables);
    if (code & SIGNAL_LINES) takeSignals(this.tables, code);
  }
}
