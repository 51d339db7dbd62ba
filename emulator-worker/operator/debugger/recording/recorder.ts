/** Listens to a machine room and keeps its trace. It only looks, so the run is as it would have been. */

import type { DosEvent } from '../../../../shared/dos-state';
import type { Goal } from '../../../../shared/protocol/history';
import { TaskKey } from '../../../dos/control-blocks/pib';
import { type SystemTables, TASK_KEYS } from '../../../dos/control-blocks/system-tables';
import { Svc } from '../../../dos/runtime/routine';
import type { ProgramNote } from '../../../dos/runtime/program-note';
import type { ConsoleEvent } from '../../../machine/devices/console';
import type { RoomDevice } from '../../devices';
import type { MachineRoom, RoomEvent } from '../../machine-room';
import { DeviceRecorder, type Recording, type Watcher } from './device-recorder';
import { mediumOf, NONE } from './operation-writer';
import { DosNames, fileInHand } from './dos-names';
import { type Happening, isTransient } from './journal';
import { CPU_USERS, CpuUser, type Mark, Trace } from './trace';

export class Recorder implements Recording {
  watcher: Watcher | undefined;

  readonly names: DosNames;
  readonly ccbsDue: DeviceRecorder[] = [];

  private readonly devices = new Map<number, DeviceRecorder>();
  private latestDevice: DeviceRecorder | undefined;
  private loadingFrom: RoomDevice | undefined;
  private lineOwner = NONE;
  private unsubscribe: (() => void) | undefined;
  private markBeforeAction: Mark;
  private wasWaiting: boolean;
  private timeOfPsw = 0;
  private countAtPsw = -1;

  /** Records until `detach`. With the `trace` of another room, it goes on where that has been cut. */
  constructor(
    readonly room: MachineRoom,
    readonly trace: Trace = new Trace(),
  ) {
    this.markBeforeAction = trace.mark;
    this.wasWaiting = room.machine.state === 'waiting';
    this.names = new DosNames(trace.journal);
    const { machine, dos } = room;
    machine.channels.setTrace((deviceAddress) => this.deviceAt(deviceAddress));
    machine.cpu.onPsw = () => this.notePsw();
    machine.cpu.onSupervisorCall = (code) => this.noteSupervisorCall(code);
    dos.programObserver = (note) => this.noteProgram(note);
    this.unsubscribe = room.subscribe((event) => this.hearRoom(event));
    machine.onReset(() => this.noteReset());
    this.resumeOperations();
  }

  detach(): void {
    const { machine, dos } = this.room;
    machine.channels.setTrace(undefined);
    machine.cpu.onPsw = machine.cpu.onSupervisorCall = dos.programObserver = undefined;
    this.unsubscribe?.();
    this.unsubscribe = undefined;
  }

  private resumeOperations(): void {
    const { operations } = this.trace;
    const presentMedia = new Map<unknown, ReturnType<typeof mediumOf>>();
    const seen = new Set<number>();
    for (let id = this.trace.nextId - 1; id >= operations.ring.first; id--) {
      const slot = operations.ring.slot(id);
      const start = operations.settings[slot];
      // The room that was gone back to has copies of the reels and packs.
      if (!seen.has(start.deviceAddress) && start.medium) {
        presentMedia.set(start.medium, mediumOf(this.room.deviceAt(start.deviceAddress)));
      }
      seen.add(start.deviceAddress);
      start.medium = presentMedia.get(start.medium) ?? start.medium;
      if (operations.endTimes[slot] < Infinity) continue;
      this.deviceAt(start.deviceAddress).resume(id);
    }
  }

  private deviceAt(deviceAddress: number): DeviceRecorder {
    if (this.latestDevice?.deviceAddress === deviceAddress) return this.latestDevice;
    let device = this.devices.get(deviceAddress);
    if (!device)
      this.devices.set(deviceAddress, (device = new DeviceRecorder(this, deviceAddress)));
    return (this.latestDevice = device);
  }

  /** DOS gives START I/O in the one instruction that follows an interruption. */
  goalBeforeInstruction(): Goal {
    const { dos, machine } = this.room;
    const isAfterInterruption = dos.tables && this.countAtPsw === machine.cpu.instructionCount - 1;
    if (isAfterInterruption) return { time: this.timeOfPsw + 1 };
    return this.trace.goalAfter(Math.max(machine.cpu.instructionCount - 1, 0));
  }

  /** A selector channel that is at work is halted whichever of its devices is addressed. */
  noteHalt(addressed: DeviceRecorder): void {
    const channel = addressed.deviceAddress >> 8;
    for (const [address, device] of this.devices) {
      if (device === addressed || (channel !== 0 && address >> 8 === channel)) device.halted();
    }
  }

  private noteReset(): void {
    if (!this.unsubscribe) return;
    for (const device of this.devices.values()) device.reset();
    this.note({ kind: 'reset' });
    const { loadingFrom } = this;
    this.loadingFrom = undefined;
    if (loadingFrom) this.deviceAt(loadingFrom.address).beginLoad();
  }

