/** The program being linked: its phases, their control sections, and who defines which symbol. */
import type { EsdItem, ObjectModule } from '../object-deck/object-module';
import type { LinkFault, PhaseStatement } from './control-statements';

/** The name of a phase that no PHASE statement named. */
export const UNNAMED_PHASE = 'PHASE***';

export interface ControlSection {
  readonly item: EsdItem;
  readonly entries: Label[];
  /** Where it is loaded, once the phases are laid out. */
  address: number;
}

/** A name for a place in a control section: the section's own, or that of an entry point. */
export interface Label {
  readonly name: string;
  readonly section: ControlSection;
  readonly offset: number;
  isReferenced: boolean;
}

export interface IncludedModule {
  readonly module: ObjectModule;
  /** By ESD number. A section that was not wanted, or was there already, is absent. */
  readonly sections: ReadonlyMap<number, ControlSection>;
}

export class Phase {
  readonly modules: IncludedModule[] = [];
  readonly sections: ControlSection[] = [];
  readonly labels = new Map<string, Label>();
  /** The external references of its modules, but not the weak ones. */
  readonly references = new Set<string>();
  address = 0;
  length = 0;

  constructor(
    readonly statement: PhaseStatement,
    /** The statement as it was punched. */
    readonly text: string,
  ) {}

  get name(): string {
    return this.statement.name;
  }
}

export interface Common {
  length: number;
  address: number;
}

export function addressOf({ section, offset }: Label): number {
  return section.address + offset;
}

export type Complain = (fault: LinkFault, text: string) => void;

export class Program {
  readonly phases: Phase[] = [];
  /** By name; blank common has the empty name. Each is as long as its longest declaration. */
  readonly commons = new Map<string, Common>();
  hasDuplicateEntry = false;
  /** ENTRY or an END card names a symbol that is not defined. */
  hasInvalidTransfer = false;

  get root(): Phase | undefined {
    const [first] = this.phases;
    return first?.statement.origin.base === 'ROOT' ? first : undefined;
  }

  /** A label that is in storage whenever `phase` is. */
  residentLabel(phase: Phase, name: string): Label | undefined {
    return phase.labels.get(name) ?? this.root?.labels.get(name);
  }

  /** Failing a resident label, the nearest earlier definition serves, and then the first later. */
  findLabel(phase: Phase, name: string): Label | undefined {
    const resident = this.residentLabel(phase, name);
    if (resident) return resident;
    const defines = (other: Phase): boolean => other.labels.has(name);
    const earlier = this.phases.slice(0, this.phases.indexOf(phase)).findLast(defines);
    return (earlier ?? this.phases.find(defines))?.labels.get(name);
  }

  /** Adds the sections of `module` that are `wanted`, unless the phase or the root has them. */
  include(
    phase: Phase,
    module: ObjectModule,
    complain: Complain,
    wanted?: readonly string[],
  ): void {
    const sections = new Map<number, ControlSection>();
    const sectionIds = new Set<number>();
    for (const item of module.symbols) {
      if (item.type === 'CM') {
        const length = Math.max(item.length, this.commons.get(item.name)?.length ?? 0);
        this.commons.set(item.name, { length, address: 0 });
      }
      if (item.type !== 'SD' && item.type !== 'PC') continue;
      sectionIds.add(item.id);
      if (wanted && !wanted.includes(item.name)) continue;
      const isNamed = item.type === 'SD' && item.name !== '';
      if (isNamed && this.residentLabel(phase, item.name)) continue;
      const section: ControlSection = { item, entries: [], address: 0 };
      sections.set(item.id, section);
      phase.sections.push(section);
      if (isNamed) {
        phase.labels.set(item.name, { name: item.name, section, offset: 0, isReferenced: false });
      }
    }
    for (const item of module.symbols) {
      if (item.type === 'ER' && sections.size > 0) phase.references.add(item.name);
      if (item.type !== 'LD') continue;
      const section = sections.get(item.id);
      if (section) this.addEntry(phase, section, item);
      else if (!sectionIds.has(item.id)) complain('entrySection', `ESD ${item.name}`);
    }
    if (sections.size > 0) phase.modules.push({ module, sections });
  }

  private addEntry(phase: Phase, section: ControlSection, { name, address }: EsdItem): void {
    if (phase.labels.has(name)) {
      this.hasDuplicateEntry = true;
      return;
    }
    const label = { name, section, offset: address - section.item.address, isReferenced: false };
    section.entries.push(label);
    phase.labels.set(name, label);
  }
}
