/** What the channels tell an observer, as data. */
import type { Ccw } from '../../../shared/ccw';
import type { Csw } from '../../../shared/csw';
import type { ConditionCode } from '../input-output';

export type IoInstruction = 'SIO' | 'TIO' | 'HIO';

export type ChannelHappening =
  /** Told once the condition code is known, so after the first CCW of a START I/O. */
  | { kind: 'instruction'; instruction: IoInstruction; conditionCode: ConditionCode }
  | { kind: 'ccw'; ccwAddress: number; ccw: Ccw; isDataChained: boolean }
  /** Bytes have moved to or from storage; `address` is the lowest of them. */
  | { kind: 'data'; direction: 'in' | 'out'; address: number; length: number }
  /** The device offered, or asked for, so many bytes more than were moved. */
  | { kind: 'excess'; length: number }
  /** The device has presented status, which the program may never see if chaining goes on. */
  | { kind: 'status'; unitStatus: number }
  /** A command is over, and the channel has yet to fetch the CCW at `ccwAddress`. */
  | { kind: 'chaining'; ccwAddress: number }
  /** The channel program is over. The device may still owe its device end. */
  | { kind: 'end'; csw: Csw }
  | { kind: 'csw'; csw: Csw; isInterruption: boolean };

export type ChannelEvent = ChannelHappening & { time: number; deviceAddress: number };

export type ChannelObserver = (event: ChannelEvent) => void;

/** Callers write `trace?.(...)`, which builds no event while nobody is watching. */
export type Trace = (deviceAddress: number, happening: ChannelHappening) => void;
