/** One of the three partitions, and the blocks that belong to it. */
import type { PartitionId } from '../../../shared/dos-state';
import { KEY_BLOCK_SIZE, type Storage } from '../../machine/storage';
import type { Block } from './block';
import { Comreg } from './comreg';
import { Dib, Lub } from './io-blocks';
import {
  ALL_UNITS,
  isSystemInput,
  SYSTEM_UNITS,
  SystemUnit,
  UnitClass,
  unitClass,
  unitNumber,
} from './logical-units';
import { Generated, JobTable, Nucleus } from './nucleus';
import { Pib, TaskKey, TaskStatus } from './pib';
import { SaveArea } from './save-area';

/** From the bottom of storage up, which is also the order of their keys and tables. */
export const PARTITION_IDS: readonly PartitionId[] = ['BG', 'F2', 'F1'];

/** Each partition's bit in `Pub.owners`. */
const OWNER_BITS = { BG: 0x04, F1: 0x02, F2: 0x01 } as const;

const DIB_ORDER: readonly number[] = [
  SystemUnit.SYSLNK,
  SystemUnit.SYSIPT,
  SystemUnit.SYSPCH,
  SystemUnit.SYSLST,
];

export class Partition {
  readonly index: number;
  /** The key of its main task. */
  readonly key: number;
  readonly storageKey: number;
  readonly ownerBit: number;
  readonly firstLub: number;
  readonly comreg: Comreg;
  readonly pib: Pib;
  readonly jobTable: Block<typeof JobTable>;

  constructor(
    private readonly storage: Storage,
    readonly id: PartitionId,
  ) {
    this.index = PARTITION_IDS.indexOf(id);
    this.key = TaskKey[id];
    this.storageKey = this.key >> 4;
    this.ownerBit = OWNER_BITS[id];
    this.firstLub = this.index * ALL_UNITS.length;
    this.comreg = Comreg.at(storage, Nucleus.comregs + this.index * Comreg.length);
    this.pib = Pib.at(storage, Nucleus.pibs + this.key);
    this.jobTable = JobTable.at(storage, Nucleus.jobTables + this.index * JobTable.length);
  }

  get isBackground(): boolean {
    return this.id === 'BG';
  }

  /** Whether it holds a program or job control, even a stopped one. */
  get isActive(): boolean {
    return this.pib.status !== TaskStatus.Detached;
  }

  get origin(): number {
    return this.pib.partitionOrigin;
  }

  /** Its last byte. */
  get top(): number {
    return this.comreg.partitionTop;
  }

  get size(): number {
    return this.top + 1 - this.origin;
  }

  /** A foreground starts with its save area; the background's is the end of the supervisor. */
  get saveArea(): SaveArea {
    return new SaveArea(this.storage, this.isBackground ? Nucleus.backgroundSaveArea : this.origin);
  }

  /** Where the label area starts, with the program after it. */
  get programOrigin(): number {
    return this.saveArea.origin + SaveArea.length;
  }

  contains(address: number, length: number): boolean {
    return address >= this.programOrigin && length >= 0 && address + length <= this.top + 1;
  }

  /** Moves its bounds, and gives its storage its key. */
  allocate(origin: number, size: number): void {
    this.pib.partitionOrigin = origin;
    this.pib.sizeIn2K = Math.min(size / KEY_BLOCK_SIZE, 0xff);
    this.comreg.partitionTop = origin + size - 1;
    const firstBlock = origin / KEY_BLOCK_SIZE;
    this.storage.keys.fill(this.storageKey << 4, firstBlock, firstBlock + size / KEY_BLOCK_SIZE);
  }

  /** `unit` must be defined. */
  lub(unit: number): Lub {
    const classStart = unitClass(unit) === UnitClass.Programmer ? SYSTEM_UNITS.length : 0;
    const index = this.firstLub + classStart + unitNumber(unit);
    return Lub.at(this.storage, Nucleus.lubs + index * Lub.length);
  }

  /** For a system file that can be on disk. SYSRDR and SYSIPT share one. */
  dib(unit: number): Dib | undefined {
    const place = DIB_ORDER.indexOf(isSystemInput(unit) ? SystemUnit.SYSIPT : unit);
    if (place < 0) return undefined;
    const index = this.index * Generated.DibsOfPartition + place;
    return Dib.at(this.storage, Nucleus.dibs + index * Dib.length);
  }
}
