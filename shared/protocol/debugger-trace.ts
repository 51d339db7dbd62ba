/** What the debugger tells of the I/O that it has traced. */
import type { Ccw } from '../ccw';
import type { Csw } from '../csw';

export interface TraceExtent {
  /** Goes up whenever an answer to a query may have changed. */
  readonly revision: number;
  /** Operations are numbered in the order of their starting. Those before `firstId` are gone. */
  readonly firstId: number;
  readonly nextId: number;
  /** Of the earliest and the latest thing that the buffer holds. */
  readonly startTime: number;
  readonly endTime: number;
  /** Every CCW fetched, each turn of a loop included. */
  readonly ccwCount: number;
}

/** An operation passes if it meets every condition that is given. */
export interface OperationFilter {
  readonly deviceAddress?: number;
  /** Some CCW has this code; or a name, such as `search`, that holds this text in any case. */
  readonly command?: number | string;
  /** `BG`, `F2`, `F1`, `AR` or `SP`. */
  readonly partition?: string;
  /** The beginning of a phase's name. */
  readonly phase?: string;
  readonly endedBadly?: boolean;
  /** Leaves out the system's own fetches, library and label work, and console writes. */
  readonly hideSystem?: boolean;
  /** It was under way at some time in this window. */
  readonly from?: number;
  readonly to?: number;
}

/** `unusual` is what programs expect now and then: a tape mark, end of file, a short block. */
export type Outcome = 'running' | 'normal' | 'unusual' | 'bad';

/** What the built-in DOS adds. */
export interface OperationNames {
  readonly partition: string;
  readonly phase: string;
  /** Such as `SYS005`. The supervisor's own operations may have none, and no CCB. */
  readonly logicalUnit?: string;
  readonly ccbAddress?: number;
  /** The CCB is the head of a DTF of this name. */
  readonly fileName?: string;
  /** Set on the system's own operations. */
  readonly system?: 'fetch' | 'console' | 'residence' | 'recovery';
}

export interface OperationRow {
  readonly id: number;
  readonly deviceAddress: number;
  readonly startTime: number;
  /** At device end. Null while it runs. */
  readonly endTime: number | null;
  /** Such as `Seek, Search ID Equal ×4, Read Data`. */
  readonly commands: string;
  readonly ccwCount: number;
  readonly bytes: number;
  readonly outcome: Outcome;
  /** A few words, such as `Incorrect length`. Empty while it runs. */
  readonly ending: string;
  /** The beginning of the last data moved, as text. */
  readonly preview: string;
  readonly names?: OperationNames;
}

export interface OperationPage {
  /** How many pass the filter, and the place among them of the first row. */
  readonly total: number;
  readonly start: number;
  readonly rows: readonly OperationRow[];
}

export interface DecodedBit {
  /** Within its field. */
  readonly mask: number;
  readonly name: string;
  readonly on: boolean;
}

export interface DecodedField {
  readonly name: string;
  /** In bytes from the start. */
  readonly offset: number;
  readonly length: number;
  readonly hex: string;
  /** In words. May be empty. */
  readonly value: string;
  readonly bits?: readonly DecodedBit[];
  /** The storage address that it holds, to follow. */
  readonly pointsTo?: number;
}

/** A CAW, CSW, label, count field or control block, field by field. */
export interface Decoded {
  readonly title: string;
  readonly hex: string;
  readonly fields: readonly DecodedField[];
}

export type DiskField = 'home-address' | 'count' | 'key' | 'data';

export type MediumPosition =
  /** The block or tape mark that a read would meet next, counted from 0. */
  | { readonly kind: 'tape'; readonly block: number }
  | {
      readonly kind: 'disk';
      readonly cylinder: number;
      readonly head: number;
      /** The place on the track of the record under the head; record 0 is at 0. */
      readonly recordIndex: number | null;
      /** The field that has just gone by, which for a search is the one compared. */
      readonly field: DiskField | null;
    };

/** One execution of a CCW. */
export interface CcwRun {
  readonly time: number;
  /** Bytes moved; `data` may hold only the first of them, or none once the buffer has moved on. */
  readonly moved: number;
  readonly direction: 'in' | 'out' | 'none';
  readonly data: Uint8Array;
  /** If the bytes are a label, a count field, a seek address, sense bytes or the like. */
  readonly decoded?: Decoded;
  readonly unitStatus: number;
  /** Such as `channel end, device end`. */
  readonly status: string;
  readonly position?: MediumPosition;
}

export interface ChainCcw {
  /** From 1, as the sentences count them. */
  readonly number: number;
  readonly ccwAddress: number;
  readonly ccw: Ccw;
  /** For this device, such as `Search ID Equal`. */
  readonly name: string;
  /** Of `CD`, `CC`, `SLI`, `SKIP` and `PCI`. */
  readonly flags: readonly string[];
  /** The source's names for the CCW and its data area, and on the workbench its line, from 1. */
  readonly label?: string;
  readonly dataLabel?: string;
  readonly line?: number;
  /** The supervisor put it ahead of the program's chain. */
  readonly isPrefix?: boolean;
  /** How often it ran: 0 if it was not reached, or not yet. */
  readonly times: number;
  /** When it was first fetched. */
  readonly firstTime?: number;
  /** The latest twenty, oldest first. A search loop keeps only its last turn. */
  readonly runs: readonly CcwRun[];
}

