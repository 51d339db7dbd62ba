/** Breakpoints, stops, and what the debugger shows of a stopped machine. */
import type { Decoded } from './debugger-trace';

/** A condition that is left out holds for all. Addresses may be given as symbols. */
export type NewBreakpoint =
  /** Stops with the first CCW fetched and its command begun, as START I/O leaves it. */
  | { readonly kind: 'sio'; readonly deviceAddress?: number; readonly hideSystem?: boolean }
  /** Stops before the channel fetches the CCW; for a chain's first, as `sio` does. */
  | {
      readonly kind: 'ccw';
      readonly deviceAddress?: number;
      /** A code, or part of a name such as `search`. */
      readonly command?: number | string;
      readonly address?: number | string;
      readonly hideSystem?: boolean;
    }
  | { readonly kind: 'unit-check'; readonly deviceAddress?: number }
  /** Any operation whose outcome is `bad`. */
  | { readonly kind: 'bad-ending'; readonly deviceAddress?: number }
  | { readonly kind: 'svc'; readonly code?: number }
  /** A phase whose name begins so has been fetched, or released by a PL/I program. */
  | { readonly kind: 'phase'; readonly name: string }
  /** A console line that holds this text, such as `4119A`, has been typed. */
  | { readonly kind: 'message'; readonly text: string }
  /** Stops before the instruction. A symbol may be one of a program that has yet to be loaded. */
  | { readonly kind: 'instruction'; readonly address: number | string }
  /** Stops after the CPU, a channel or the system has changed any of these bytes. */
  | { readonly kind: 'storage'; readonly address: number | string; readonly length: number };

export type Breakpoint = NewBreakpoint & {
  readonly id: number;
  readonly enabled: boolean;
  readonly hits: number;
  /** Such as `Search ID Equal on 191`. */
  readonly title: string;
};

/** `loop` is a step by CCW that runs through a search loop to the CCW after it. */
export type StepUnit = 'ccw' | 'loop' | 'io' | 'instruction';

export interface Stop {
  /** Differs from each stop to the next. */
  readonly serial: number;
  readonly time: number;
  readonly cause: 'breakpoint' | 'step' | 'pause' | 'went-back' | 'ended';
  /** Such as `Before CCW 2, Search ID Equal, on 191.` */
  readonly sentence: string;
  readonly breakpointId?: number;
  /** The operation to show, if one is concerned. */
  readonly operationId?: number;
  readonly instructionAddress: number;
}

export interface CodeLine {
  readonly address: number;
  readonly hex: string;
  /** `DC` for what is no instruction; `escape` for a routine of the built-in DOS. */
  readonly mnemonic: string;
  readonly operands: string;
  readonly label?: string;
  /** From the assembly of this run. A generated statement also has the macro instruction's text. */
  readonly source?: { readonly statement: number; readonly text: string; readonly macro?: string };
  /** The CPU will execute it next. */
  readonly isNext: boolean;
}

export interface CodeListing {
  /** Such as `BG, phase PAYROLL`. */
  readonly place: string;
  readonly lines: readonly CodeLine[];
}

export interface SymbolEntry {
  readonly name: string;
  readonly address: number;
  readonly length: number;
  readonly phase: string;
}

export type BlockName = 'ccb' | 'dtf' | 'pub' | 'lub' | 'comreg';

export interface ControlBlock {
  readonly address: number;
  /** One for a CCB, DTF or communication region; one for each device or assigned unit of a table. */
  readonly entries: readonly (Decoded & { readonly address: number })[];
}
