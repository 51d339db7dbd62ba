/** Small programs that run with no system, for testing the machine room apart from DOS. */
import { Command, ConsoleCommand, TapeCommand } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { toEbcdic } from '../../../shared/ebcdic';
import { LowStorage } from '../../machine/low-storage';
import { dataBlock, Reel } from '../../media/reel';
import { StandardAddress } from '../machine-description';

const FIRST_LOADED = LowStorage.ExternalNewPsw;
const CODE = 0x200;
const CONSTANTS = 0x800;
const END = 0x1000;

/** What is read goes here, and `'buffer'` writes it out again. */
const BUFFER = 0x100;
const BUFFER_LENGTH = 20;

const SUPPRESS_LENGTH = 0x20;
const UNIT_STATUS = LowStorage.Csw + 4;
const TIMER_UNITS_A_SECOND = 76800;
const Opcode = { BC: 0x47, LPSW: 0x82, TM: 0x91, SIO: 0x9c, MVC: 0xd2, CLC: 0xd5 } as const;
const Branch = { NotEqual: 0x70, Zeros: 0x80, Always: 0xf0 } as const;
const MVC_LENGTH = 6;
const MVC_AND_LPSW = MVC_LENGTH + 4;
const INTERRUPTING_DEVICE = LowStorage.IoOldPsw + 2;
const Mask = { Disabled: 0x00, External: 0x01, Channels: 0xfe } as const;

const halfword = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];
const word = (value: number): number[] => [...halfword(value >> 16), ...halfword(value)];

/** Each method adds a step, and the steps run in order. The last three end the program. */
export class StandAlone {
  private readonly code: number[] = [];
  private readonly constants: number[] = [];

  /** Runs one CCW, as far as device end. */
  io(deviceAddress: number, command: number, data: string | 'buffer' = 'buffer'): this {
    const [address, count] =
      data === 'buffer'
        ? [BUFFER, BUFFER_LENGTH]
        : [this.constant([...toEbcdic(data)]), data.length];
    const ccw = this.constant([
      ...word((command << 24) | address),
      SUPPRESS_LENGTH,
      0,
      ...halfword(count),
    ]);
    this.store(LowStorage.Caw, ccw);
    this.code.push(Opcode.SIO, 0, ...halfword(deviceAddress));
    return this.awaitStatus(UnitStatus.DeviceEnd, deviceAddress);
  }

  say(text: string): this {
    return this.io(StandardAddress.Console, ConsoleCommand.WriteAndReturn, text);
  }

  /** Prompts with `? `, and reads the reply into the buffer. */
  ask(): this {
    return this.io(StandardAddress.Console, ConsoleCommand.Write, '? ').read(
      StandardAddress.Console,
      ConsoleCommand.Read,
    );
  }

  read(deviceAddress: number, command: number = TapeCommand.Read): this {
    return this.io(deviceAddress, command);
  }

  awaitStatus(status: number, deviceAddress: number = StandardAddress.Console): this {
    this.store(LowStorage.IoNewPsw + 4, this.here + MVC_AND_LPSW);
    const wait = this.here;
    this.wait(Mask.Channels);
    const wanted = this.constant(halfword(deviceAddress));
    this.code.push(Opcode.CLC, 1, ...halfword(INTERRUPTING_DEVICE), ...halfword(wanted));
    this.code.push(Opcode.BC, Branch.NotEqual, ...halfword(wait));
    this.code.push(Opcode.TM, status, ...halfword(UNIT_STATUS));
    this.code.push(Opcode.BC, Branch.Zeros, ...halfword(wait));
    return this;
  }

  sleep(seconds: number): this {
    this.store(LowStorage.IntervalTimer, seconds * TIMER_UNITS_A_SECOND);
    this.store(LowStorage.ExternalNewPsw + 4, this.here + MVC_AND_LPSW);
    this.wait(Mask.External);
    return this;
  }

  halt(): Reel {
    this.wait(Mask.Disabled);
    return this.reel();
  }

  idle(): Reel {
    this.store(LowStorage.IoNewPsw + 4, this.here + MVC_LENGTH);
    this.wait(Mask.Channels);
    return this.reel();
  }

  spin(): Reel {
    this.code.push(Opcode.BC, Branch.Always, ...halfword(this.here));
    return this.reel();
  }

  private get here(): number {
    return CODE + this.code.length;
  }

  private constant(bytes: number[]): number {
    const address = CONSTANTS + this.constants.length;
    this.constants.push(...bytes);
    while (this.constants.length % 8 !== 0) this.constants.push(0);
    return address;
  }

  private store(address: number, value: number): void {
    this.code.push(Opcode.MVC, 3, ...halfword(address), ...halfword(this.constant(word(value))));
  }

  private wait(systemMask: number): void {
    this.code.push(
      Opcode.LPSW,
      0,
      ...halfword(this.constant([systemMask, 0x02, 0, 0, ...word(0x600d)])),
    );
  }

  private reel(): Reel {
    const image = new Uint8Array(END);
    image.set(toEbcdic('', BUFFER_LENGTH), BUFFER);
    image.set(this.code, CODE);
    image.set(this.constants, CONSTANTS);
    const readAll = [...word((TapeCommand.Read << 24) | FIRST_LOADED), ...word(END - FIRST_LOADED)];
    const first = [
      ...word(0),
      ...word(CODE),
      ...readAll,
      ...word(Command.NoOperation << 24),
      ...word(1),
    ];
    return new Reel([dataBlock(Uint8Array.from(first)), dataBlock(image.subarray(FIRST_LOADED))]);
  }
}