/** An arrow between CCWs, by their numbers. */
export interface ChainLink {
  readonly from: number;
  readonly to: number;
  readonly kind: 'command' | 'data' | 'tic' | 'status-modifier';
  /** How often it was taken. */
  readonly times: number;
}

/** What a check of the chain, without running it, has to say. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  /** Such as `tic-to-tic`. */
  readonly rule: string;
  /** The number of the CCW. */
  readonly ccw: number;
  readonly sentence: string;
  readonly mend: string;
}

export interface Chain {
  readonly ccws: readonly ChainCcw[];
  readonly links: readonly ChainLink[];
  readonly findings: readonly Finding[];
}

export interface Explanation {
  readonly outcome: Outcome;
  /** Such as `Incorrect length`. */
  readonly title: string;
  readonly sentence: string;
  /** Empty if there is nothing to mend. */
  readonly mend: string;
  /** The number of the CCW to blame. */
  readonly ccw?: number;
}

export type OutputLine =
  /** Counted from 0: the carrier returns before it since power on. */
  | { readonly kind: 'console'; readonly line: number }
  | {
      readonly kind: 'printer';
      readonly deviceAddress: number;
      readonly page: number;
      readonly line: number;
    };

export interface OperationDetail extends OperationRow, Chain {
  /** Such as `2314 disk drive`. */
  readonly device: string;
  /** Of START I/O. */
  readonly conditionCode: number;
  /** The CCW to light: the one at work or, between two, the next. Null once it has ended. */
  readonly current: { readonly ccw: number; readonly isFetched: boolean } | null;
  readonly csw: Csw | null;
  readonly why: Explanation;
  /** The CAW, and those of CSW, sense and CCB that there are, in that order. */
  readonly words: readonly Decoded[];
  /** What it typed or printed. */
  readonly lines: readonly OutputLine[];
}

export interface Span {
  readonly from: number;
  readonly to: number;
  /** The CPU's: a partition, `supervisor`, or `key 3`. Otherwise the commands. Gaps are idle. */
  readonly label: string;
  /** The worst, if it stands for several. */
  readonly outcome?: Outcome;
  /** The first, if it stands for several. */
  readonly operationId?: number;
  readonly isSystem?: boolean;
  /** How many it stands for, and the share of its length that they fill. */
  readonly count: number;
  readonly busy: number;
}

export interface Lane {
  readonly kind: 'cpu' | 'channel' | 'device';
  /** The channel's number or the device's address. */
  readonly address: number;
  readonly title: string;
  readonly spans: readonly Span[];
}

/** The CPU, then each channel followed by its devices: all that the buffer has seen at work. */
export interface Timeline {
  readonly from: number;
  readonly to: number;
  readonly lanes: readonly Lane[];
}

export interface TapeView {
  readonly kind: 'tape';
  /** The head is in the gap before block `block`. It stood before `from` when the CCW began. */
  readonly block: number;
  readonly from: number;
  readonly totalBlocks: number;
  /** A few on either side of the head. */
  readonly blocks: readonly {
    readonly block: number;
    readonly kind: 'label' | 'mark' | 'data';
    readonly title: string;
    readonly length: number;
    readonly preview: string;
  }[];
}

export interface TrackView {
  readonly kind: 'disk';
  readonly cylinder: number;
  readonly head: number;
  readonly homeAddress: Decoded;
  readonly records: readonly {
    readonly record: number;
    readonly count: Decoded;
    readonly keyLength: number;
    readonly dataLength: number;
    readonly key: Uint8Array;
    /** The first 64 bytes. */
    readonly data: Uint8Array;
  }[];
  readonly recordIndex: number | null;
  readonly field: DiskField | null;
  /** For a search: both sides in hexadecimal, and whether it was satisfied. */
  readonly comparison?: {
    readonly argument: string;
    readonly found: string;
    readonly satisfied: boolean;
  };
}

/** The position is that of the trace; the contents are the medium's as it is now. */
export type MediumView = TapeView | TrackView;

export interface PathDecision {
  readonly field: string;
  readonly wanted: string;
  readonly found: string;
  readonly agrees: boolean;
}

export interface PathPhase {
  readonly phase: string;
  /** What the phase is for, in a few words. May be empty. */
  readonly purpose: string;
  readonly time: number;
  readonly decisions: readonly PathDecision[];
  /** Console lines, with the operator's replies. */
  readonly messages: readonly string[];
  /** Its own I/O, less the system's. */
  readonly operationIds: readonly number[];
}

/** The way of one OPEN, CLOSE or end of volume through the transient area. */
export interface OpenPath {
  readonly id: number;
  readonly kind: 'open' | 'close' | 'end-of-volume';
  readonly partition: string;
  readonly fileNames: readonly string[];
  readonly startTime: number;
  readonly endTime: number | null;
  readonly outcome: 'running' | 'done' | 'canceled';
  readonly phases: readonly PathPhase[];
}
