/**
 * A drive of the IBM 3540 Diskette Input/Output Unit. Each read or write moves one sector, and
 * the drive steps on to the next by itself, from track to track.
 *
 * Departure: the hopper holds no diskettes beside the one in the drive, so after a feed the drive
 * waits for the operator.
 */
import { Command, DisketteCommand, DisketteOperation } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { DisketteSense1, Sense0 } from '../../../shared/sense';
import {
  type Diskette,
  isSectorAddress,
  SECTOR_BYTES,
  sectorAddress,
  sectorNumber,
  SECTORS_OF_DISKETTE,
  SECTORS_OF_TRACK,
} from '../../media/diskette';
import { type Clock, MILLISECOND, SECOND } from '../clock';
import { ACCEPTED, BaseDevice, ENDED } from './base-device';

const SENSE_LENGTH = 6;
/** Sense bytes 3 to 5 give the track, head and sector at which the drive stands. */
const SENSE_TRACK = 3;
const SENSE_SECTOR = 5;

/** 0, track, head and sector. */
const SEEK_LENGTH = 4;
/** A count of CCWs, the operations allowed, the sector factor and a spare byte. */
const DEFINITION_LENGTH = 4;

const CONTROL_TIME = 100;
/** 360 revolutions a minute. */
const SECTOR_TIME = Math.round((60 * SECOND) / 360 / SECTORS_OF_TRACK);
/** The rest of a sector's time is gap, in which the channel can chain to the next command. */
const DATA_TIME = Math.round(SECTOR_TIME * 0.85);
const REVOLUTION_TIME = SECTOR_TIME * SECTORS_OF_TRACK;
const STEP_TIME = 50 * MILLISECOND;
const FEED_TIME = 5 * SECOND;

export class DisketteDrive extends BaseDevice {
  readonly kind = 'diskette';

  private mounted: Diskette | undefined;
  private isStopped = false;
  /** The sector that the next read or write is for, counted from 0. */
  private position = 0;
  private armTrack = 0;
  private operations: number = DisketteOperation.Read;

  constructor(address: number, clock: Clock) {
    super(address, clock, '3540', SENSE_LENGTH);
  }

  get isReady(): boolean {
    return this.mounted !== undefined && !this.isStopped;
  }

  get diskette(): Diskette | undefined {
    return this.mounted;
  }

  get track(): number {
    return this.armTrack;
  }

  /** Puts a diskette in, in place of any other, and makes the drive ready. */
  mount(diskette: Diskette): void {
    this.unmount();
    this.mounted = diskette;
    this.pressStart();
  }

  unmount(): Diskette | undefined {
    const diskette = this.mounted;
    if (this.isActive) this.breakOff(this.refuse(Sense0.InterventionRequired));
    this.eject();
    return diskette;
  }

  pressStart(): void {
    this.attend(() => (this.isStopped = false));
  }

  pressStop(): void {
    this.attend(() => (this.isStopped = true));
  }

  /** Writing has to be allowed afresh in each channel program. */
  protected override beginChain(): void {
    this.operations = DisketteOperation.Read;
  }

  protected override completeSense(sense: Uint8Array): void {
    super.completeSense(sense);
    const { track, sector } = sectorAddress(this.position);
    sense[SENSE_TRACK] = track;
    sense[SENSE_SECTOR] = sector;
  }

  protected execute(command: number): number {
    const diskette = this.mounted;
    if (!diskette) return this.refuse(Sense0.InterventionRequired);
    switch (command) {
      case DisketteCommand.DefineOperations:
        return this.endAfter(CONTROL_TIME, () => {
          this.operations = this.port.receive(DEFINITION_LENGTH)[1] ?? 0;
          return 0;
        });
      case DisketteCommand.Seek:
        this.after(CONTROL_TIME, () => this.seek(this.port.receive(SEEK_LENGTH)));
        return ACCEPTED;
      case DisketteCommand.Feed:
        this.after(FEED_TIME, () => {
          this.eject();
          this.finish(UnitStatus.DeviceEnd);
        });
        return UnitStatus.ChannelEnd;
      case DisketteCommand.Read:
        return this.transfer(DisketteOperation.Read, (sector) => this.read(diskette, sector));
      case DisketteCommand.Write:
      case DisketteCommand.WriteControl:
        return this.transfer(DisketteOperation.Write, (sector) =>
          this.write(diskette, sector, command === DisketteCommand.WriteControl),
        );
      case Command.NoOperation:
        return ENDED;
      default:
        return this.refuse(Sense0.CommandReject);
    }
  }

  private eject(): void {
    this.mounted = undefined;
    this.position = this.armTrack = 0;
    this.pressStop();
  }

  private seek(argument: Uint8Array): void {
    const [zero, track, head, sector] = argument;
    const isWhole = argument.length === SEEK_LENGTH;
    if (!isWhole || zero !== 0 || head !== 0 || !isSectorAddress({ track, sector })) {
      return this.finish(ENDED | this.refuse(Sense0.CommandReject));
    }
    this.position = sectorNumber({ track, sector });
    const time = this.moveArm(track);
    if (time === 0) return this.finish(ENDED);
    this.after(time, () => this.finish(UnitStatus.DeviceEnd));
    this.freeChannel();
  }

  private moveArm(track: number): number {
    const time = Math.abs(track - this.armTrack) * STEP_TIME;
    this.armTrack = track;
    if (time > 0) this.changed();
    return time;
  }

  /** Waits for the next sector to pass the head. */
  private transfer(operation: number, move: (sector: number) => number): number {
    if (!(this.operations & operation)) return this.refuse(Sense0.CommandReject);
    if (this.position >= SECTORS_OF_DISKETTE) return this.refuse(DisketteSense1.EndOfDiskette, 1);
    const { track, sector } = sectorAddress(this.position);
    const stepTime = this.moveArm(track);
    const turned = (this.clock.now + stepTime) % REVOLUTION_TIME;
    const wait = ((sector - 1) * SECTOR_TIME - turned + REVOLUTION_TIME) % REVOLUTION_TIME;
    return this.endAfter(stepTime + wait + DATA_TIME, () => move(this.position++));
  }

  private read(diskette: Diskette, number: number): number {
    const { data, isControl, inError } = diskette.sector(number);
    this.port.send(data.subarray(0, Math.min(this.port.room(), SECTOR_BYTES)));
    if (inError) return this.refuse(Sense0.DataCheck);
    const isNoticed = isControl && !(this.operations & DisketteOperation.PassControlRecords);
    return isNoticed ? this.refuse(DisketteSense1.ControlRecord, 1) : 0;
  }

  /** A short record is filled out with zeros. */
  private write(diskette: Diskette, number: number, isControl: boolean): number {
    const data = new Uint8Array(SECTOR_BYTES);
    data.set(this.port.receiveUpTo(SECTOR_BYTES));
    diskette.setSector(number, { data, isControl });
    return 0;
  }

  private endAfter(delay: number, step: () => number): number {
    this.after(delay, () => this.finish(ENDED | step()));
    return ACCEPTED;
  }
}
