/** Which program stood where at a time, with the source that its assembly and link tell of. */
import type { Owner } from '../../../../shared/dos-state';
import type { SymbolEntry } from '../../../../shared/protocol/debugger-control';
import type { MappedSection, MappedStatement } from '../../../dos/programs/assembler/source-map';
import { fingerprintOf } from '../../../dos/programs/object-deck/fingerprint';
import { type Entry, isTransient, type Journal } from '../recording/journal';

type Load = Extract<Entry, { kind: 'loaded' }>;

export interface PlacedSection {
  readonly origin: number;
  readonly length: number;
  readonly section: MappedSection;
}

/** A symbol names the bytes after it only this far, unless its own length is more. */
const LONGEST_OFFSET = 255;

/** The programs in storage at one time. */
export class Programs {
  /** The latest first, less those that it has overlaid. */
  private readonly loads: Load[] = [];
  /** The tables that have been opened, with their files' names. */
  private readonly files = new Map<number, string>();

  constructor(
    private readonly journal: Journal,
    time: number,
  ) {
    const finished = new Set<Owner>();
    const released = new Set<string>();
    for (let index = lastIndexUpTo(journal.entries, time); index >= 0; index--) {
      const entry = journal.entries[index];
      if (entry.kind === 'reset') break;
      if (!('owner' in entry) || finished.has(entry.owner)) continue;
      if (entry.kind === 'file') this.files.set(entry.file.address, entry.file.name);
      if (entry.kind === 'phase-released') released.add(entry.owner + entry.phase);
      if (entry.kind !== 'loaded' || isTransient(entry.phase)) continue;
      if (released.has(entry.owner + entry.phase)) continue;
      if (!this.loads.some((later) => later.origin === entry.origin)) this.loads.push(entry);
      // Job control comes between any two steps.
      if (entry.phase.startsWith('$JOBCTL')) finished.add(entry.owner);
    }
  }

  loadAt(address: number): Load | undefined {
    return this.loads.find(({ origin, length }) => address >= origin && address < origin + length);
  }

  sectionAt(address: number): PlacedSection | undefined {
    const load = this.loadAt(address);
    return (load ? sectionsOf(this.journal, load) : []).find(
      ({ origin, length }) => address >= origin && address < origin + length,
    );
  }

  statementAt(address: number): MappedStatement | undefined {
    const placed = this.sectionAt(address);
    const offset = address - (placed?.origin ?? 0);
    return placed?.section.statements.find((each) => each.offset === offset && each.length > 0);
  }

  /** Such as `AREA` or `AREA+4`. */
  nameOf(address: number): string | undefined {
    const placed = this.sectionAt(address);
    return placed && nameIn(placed.section, address - placed.origin);
  }

  /** Of a DTF table at this address. */
  fileNameAt(address: number): string | undefined {
    const [, name] = /^(\S+) +DTF/i.exec(this.statementAt(address)?.macro ?? '') ?? [];
    const opened = this.files.get(address);
    return name ?? (opened?.startsWith('SYS') ? undefined : opened);
  }

  get symbols(): SymbolEntry[] {
    return this.loads.flatMap((load) =>
      sectionsOf(this.journal, load).flatMap(({ origin, section }) =>
        section.symbols.map(({ name, offset, length }) => ({
          name,
          address: origin + offset,
          length,
          phase: load.phase,
        })),
      ),
    );
  }
}

/** The nearest symbol at or before `offset`; of several there, the last that the program wrote. */
export function nameIn({ symbols }: MappedSection, offset: number): string | undefined {
  const before = symbols.filter((symbol) => symbol.offset <= offset);
  const nearest = before.reduce<(typeof before)[number] | undefined>(
    (best, symbol) =>
      !best || symbol.offset > best.offset || (symbol.offset === best.offset && isOwn(symbol.name))
        ? symbol
        : best,
    undefined,
  );
  const distance = offset - (nearest?.offset ?? 0);
  if (!nearest || distance > Math.max(LONGEST_OFFSET, nearest.length)) return undefined;
  return distance === 0 ? nearest.name : `${nearest.name}+${distance}`;
}

/** The system's macros begin their own symbols with IJ. */
function isOwn(name: string): boolean {
  return !name.startsWith('IJ');
}

export function lastIndexUpTo(entries: readonly Entry[], time: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle].time > time) high = middle;
    else low = middle + 1;
  }
  return low - 1;
}

const placedSections = new WeakMap<Load, PlacedSection[]>();

function sectionsOf(journal: Journal, load: Load): PlacedSection[] {
  const sections = placedSections.get(load) ?? findSections(journal, load);
  placedSections.set(load, sections);
  return sections;
}

/** From the latest link that made such a phase, and the latest assemblies that made its sections. */
function findSections({ programs }: Journal, load: Load): PlacedSection[] {
  const earlier = programs.filter(({ serial }) => serial < load.serial);
  const phase = earlier
    .flatMap((entry) => (entry.kind === 'linked' ? entry.program.phases : []))
    .findLast(({ name, length }) => name === load.phase && length === load.length);
  const assembled = earlier.flatMap((entry) =>
    entry.kind === 'assembled' ? entry.map.sections : [],
  );
  return (phase?.modules ?? []).flatMap(({ module, sections }) =>
    [...sections].flatMap(([id, { address, item }]) => {
      const fingerprint = fingerprintOf(module, id);
      const section = assembled.findLast((each) => each.fingerprint === fingerprint);
      const origin = address - (phase?.address ?? 0) + load.origin;
      return section ? { origin, length: item.length, section } : [];
    }),
  );
}
