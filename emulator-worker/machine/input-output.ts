/** What the CPU sees of the channels. */

export type ConditionCode = 0 | 1 | 2 | 3;

export interface InputOutput {
  /** These read the CAW and store the CSW in low storage, as the instructions do. */
  startIo(deviceAddress: number): ConditionCode;
  testIo(deviceAddress: number): ConditionCode;
  haltIo(deviceAddress: number): ConditionCode;
  testChannel(channel: number): ConditionCode;
  storeChannelId(channel: number): ConditionCode;

  /** The channels that have an interruption pending, as in control register 2: 0 is leftmost. */
  readonly pendingChannels: number;

  /** Stores the CSW of the most urgent interruption that the masks allow, and gives its device. */
  takeInterruption(channelMasks: number): number;

  /** Runs the IPL channel program, in machine time, and reports whether it ended well. */
  startInitialLoad(deviceAddress: number, ended: (succeeded: boolean) => void): void;

  /** System reset: every operation stops and every pending interruption is dropped. */
  reset(): void;
}
