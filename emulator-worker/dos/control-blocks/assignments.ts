/**
 * The I/O assignments of one partition. A LUB holds the assignment in force. Its chain of JIBs
 * holds its alternate drives and, under a temporary assignment, the standard LUB to go back to.
 */
import { type Jib, JibType, type Lub, NULL_INDEX, type Pub, UNASSIGNED } from './io-blocks';
import { ALL_UNITS, SystemUnit } from './logical-units';
import type { Partition } from './partition';
import type { SystemTables } from './system-tables';

export interface Assignment {
  readonly role: 'current' | 'alternate' | 'standard' | 'standard-alternate';
  /** The index of a PUB, or UNASSIGNED, or IGNORED. */
  readonly pub: number;
}

/** Every partition has these from the start, and keeps them. */
export const INHERITED_UNITS: readonly number[] = [
  SystemUnit.SYSLOG,
  SystemUnit.SYSLNK,
  SystemUnit.SYSRES,
  SystemUnit.SYSREC,
];

export class Assignments {
  constructor(
    private readonly tables: SystemTables,
    private readonly partition: Partition,
  ) {}

  /** The assignment in force and its alternates, then the standard one if it is set aside. */
  of(unit: number): Assignment[] {
    const lub = this.partition.lub(unit);
    const standard = this.storedStandard(lub);
    const found: Assignment[] = [{ role: 'current', pub: lub.pub }];
    for (const { pub } of this.alternateJibs(lub)) found.push({ role: 'alternate', pub });
    if (standard) {
      found.push({ role: 'standard', pub: standard.pub });
      for (const { pub } of this.alternateJibs(standard)) {
        found.push({ role: 'standard-alternate', pub });
      }
    }
    return found;
  }

  isTemporary(unit: number): boolean {
    return this.storedStandard(this.partition.lub(unit)) !== undefined;
  }

  get freeJibCount(): number {
    return this.chain(this.tables.switches.firstFreeJib).length;
  }

  assignPermanently(unit: number, pub: number): void {
    this.reset(unit);
    const lub = this.partition.lub(unit);
    this.dropAlternates(lub);
    lub.pub = pub;
    this.noteOwnership();
  }

  /** Takes a JIB, unless the unit has a temporary assignment already. */
  assignTemporarily(unit: number, pub: number): void {
    const lub = this.partition.lub(unit);
    if (this.isTemporary(unit)) {
      this.dropAlternates(lub);
    } else {
      const stored = { pub: lub.pub, jib: lub.jib };
      lub.jib = NULL_INDEX;
      this.append(lub, JibType.Standard, stored);
    }
    lub.pub = pub;
    this.noteOwnership();
  }

  /** Takes a JIB. The alternate lasts as long as the assignment in force. */
  addAlternate(unit: number, pub: number): void {
    this.append(this.partition.lub(unit), JibType.Alternate, { pub, jib: 0 });
    this.noteOwnership();
  }

  /** The first alternate takes over, and the present drive goes to the end of the line. */
  switchToAlternate(unit: number): Pub | undefined {
    const lub = this.partition.lub(unit);
    const line = [lub, ...this.alternateJibs(lub)];
    if (line.length === 1) return undefined;
    const drives = line.map((entry) => entry.pub);
    line.forEach((entry, place) => (entry.pub = drives[(place + 1) % drives.length]));
    const [oldDrive, newDrive] = drives.map((index) => this.tables.pubTable[index]);
    if (newDrive.sevenTrack === oldDrive.sevenTrack) newDrive.mode = oldDrive.mode;
    return newDrive;
  }

  /** Goes back to the standard assignment, and the drive to its standard mode. */
  reset(unit: number): void {
    const lub = this.partition.lub(unit);
    const standard = this.storedStandard(lub);
    if (!standard) return;
    for (const entry of [lub, ...this.alternateJibs(lub)]) this.restoreMode(entry.pub);
    const { pub, jib } = standard;
    this.unlink(lub, () => true);
    lub.pub = pub;
    lub.jib = jib;
    this.noteOwnership();
  }

  resetAll(): void {
    for (const unit of ALL_UNITS) this.reset(unit);
  }

  /** What UNA does, and the end of a foreground program. */
  unassignAll(): void {
    for (const unit of ALL_UNITS) {
      if (!INHERITED_UNITS.includes(unit)) this.assignPermanently(unit, UNASSIGNED);
    }
  }

  /** Takes a device out of every assignment, as DVCDN does. */
  release(pub: number): void {
    for (const unit of ALL_UNITS) {
      const lub = this.partition.lub(unit);
      for (const holder of [lub, this.storedStandard(lub)]) {
        if (!holder) continue;
        this.unlink(holder, (jib) => jib.type === JibType.Alternate && jib.pub === pub);
        if (holder.pub !== pub) continue;
        this.dropAlternates(holder);
        holder.pub = UNASSIGNED;
      }
    }
    this.noteOwnership();
  }

  private restoreMode(pubIndex: number): void {
    const pub: Pub | undefined = this.tables.pubTable[pubIndex];
    if (pub?.mode) pub.mode = pub.standardMode;
  }

  private noteOwnership(): void {
    const assigned = new Set(ALL_UNITS.flatMap((unit) => this.of(unit).map(({ pub }) => pub)));
    const { ownerBit } = this.partition;
    this.tables.pubs.forEach((pub, index) => {
      pub.owners = assigned.has(index) ? pub.owners | ownerBit : pub.owners & ~ownerBit;
    });
  }

  private chain(first: number): Jib[] {
    const jibs: Jib[] = [];
    for (let index = first; index !== NULL_INDEX; index = this.tables.jibs[index].next) {
      jibs.push(this.tables.jibs[index]);
    }
    return jibs;
  }

  /** A stored standard LUB has the form of a LUB, and so can have alternates too. */
  private storedStandard(lub: Lub): Lub | undefined {
    return this.chain(lub.jib).find((jib) => jib.type === JibType.Standard);
  }

  private alternateJibs(lub: Lub): Jib[] {
    return this.chain(lub.jib).filter((jib) => jib.type === JibType.Alternate);
  }

  private dropAlternates(lub: Lub): void {
    this.unlink(lub, (jib) => jib.type === JibType.Alternate);
  }

  private append(lub: Lub, type: number, contents: { pub: number; jib: number }): void {
    const { switches, jibs } = this.tables;
    const jib = jibs[switches.firstFreeJib];
    switches.firstFreeJib = jib.next;
    Object.assign(jib, contents, { type });
    this.link(lub, [...this.chain(lub.jib), jib]);
  }

  private unlink(lub: Lub, isUnwanted: (jib: Jib) => boolean): void {
    const { switches, jibs } = this.tables;
    const chain = this.chain(lub.jib);
    this.link(
      lub,
      chain.filter((jib) => !isUnwanted(jib)),
    );
    for (const jib of chain.filter(isUnwanted)) {
      jib.type = JibType.Free;
      jib.next = switches.firstFreeJib;
      switches.firstFreeJib = jibs.indexOf(jib);
    }
  }

  private link(lub: Lub, chain: readonly Jib[]): void {
    let next = NULL_INDEX;
    for (const jib of chain.toReversed()) {
      jib.next = next;
      next = this.tables.jibs.indexOf(jib);
    }
    lub.jib = next;
  }
}
