/** What all devices do alike: busy, sense, no-operation, intervention required, and being watched. */
import { Command, type DeviceKind } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { Sense0 } from '../../../shared/sense';
import type { ChannelPort, Device } from '../channel/device';
import type { Booking, Clock } from '../clock';

/** The initial status of a command that goes on to move data. */
export const ACCEPTED = 0;

export const ENDED = UnitStatus.ChannelEnd | UnitStatus.DeviceEnd;

/** Microseconds. */
const SENSE_TIME = 40;

const UNPLUGGED: ChannelPort = {
  send: () => undefined,
  receive: () => new Uint8Array(0),
  receiveUpTo: () => new Uint8Array(0),
  room: () => 0,
  isChaining: () => false,
  present: () => undefined,
};

/** Something that can be seen on the device is different: look at its properties again. */
export interface Changed {
  readonly kind: 'changed';
}

const CHANGED: Changed = { kind: 'changed' };

export abstract class BaseDevice<Event = never> implements Device {
  abstract readonly kind: DeviceKind;

  protected port = UNPLUGGED;

  /** Why the last command ended in unit check. */
  protected readonly sense: Uint8Array;

  private work: Booking | undefined;
  private owesChannelEnd = false;
  private owesReadySignal = false;
  private listeners: ((event: Event | Changed) => void)[] = [];

  protected constructor(
    readonly address: number,
    protected readonly clock: Clock,
    readonly model: string,
    senseLength: number,
  ) {
    this.sense = new Uint8Array(senseLength);
  }

  abstract get isReady(): boolean;

  get isActive(): boolean {
    return this.work !== undefined;
  }

  /** What a sense command would read now. */
  get senseBytes(): Uint8Array {
    const sense = this.sense.slice();
    this.completeSense(sense);
    return sense;
  }

  /** Calls `listener` with every event, until the function that this returns is called. */
  subscribe(listener: (event: Event | Changed) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  connect(port: ChannelPort): void {
    this.port = port;
  }

  start(command: number, isChained: boolean): number {
    if (this.isBusy) return UnitStatus.Busy;
    if (!isChained) this.beginChain();
    const status = command === Command.Sense ? this.startSense() : this.startCommand(command);
    this.owesChannelEnd = status === ACCEPTED;
    return status;
  }

  test(): number {
    if (this.isBusy) return UnitStatus.Busy;
    return this.isReady ? 0 : UnitStatus.UnitCheck;
  }

  halt(): void {
    // Whatever is moving comes to its usual end.
  }

  chainingEnded(): void {
    if (this.owesReadySignal) this.signalReady();
  }

  reset(): void {
    this.abandonWork();
    this.owesChannelEnd = this.owesReadySignal = false;
    this.sense.fill(0);
    this.changed();
  }

  /** Starts any command but sense on a ready device, and gives the initial status. */
  protected abstract execute(command: number): number;

  protected beginChain(): void {
    // Most devices carry nothing from one command of a chain to the next.
  }

  protected get isBusy(): boolean {
    return this.isActive;
  }

  /** Adds the bits that show the device's present state to a copy of its sense bytes. */
  protected completeSense(sense: Uint8Array): void {
    if (!this.isReady) sense[0] |= Sense0.InterventionRequired;
  }

  protected startSense(): number {
    this.after(SENSE_TIME, () => {
      this.port.send(this.senseBytes);
      this.finish(ENDED);
    });
    return ACCEPTED;
  }

  /** Books the next step of the operation. The device is busy until then. */
  protected after(delay: number, step: () => void): void {
    this.work = this.clock.after(delay, () => {
      this.work = undefined;
      step();
    });
  }

  /** Presents channel end ahead of device end, for which the device has booked a step. */
  protected freeChannel(status: number = 0): void {
    this.owesChannelEnd = false;
    this.port.present(UnitStatus.ChannelEnd | status);
  }

  /** Ends the operation before its time, with all the status that is still owed. */
  protected breakOff(status: number): void {
    this.abandonWork();
    this.finish(status | (this.owesChannelEnd ? ENDED : UnitStatus.DeviceEnd));
  }

  /** Presents the last status of an operation. The channel may start the next one at once. */
  protected finish(status: number): void {
    this.owesChannelEnd = false;
    this.port.present(status);
    if (this.owesReadySignal) this.signalReady();
  }

  /** Sets bits of a sense byte, and gives the unit check that goes with them. */
  protected refuse(bits: number, senseByte: number = 0): number {
    this.sense[senseByte] |= bits;
    return UnitStatus.UnitCheck;
  }

  /** Does something at the device, which signals device end if that makes it ready. */
  protected attend(action: () => void): void {
    const wasReady = this.isReady;
    action();
    if (!wasReady && this.isReady) this.signalReady();
    this.changed();
  }

  /** A busy device keeps the news until its operation is over, lest it pass for that one's end. */
  protected signalReady(): void {
    this.owesReadySignal = this.isBusy || this.port.isChaining();
    if (!this.owesReadySignal) this.port.present(UnitStatus.DeviceEnd);
  }

  protected emit(event: Event | Changed): void {
    for (const listener of this.listeners) listener(event);
  }

  protected changed(): void {
    this.emit(CHANGED);
  }

  private startCommand(command: number): number {
    if (command !== Command.NoOperation) this.sense.fill(0);
    return this.isReady ? this.execute(command) : this.refuse(Sense0.InterventionRequired);
  }

  private abandonWork(): void {
    this.clock.cancel(this.work);
    this.work = undefined;
  }
}
