/** What DOS lets an observer see: its state at a moment, and its events. */

export type PartitionId = 'BG' | 'F2' | 'F1';

/** Who may own the CPU or the transient area: a partition, the attention routine, the supervisor. */
export type Owner = PartitionId | 'AR' | 'SP';

export type Activity =
  | { readonly kind: 'inactive' | 'stopped' | 'running' | 'ready' }
  | { readonly kind: 'io'; readonly deviceAddress: number; readonly logicalUnit: string }
  | { readonly kind: 'transient-area' | 'fetch' | 'event' };

/** A transient module of the PL/I library. */
export interface LoadedModule {
  readonly name: string;
  readonly address: number;
  readonly useCount: number;
}

export interface PartitionState {
  readonly id: PartitionId;
  readonly origin: number;
  readonly size: number;
  readonly jobName: string;
  /** `io`, `transient-area`, `fetch` and `event` say what it is waiting for. */
  readonly activity: Activity;
  /** While a Model 20 program has the machine stopped. */
  readonly haltCode?: number;
  /** While a PL/I program is running. */
  readonly modules?: readonly LoadedModule[];
}

export interface DosState {
  /** In `awaiting-request` the IPL program waits, silent, for the REQUEST key. */
  readonly stage: 'loading' | 'awaiting-request' | 'ipl-dialogue' | 'running';
  readonly partitions: readonly PartitionState[];
  readonly transientArea?: { readonly owner: Owner; readonly phase: string };
  /** Devices that the operator has been asked to see to: not ready, or named by a label message. */
  readonly awaitedDevices: readonly number[];
}

export type DosEvent =
  /** An ADD statement at IPL, with the device type as typed: `2400T7`, `1403`. */
  | { readonly kind: 'device-added'; readonly deviceAddress: number; readonly deviceType: string }
  | { readonly kind: 'phase'; readonly owner: Owner; readonly phase: string }
  /** A PL/I program has given back the storage of a transient module. */
  | { readonly kind: 'phase-released'; readonly owner: Owner; readonly phase: string }
  /** A label field that an open or close phase compared. */
  | {
      readonly kind: 'decision';
      readonly owner: Owner;
      readonly phase: string;
      readonly field: string;
      readonly wanted: string;
      readonly found: string;
      readonly agrees: boolean;
    };
