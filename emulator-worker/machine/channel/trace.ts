/** What the channels tell an observer, as data. */
import type { Ccw } from '../../../shared/ccw';
import { type Csw, decodeCsw } from '../../../shared/csw';
import type { Clock } from '../clock';
import type { ConditionCode } from '../input-output';
import { LowStorage } from '../low-storage';
import type { Storage } from '../storage';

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

/** The same happenings as calls, for one device. They build no event, and so cost little. */
export interface DeviceTrace {
  instruction(instruction: IoInstruction, conditionCode: ConditionCode): void;
  ccw(ccwAddress: number, ccw: Ccw, isDataChained: boolean): void;
  data(direction: 'in' | 'out', address: number, length: number): void;
  excess(length: number): void;
  status(unitStatus: number): void;
  chaining(ccwAddress: number): void;
  end(csw: Csw): void;
  cswStored(isInterruption: boolean): void;
}

/** Callers write `trace?.(address).status(...)`, which costs nothing while nobody is watching. */
export type Trace = (deviceAddress: number) => DeviceTrace;

export function traceFor(observer: ChannelObserver, clock: Clock, storage: Storage): Trace {
  return (deviceAddress) => {
    const tell = (happening: ChannelHappening): void =>
      observer({ ...happening, time: clock.now, deviceAddress });
    return {
      instruction: (instruction, conditionCode) =>
        tell({ kind: 'instruction', instruction, conditionCode }),
      ccw: (ccwAddress, ccw, isDataChained) =>
        tell({ kind: 'ccw', ccwAddress, ccw, isDataChained }),
      data: (direction, address, length) => tell({ kind: 'data', direction, address, length }),
      excess: (length) => tell({ kind: 'excess', length }),
      status: (unitStatus) => tell({ kind: 'status', unitStatus }),
      chaining: (ccwAddress) => tell({ kind: 'chaining', ccwAddress }),
      end: (csw) => tell({ kind: 'end', csw }),
      cswStored: (isInterruption) =>
        tell({ kind: 'csw', csw: decodeCsw(storage.bytes, LowStorage.Csw), isInterruption }),
    };
  };
}
