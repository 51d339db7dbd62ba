/**
 * The channel debugger, as the page sees it. The trace stays in the worker: the page learns from
 * `EventBatch.debugger` that it has changed, and asks for the part that it shows. Times are machine
 * times, in microseconds.
 */
import type { Ccw } from '../ccw';
import type {
  BlockName,
  Breakpoint,
  CodeListing,
  ControlBlock,
  NewBreakpoint,
  StepUnit,
  Stop,
  SymbolEntry,
} from './debugger-control';
import type {
  Chain,
  MediumView,
  OpenPath,
  OperationDetail,
  OperationFilter,
  OperationPage,
  OutputLine,
  Timeline,
  TraceExtent,
} from './debugger-trace';
import type { BenchAssembly, BenchDevice, BenchSetup } from './debugger-workbench';
import type { GoingBack, LossChoice } from './history';
import type { ExportedFile } from './library';

/** The machine in the room, or the workbench's scratch machine. Each has a trace of its own. */
export type Subject = 'room' | 'workbench';

export interface SubjectState {
  readonly trace: TraceExtent;
  /** While it is stopped no machine time passes. */
  readonly stop: Stop | null;
  readonly breakpoints: readonly Breakpoint[];
}

export interface DebuggerState {
  readonly room: SubjectState;
  /** Null until a chain has been started there. */
  readonly workbench: SubjectState | null;
}

export type TraceFormat = 'text' | 'json';

interface TraceQueries {
  /** Up to `count` rows from the `start`th that passes the filter; a negative start gives the last. */
  traceOperations(
    subject: Subject,
    filter: OperationFilter,
    start: number,
    count: number,
  ): Promise<OperationPage>;
  /** The row of the first operation from `id` on that passes the filter, to scroll to. */
  traceRowOf(subject: Subject, filter: OperationFilter, id: number): Promise<number>;
  /** Rejects if the operation has left the buffer. */
  traceOperation(subject: Subject, id: number): Promise<OperationDetail>;
  /** At most about `columns` spans in a lane, whatever the window: what is narrower is merged. */
  traceTimeline(subject: Subject, from: number, to: number, columns: number): Promise<Timeline>;
  /** Where the medium stood after the CCW at `ccwAddress`, or else the latest. Null if it has none. */
  traceMedium(subject: Subject, id: number, ccwAddress?: number): Promise<MediumView | null>;
  /** The operation that wrote a line, or null if it has left the buffer. */
  traceLine(line: OutputLine): Promise<number | null>;
  /** The latest hundred, oldest first. Only under the built-in DOS. */
  traceOpens(): Promise<readonly OpenPath[]>;
  exportTrace(
    subject: Subject,
    format: TraceFormat,
    filter: OperationFilter,
  ): Promise<ExportedFile>;
}

interface RunControls {
  /** Gives its id. Rejects, saying why, if it could never be met. */
  addBreakpoint(subject: Subject, breakpoint: NewBreakpoint): Promise<number>;
  enableBreakpoint(subject: Subject, id: number, enabled: boolean): Promise<void>;
  removeBreakpoint(subject: Subject, id: number): Promise<void>;
  pause(subject: Subject): Promise<void>;
  resume(subject: Subject): Promise<void>;
  /**
   * Runs on to the next such point, which comes as a new `stop`; if the machine is waiting for the
   * operator it stays null until they act. A step by CCW keeps to the operation that is stopped,
   * until that ends. `filter` says which other operations count, as in the list.
   */
  step(subject: Subject, unit: StepUnit, filter?: OperationFilter): Promise<void>;
  /** Rejects if there is nothing to go back to. After `would-lose`, ask, and call it again. */
  stepBack(
    subject: Subject,
    unit: Exclude<StepUnit, 'loop'>,
    options?: { readonly filter?: OperationFilter; readonly choice?: LossChoice },
  ): Promise<GoingBack>;
  /** Goes back to just before an operation's START I/O, and stays stopped there. */
  backToOperation(subject: Subject, id: number, choice?: LossChoice): Promise<GoingBack>;
  /** Goes back to a time, and stays stopped there. */
  backToTime(subject: Subject, time: number, choice?: LossChoice): Promise<GoingBack>;
}

interface StorageControls {
  /** Shorter than `length` at the end of storage. */
  readStorage(subject: Subject, address: number, length: number): Promise<Uint8Array>;
  /** Only while stopped. In the room it is an operator's action, so it replays. */
  alterStorage(subject: Subject, address: number, bytes: Uint8Array): Promise<void>;
  /** The same for a CCW. If the channel holds it, its command is begun again as it now is. */
  alterCcw(subject: Subject, address: number, ccw: Ccw): Promise<void>;
  /** The chain that stands at an address now, checked for a device but not run. */
  chainAt(subject: Subject, address: number, deviceAddress: number): Promise<Chain>;
  /** `count` lines, a few of them before `address`; or without one, around the next instruction. */
  listCode(address: number | undefined, count: number): Promise<CodeListing>;
  /** Of the programs now in storage that were assembled since LOAD. At most 200. */
  findSymbols(prefix: string): Promise<readonly SymbolEntry[]>;
  /** A CCB or DTF needs an address; the others take a partition (`BG` unless told). */
  controlBlock(name: BlockName, where?: number | string): Promise<ControlBlock>;
}

interface WorkbenchControls {
  /** The examples are in `shared/debugger/examples.ts`. */
  benchDevices(): Promise<readonly BenchDevice[]>;
  /** Assembles and checks without running. Cheap enough to call as the user types. */
  benchCheck(setup: BenchSetup): Promise<BenchAssembly>;
  /**
   * Makes a fresh scratch machine, unless there are errors. `run` goes to the end or a breakpoint;
   * `step` stops before START I/O. The chain is then the workbench's operation 0.
   */
  benchStart(setup: BenchSetup, how: 'run' | 'step'): Promise<BenchAssembly>;
  /** A traced operation's chain and data as CCW statements, to take to the workbench. */
  benchSetupOf(subject: Subject, id: number): Promise<BenchSetup>;
}

export interface DebuggerControls
  extends TraceQueries, RunControls, StorageControls, WorkbenchControls {}