  private notePsw(): void {
    const { machine, dos, now } = this.room;
    const { cpu } = machine;
    const { tables } = dos;
    let user: number = CpuUser.Supervisor;
    if (cpu.waiting || cpu.stopped) user = CpuUser.Nobody;
    else if (!tables && cpu.problemState) user = CpuUser.FirstKey + cpu.key;
    else if (tables && cpu.systemMask !== 0) user = userOf(tables);
    this.trace.noteCpuUser(now, user, this.wasWaiting ? cpu.instructionCount : -1);
    this.wasWaiting = cpu.waiting && !cpu.stopped;
    this.timeOfPsw = now;
    this.countAtPsw = cpu.instructionCount;
    // The supervisor runs disabled, so this is the end of its work on an interruption.
    while (this.ccbsDue.length > 0 && cpu.systemMask !== 0) this.ccbsDue.pop()?.keepCcb();
  }

  private noteSupervisorCall(code: number): void {
    const { tables } = this.room.dos;
    if (tables && code === Svc.LeaveTransient && isOwned(tables)) {
      this.noteFile();
      const owner = tables.ownerName(tables.transientOwner);
      this.note({ kind: 'left-transient', owner });
    }
    this.watcher?.supervisorCall?.(code);
  }

  private noteProgram(note: ProgramNote): void {
    if (note.kind === 'loaded' && isTransient(note.phase)) this.noteFile();
    this.note(note);
    if (note.kind === 'loaded') this.watcher?.programLoaded?.(note.phase);
  }

  private noteFile(): void {
    const { tables } = this.room.dos;
    const file = tables && isOwned(tables) ? fileInHand(tables) : undefined;
    if (!tables || !file) return;
    const owner = tables.ownerName(tables.transientOwner);
    this.note({ kind: 'file', owner, file });
  }

  private hearRoom(heard: RoomEvent): void {
    if (heard.kind === 'about-to-load') this.loadingFrom = heard.device;
    if (heard.kind === 'installed') {
      this.devices.delete(heard.device.address);
      this.latestDevice = undefined;
    }
    if (heard.kind === 'about-to-act') this.markBeforeAction = this.trace.mark;
    if (heard.kind === 'action') this.trace.actionMarks.push(this.markBeforeAction);
    if (heard.kind === 'dos') this.noteDosEvent(heard.event);
    if (heard.kind === 'console') this.noteTyping(heard.event);
    if (heard.kind === 'printed') {
      this.deviceAt(heard.deviceAddress).wroteLine(heard.line.page, heard.line.line);
    }
  }

  private noteDosEvent(event: DosEvent): void {
    if (event.kind === 'decision' || event.kind === 'phase-released') this.note(event);
    if (event.kind === 'phase-released') this.watcher?.programReleased?.(event.phase);
  }

  private note(happening: Happening): void {
    this.trace.journal.add(happening, this.room.now);
  }

  /** The room has counted it already. */
  private noteTyping(event: ConsoleEvent): void {
    if (event.kind !== 'typing') return;
    const { output } = this.room;
    const endsLine = event.text === '\n';
    const line = this.trace.firstSheetLine + output.sheetLines - Number(endsLine);
    let id = NONE;
    for (const device of this.devices.values()) {
      if (device.traced.kind !== 'console' || device.running === NONE) continue;
      id = device.running;
      if (id !== this.lineOwner) device.wroteLine(0, line);
      break;
    }
    this.lineOwner = endsLine ? NONE : id;
    if (!endsLine) return;
    const text = output.lastLine.map((typing) => typing.text).join('');
    const { operations } = this.trace;
    const partition = operations.ring.has(id) ? operations.setting(id).names?.partition : undefined;
    this.note({ kind: 'typed', text: text.trimEnd(), partition });
    this.watcher?.lineTyped?.(text, id);
  }
}

const USERS_BY_KEY: ReadonlyMap<number, number> = new Map([
  ...(['BG', 'F2', 'F1'] as const).map((id) => [TaskKey[id], CPU_USERS.indexOf(id)] as const),
  [TaskKey.Attention, CPU_USERS.indexOf('AR')],
]);

/** The fetch and recovery tasks count as the supervisor. */
function userOf(tables: SystemTables): number {
  const { currentKey } = tables;
  if (currentKey < TaskKey.FirstSubtask) return USERS_BY_KEY.get(currentKey) ?? CpuUser.Supervisor;
  return TASK_KEYS.includes(currentKey)
    ? CPU_USERS.indexOf(tables.ownerName(currentKey))
    : CpuUser.Supervisor;
}

/** Whether a task has the transient area. */
function isOwned({ transientOwner }: SystemTables): boolean {
  return transientOwner !== 0 && TASK_KEYS.includes(transientOwner);
}
