/** The workbench: a chain that runs on a scratch machine, with no job around it. */
import type { Chain } from './debugger-trace';

export interface BenchDevice {
  /** Such as `2314`, or `2540R`. */
  readonly model: string;
  readonly title: string;
  /** The kind of library item that it takes. */
  readonly takes: 'reel' | 'pack' | 'diskette' | 'deck' | null;
  /** What its `sample` medium holds, in a sentence. */
  readonly sample: string;
  /** For a form. */
  readonly commands: readonly { readonly code: number; readonly name: string }[];
}

/** The chain works on a copy, so nothing in the library is ever changed. */
export type BenchMedium =
  | { readonly kind: 'sample' | 'blank' | 'none' }
  | { readonly kind: 'library'; readonly id: string };

export interface BenchSetup {
  /**
   * Assembler statements: CCW, DC, DS, EQU. The chain begins at the first CCW. `CD`, `CC`, `SLI`,
   * `SKIP` and `PCI` are defined, as in `CCW X'31',ID,CC,5`.
   */
  readonly source: string;
  readonly model: string;
  readonly medium: BenchMedium;
  /** Of a reel. In unless told. */
  readonly ring?: boolean;
  /** What the operator answers to a console read. */
  readonly reply?: string;
}

export interface BenchProblem {
  /** From 1. */
  readonly line: number;
  /** Only an `assembly` error keeps the chain from being run. */
  readonly severity: 'assembly' | 'error' | 'warning';
  readonly message: string;
}

export interface BenchAssembly {
  /** The assembler's errors, and the chain's findings at their lines. */
  readonly problems: readonly BenchProblem[];
  /** Null after an assembly error. */
  readonly chain: Chain | null;
  readonly symbols: readonly { readonly name: string; readonly address: number }[];
}

export interface BenchExample extends BenchSetup {
  readonly name: string;
  readonly title: string;
  readonly isBroken: boolean;
  /** What to look for, in a sentence or two. */
  readonly about: string;
}
