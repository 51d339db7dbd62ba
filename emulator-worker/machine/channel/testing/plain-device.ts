/** The least device that exercises a channel: one record, and control commands of each kind. */
import { Command, commandClass } from '../../../../shared/ccw';
import { UnitStatus } from '../../../../shared/csw';
import { Sense0 } from '../../../../shared/sense';
import type { Clock } from '../../clock';
import { ACCEPTED, BaseDevice, ENDED } from '../../devices/base-device';

export const OPERATION_TIME = 1000;

/** `Move` gives channel end at once and device end later. `Match` ends with status modifier. */
export const PlainCommand = { ...Command, ReadBackward: 0x0c, Move: 0x07, Match: 0x0b } as const;

export class PlainDevice extends BaseDevice {
  readonly kind = 'tape';
  readonly isReady = true;
  record: Uint8Array = Uint8Array.of(1, 2, 3, 4, 5, 6);

  constructor(address: number, clock: Clock) {
    super(address, clock, 'plain', 1);
  }

  signal(status: number): void {
    this.port.present(status);
  }

  protected execute(command: number): number {
    if (command === PlainCommand.NoOperation) return ENDED;
    if (command === PlainCommand.Match) return ENDED | UnitStatus.StatusModifier;
    if (command === PlainCommand.Move) {
      this.after(OPERATION_TIME, () => this.finish(UnitStatus.DeviceEnd));
      return UnitStatus.ChannelEnd;
    }
    if (commandClass(command) === 'control') return this.refuse(Sense0.CommandReject);
    this.after(OPERATION_TIME, () => {
      if (command === PlainCommand.Write) this.record = this.port.receive(this.record.length);
      else this.port.send(command === PlainCommand.Read ? this.record : this.record.toReversed());
      this.finish(ENDED);
    });
    return ACCEPTED;
  }
}
