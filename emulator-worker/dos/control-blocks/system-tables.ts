/** The way in to every table of the supervisor. It holds no state: that is all in storage. */
import type { DeviceKind } from '../../../shared/ccw';
import type { Owner, PartitionId } from '../../../shared/dos-state';
import type { Storage } from '../../machine/storage';
import type { Block } from './block';
import { kindOfType } from './device-types';
import { ErrorEntry, HeldTrack, Jib, NULL_INDEX, Pub, Teb, Tebv } from './io-blocks';
import { isDefinedUnit, UnitClass, unitClass, unitNumber } from './logical-units';
import { Generated, Nucleus, Switches } from './nucleus';
import { Partition, PARTITION_IDS } from './partition';
import {
  AttentionPib,
  Pib,
  PibPart2,
  TASK_COUNT,
  TaskKey,
  TaskStatus,
  USER_EXIT_KINDS,
  UserExit,
  type UserExitKind,
} from './pib';
import { Rastab, SdrTable, TebvStatus } from './recording-tables';
import { SaveArea } from './save-area';

export const TASK_KEYS = Array.from({ length: TASK_COUNT }, (_, index) => index * Pib.length);
export const SUBTASK_KEYS = TASK_KEYS.filter((key) => key >= TaskKey.FirstSubtask);

export function isSubtask(key: number): boolean {
  return key >= TaskKey.FirstSubtask;
}

export function kindOf(pub: Pub): DeviceKind {
  return kindOfType(pub.deviceType);
}

export class SystemTables {
  readonly partitions: readonly Partition[];
  readonly background: Partition;
  readonly switches: Block<typeof Switches>;
  readonly attention: Block<typeof AttentionPib>;
  /** Every entry, in use or null. */
  readonly pubTable: readonly Pub[];
  readonly jibs: readonly Jib[];
  readonly errorEntries: readonly ErrorEntry[];
  readonly heldTracks: readonly HeldTrack[];
  private readonly pibs: readonly Pib[];
  private readonly pibsPart2: readonly PibPart2[];

  constructor(readonly storage: Storage) {
    this.partitions = PARTITION_IDS.map((id) => new Partition(storage, id));
    this.background = this.partitions[0];
    this.switches = Switches.at(storage, Nucleus.switches);
    this.attention = AttentionPib.at(storage, Nucleus.pibs + TaskKey.Attention);
    this.pubTable = Pub.table(storage, Nucleus.pubs, Generated.Pubs + 1);
    this.jibs = Jib.table(storage, Nucleus.jibs, Generated.Jibs);
    this.errorEntries = ErrorEntry.table(storage, Nucleus.errorEntries, Generated.ErrorEntries);
    this.heldTracks = HeldTrack.table(storage, Nucleus.heldTracks, Generated.HeldTracks);
    this.pibs = Pib.table(storage, Nucleus.pibs, TASK_COUNT);
    this.pibsPart2 = PibPart2.table(storage, Nucleus.pibsPart2, TASK_COUNT);
  }

  /** The key of the task that has the CPU. */
  get currentKey(): number {
    return this.background.comreg.programInterruptKey;
  }

  /** The key of the task that owns the transient area, or zero. */
  get transientOwner(): number {
    return this.background.comreg.logicalTransientKey;
  }

  partition(id: PartitionId): Partition {
    return this.partitions[PARTITION_IDS.indexOf(id)];
  }

  pib(key: number): Pib {
    return this.pibs[key / Pib.length];
  }

  pibPart2(key: number): PibPart2 {
    return this.pibsPart2[key / Pib.length];
  }

  /** Whose region and logical units a task uses. The system's tasks use the background's. */
  partitionOf(key: number): Partition {
    const { comreg } = this.pibPart2(key);
    return this.partitions.find((each) => each.comreg.origin === comreg) ?? this.background;
  }

  /** Makes a task use a partition's region and logical units. */
  joinPartition(key: number, partition: Partition): void {
    this.pibPart2(key).comreg = partition.comreg.origin;
    this.pibPart2(key).firstSystemLub = partition.firstLub;
  }

  ownerName(key: number): Owner {
    if (key === TaskKey.Attention) return 'AR';
    if (key === TaskKey.Fetch || key === TaskKey.Supervisor) return 'SP';
    return this.partitionOf(key).id;
  }

  subtasksOf(partition: Partition): number[] {
    return SUBTASK_KEYS.filter(
      (key) => this.pib(key).status !== TaskStatus.Detached && this.partitionOf(key) === partition,
    );
  }

  /** The one that the task will be dispatched from. */
  saveArea(key: number): SaveArea {
    return new SaveArea(this.storage, this.pib(key).saveArea);
  }

  /** Whether the task is running a transient, and not a label routine that the transient called. */
  isInTransient(key: number): boolean {
    return this.pib(key).saveArea === Nucleus.ltaSaveArea;
  }

  /** That of the task's own program, even while a transient runs for it. */
  programSaveArea(key: number): SaveArea {
    if (!this.isInTransient(key)) return this.saveArea(key);
    return new SaveArea(this.storage, this.attention.ltaSavePointer);
  }

  userExit(kind: UserExitKind, key: number): UserExit {
    const index = USER_EXIT_KINDS.indexOf(kind) * TASK_COUNT + key / Pib.length;
    return UserExit.at(this.storage, Nucleus.userExits + index * UserExit.length);
  }

  /** The PUBs in use, in the order of their channels. */
  get pubs(): Pub[] {
    return this.pubTable.slice(
      0,
      this.pubTable.findIndex((pub) => pub.channel === NULL_INDEX),
    );
  }

  pubIndex(pub: Pub): number {
    return (pub.origin - Nucleus.pubs) / Pub.length;
  }

  pubOfDevice(deviceAddress: number): Pub | undefined {
    return this.pubs.find((pub) => pub.deviceAddress === deviceAddress);
  }

  /** Nothing if the unit is undefined, unassigned or ignored. */
  pubOfUnit(partition: Partition, unit: number): Pub | undefined {
    if (unitClass(unit) === UnitClass.Physical) return this.pubs[unitNumber(unit)];
    return isDefinedUnit(unit) ? this.pubTable[partition.lub(unit).pub] : undefined;
  }

  get rastab(): Rastab {
    return Rastab.at(this.storage, Nucleus.rastab);
  }

  get sdrTable(): Block<typeof SdrTable> {
    return SdrTable.at(this.storage, Nucleus.sdrTable);
  }

  get tebvStatus(): TebvStatus {
    return TebvStatus.at(this.storage, Nucleus.tebvTable);
  }

  /** `pub` must be a tape drive's. */
  teb(pub: Pub): Teb {
    return Teb.at(this.storage, Nucleus.tebs + pub.tebIndex * Teb.length);
  }

  tebv(pub: Pub): Tebv {
    return Tebv.at(this.storage, Nucleus.tebvs + pub.tebIndex * Tebv.length);
  }
}
