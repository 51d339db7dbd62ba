/**
 * The linkage editor, free of DOS. It follows "Linkage Editor" in IBM System/360 Disk Operating
 * System: System Control and System Service Programs. Unlike IBM's, it prints the text of a message
 * beside its number, and always clears the storage that DS reserves.
 */
import { ADDRESS_LIMIT } from '../boundaries';
import { Collector, type RelocatableLibrary } from './collector';
import { InputLog } from './input-log';
import { layOut, type LoadPoint } from './layout';
import type { Program } from './program';
import { type CoreImage, Relocator } from './relocation';

export interface LinkTarget {
  /** The partition that the linkage editor runs in. */
  readonly partition: string;
  /** For each partition that is allocated. */
  readonly loadPoints: ReadonlyMap<string, LoadPoint>;
}

export interface Linked {
  /** Empty if the log has a fatal message. */
  readonly images: readonly CoreImage[];
  readonly program: Program;
  readonly actions: ReadonlySet<string>;
  readonly log: InputLog;
  readonly unresolved: ReadonlyMap<string, 'EXTRN' | 'WXTRN'>;
  readonly unresolvedConstants: number;
}

/** More than the core image library holds. */
const MAX_PROGRAM_BYTES = 2 ** 23;

/** Links the cards of SYSLNK. It yields only what the library does, and no input makes it throw. */
export function* link<Yield>(
  cards: readonly Uint8Array[],
  library: RelocatableLibrary<Yield>,
  { partition, loadPoints }: LinkTarget,
): Generator<Yield, Linked> {
  const log = new InputLog();
  const collector = new Collector(library, log, [...loadPoints.keys()]);
  yield* collector.collect(cards);
  const { program, actions, entry } = collector;

  const target = [...actions].findLast((action) => loadPoints.has(action)) ?? partition;
  layOut(program, loadPoints.get(target) ?? { start: 0, foregroundPrefix: 0 }, log.complain);
  const { phases } = program;
  const totalLength = phases.reduce((sum, { length }) => sum + length, 0);
  const isTooHigh = phases.some(({ address, length }) => address + length > ADDRESS_LIMIT);
  if (isTooHigh || totalLength > MAX_PROGRAM_BYTES) log.complain('libraryFull', '');

  const relocator = new Relocator(program, log.complain);
  const images = log.fatal ? [] : phases.map((phase) => relocator.build(phase));
  if (entry?.operands && images.length > 0) {
    const isDefined = phases[0].labels.has(entry.operands);
    const entryPoint = isDefined ? relocator.resolve(phases[0], entry.operands) : undefined;
    if (entryPoint === undefined) program.hasInvalidTransfer = true;
    else images[0] = { ...images[0], entryPoint };
  }
  const { unresolved, unresolvedConstants } = relocator;
  return { images, program, actions, log, unresolved, unresolvedConstants };
}
