/** The regions of one machine: making them, finding them, and giving them up. */
import type { StorageRange } from '../../storage';
import type { Cpu } from '../cpu';
import type { Memory } from '../memory';
import { type Compilation, compile, MOST_PAGES } from './compilation';
import { hasTemplate, takesAnySecondByte } from './instruction-writer';
import { Landings } from './landings';
import { keyBlocksOf, type Step, type Text, textsOf, type Treatment } from './plan';
import { Region } from './region';
import { shelve, shelvedAt, unshelve } from './shelf';
import { MOST_DESTINATIONS, textAt } from './survey';
import { FIRST_COMPILED_ADDRESS, TextGuard } from './text-guard';

/** The host's optimiser takes disproportionately long over greater functions. */
export const MOST_STEPS = 300;
const MOST_DOUBLED_STEPS = 32;
const MOST_REGIONS = 1000;

function modeNumber({ key, isTranslating }: { key: number; isTranslating: boolean }): number {
  return isTranslating ? key + 16 : key;
}

function joined(newer: Step, older: Step): Step {
  const destinations = [...new Set([...newer.destinations, ...older.destinations])];
  const isLeader = newer.isLeader || older.isLeader;
  return { ...newer, isLeader, destinations: destinations.slice(0, MOST_DESTINATIONS) };
}

/** A short routine or a driving loop is worth having in several regions, and a long one is not. */
function withoutMuchOf({ compiledAddresses }: Compilation, steps: Step[]): Step[] {
  const others = steps.filter(({ address }) => !compiledAddresses.has(address));
  return steps.length - others.length > MOST_DOUBLED_STEPS ? others : steps;
}

function pageCount(steps: readonly Step[]): number {
  return new Set(steps.flatMap(textsOf).flatMap(keyBlocksOf)).size;
}

export class Regions {
  readonly guard: TextGuard;

  /** The oldest comes first. */
  private readonly all = new Set<Region>();
  private readonly landingsByMode = new Array<Landings | undefined>(32).fill(undefined);

  constructor(
    private readonly cpu: Cpu,
    private readonly memory: Memory,
  ) {
    this.guard = new TextGuard(cpu);
  }

  /** For the mode that the CPU is in. */
  get landings(): Landings {
    const { access, model, storage } = this.cpu;
    const { key, isTranslating } = access;
    const number = modeNumber(access);
    return (this.landingsByMode[number] ??= new Landings({
      model,
      storageSize: storage.size,
      key,
      isTranslating,
    }));
  }

  /** Takes from the shelf a compilation of the code at the PSW's address, if there is one. */
  adopt(): Region | undefined {
    const found = shelvedAt(this.cpu.instructionAddress, this.landings.mode).find(
      (compilation) => !this.passesStop(compilation) && this.guard.suits(compilation),
    );
    return found && this.add(found);
  }

  /** Compiles the steps, and with them as many of the regions next to them as there is room for. */
  build(surveyed: ReadonlyMap<number, Step>, cameFrom: Region | undefined): Region | undefined {
    const { landings } = this;
    for (const text of [...surveyed.values()].flatMap(textsOf)) this.guard.noteChangesIn(text);
    let steps = [...surveyed.values()].filter((step) => this.isCurrent(step));
    while (pageCount(steps) > MOST_PAGES) steps = steps.slice(0, steps.length >> 1);
    const neighbours = new Set([
      cameFrom,
      ...steps.map(({ address }) => landings.at(address).region),
    ]);
    for (const neighbour of neighbours) {
      if (!neighbour || !this.all.has(neighbour)) continue;
      const together = this.union(steps, neighbour.compilation.steps);
      if (together.length > MOST_STEPS || pageCount(together) > MOST_PAGES) {
        steps = withoutMuchOf(neighbour.compilation, steps);
        continue;
      }
      steps = together;
      this.discard(neighbour);
      unshelve(neighbour.compilation);
    }
    if (steps.length === 0) return undefined;
    const planned = steps.map((step) => ({ ...step, treatment: this.treatmentOf(step) }));
    const compilation = compile(landings.mode, planned);
    shelve(compilation);
    return this.add(compilation);
  }

  discard(region: Region): void {
    this.all.delete(region);
    this.landingsByMode[modeNumber(region.compilation.mode)]!.remove(region);
    this.guard.release(region);
  }

  discardSpoiled(stored: StorageRange): void {
    for (const region of this.guard.spoiledBy(stored)) this.discard(region);
  }

  discardThosePassingStops(): void {
    for (const region of this.all) if (this.passesStop(region.compilation)) this.discard(region);
  }

  private add(compilation: Compilation): Region {
    const region = new Region(compilation, this.memory);
    const [oldest] = this.all;
    if (this.all.size === MOST_REGIONS) this.discard(oldest);
    this.all.add(region);
    this.landings.add(region);
    return region;
  }

  private union(newer: readonly Step[], older: readonly Step[]): Step[] {
    const steps = new Map(newer.map((step) => [step.address, step]));
    for (const step of older.filter((each) => this.isCurrent(each))) {
      const known = steps.get(step.address);
      steps.set(step.address, known ? joined(known, step) : step);
    }
    return [...steps.values()];
  }

  /** A modified instruction keeps its place, to be interpreted whatever it has become. */
  private isCurrent(step: Step): boolean {
    const isInStorage = (text: Text): boolean => {
      const present = textAt(this.cpu, text.address);
      return present !== undefined && text.bytes.every((byte, at) => byte === present.bytes[at]);
    };
    return textsOf(step).every((text) => isInStorage(text) || this.guard.isModified(text));
  }

  private treatmentOf(step: Step): Treatment {
    const { cpu, guard } = this;
    const { mode } = this.landings;
    const isLow = (text: Text): boolean => cpu.access.real(text.address) < FIRST_COMPILED_ADDRESS;
    const texts = textsOf(step);
    if (cpu.stopAddresses.has(step.address) || texts.some(isLow)) return 'interpret';
    if (!hasTemplate(step, mode)) return 'interpret';
    if (!texts.some((text) => guard.isModified(text))) return 'compile';
    const isSecondByteAlone = guard.modificationsOf(step).every((offset) => offset === 1);
    return isSecondByteAlone && takesAnySecondByte(step, mode) ? 'fetch-second-byte' : 'interpret';
  }

  private passesStop({ compiledAddresses }: Compilation): boolean {
    return [...this.cpu.stopAddresses].some((address) => compiledAddresses.has(address));
  }
}
