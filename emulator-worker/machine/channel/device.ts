/**
 * The contract between a channel and a device. A device starts a command, moves bytes and presents
 * status. Chaining, counts, protection and incorrect length belong to the channel alone.
 */
import type { DeviceKind } from '../../../shared/ccw';

/** What a device sees of its channel. */
export interface ChannelPort {
  /** Input: hands over bytes, in the order in which they pass the head. */
  send(data: Uint8Array): void;

  /** Output of a field of fixed length. Fewer bytes may come, which is an incorrect length. */
  receive(length: number): Uint8Array;

  /** Output of a record whose length is the program's choice. */
  receiveUpTo(limit: number): Uint8Array;

  /** How many more bytes the channel would take: `Infinity` while it is chaining data. */
  room(): number;

  /** The channel is between two commands for this device, which keeps any news of its own. */
  isChaining(): boolean;

  /** Ending status, or status of the device's own accord such as attention. */
  present(unitStatus: number): void;
}

export interface Device {
  readonly address: number;
  readonly kind: DeviceKind;
  /** The type number, such as `2314`. */
  readonly model: string;

  /** Whether it is doing something that will end with no help from the operator. */
  readonly isActive: boolean;

  connect(port: ChannelPort): void;

  /**
   * Offers a command and gives the initial status: zero if it is accepted, channel end if it is an
   * immediate one, busy or unit check if it is refused. Bytes move and further status is presented
   * only later, never during this call.
   */
  start(command: number, isChained: boolean): number;

  /** The status that TEST I/O finds. */
  test(): number;

  /** HALT I/O. The channel has stopped moving bytes; the device still owes its ending status. */
  halt(): void;

  /** `isChaining` is over: the next command has been offered, or there will be none. */
  chainingEnded?(): void;

  /** System reset. */
  reset(): void;
}
