/** The rarer things that happen, kept as plain objects: phases, label decisions, console lines. */
import type { DosEvent, Owner } from '../../../../shared/dos-state';
import type { ProgramNote } from '../../../dos/runtime/program-note';

/** The table that the open and close phases were working on. */
export interface FileInHand {
  readonly address: number;
  readonly name: string;
}

export type Happening =
  | ProgramNote
  | Extract<DosEvent, { kind: 'decision' | 'phase-released' }>
  | { readonly kind: 'file'; readonly owner: Owner; readonly file: FileInHand }
  | { readonly kind: 'left-transient'; readonly owner: Owner }
  | { readonly kind: 'typed'; readonly text: string; readonly partition?: string }
  | { readonly kind: 'reset' };

export type Entry = Happening & { readonly time: number; readonly serial: number };

const MOST_ENTRIES = 8000;

/** Assemblies and links, which are large. */
const MOST_PROGRAMS = 60;

/** A PL/I program loads these into its own storage as it needs them, and is still itself. */
const LIBRARY_MODULE = /^IBM[BD][A-Z]{3}$/;

export class Journal {
  entries: Entry[] = [];
  /** Kept apart, so that a long run does not push out the notes of the program that makes it. */
  programs: Entry[] = [];
  /** For each owner, the latest phase that was no transient. */
  readonly programPhases = new Map<Owner, Extract<Entry, { kind: 'loaded' }>>();
  nextSerial = 0;

  add(happening: Happening, time: number): void {
    const entry = { ...happening, time, serial: this.nextSerial++ };
    if (entry.kind === 'assembled' || entry.kind === 'linked') {
      if (this.programs.push(entry) > MOST_PROGRAMS) this.programs.shift();
      return;
    }
    if (this.entries.push(entry) > 2 * MOST_ENTRIES) this.forgetOldest();
    this.follow(entry);
  }

  /** Forgets what came after `time`, or from `serial` on. */
  cut(time: number, serial: number): void {
    const isKept = (entry: Entry): boolean => entry.time <= time && entry.serial < serial;
    this.entries = this.entries.filter(isKept);
    this.programs = this.programs.filter(isKept);
    this.programPhases.clear();
    for (const entry of this.entries) this.follow(entry);
  }

  private forgetOldest(): void {
    const inUse = new Set<Entry>(this.programPhases.values());
    this.entries = this.entries.filter((entry, index) => index >= MOST_ENTRIES || inUse.has(entry));
  }

  private follow(entry: Entry): void {
    if (entry.kind === 'reset') this.programPhases.clear();
    if (entry.kind === 'loaded' && !isTransient(entry.phase) && !LIBRARY_MODULE.test(entry.phase)) {
      this.programPhases.set(entry.owner, entry);
    }
  }
}

export function isTransient(phase: string): boolean {
  return phase.startsWith('$$');
}
