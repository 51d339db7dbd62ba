/** What the open modules and the transmitters need of each kind of DTF for a consecutive file. */
import { DESCRIPTOR_LENGTH, NO_REGISTER } from '../../../../iocs/dtf';
import { Descriptor, setDescriptor } from '../../../../iocs/records';
import type { Work } from '../../../../runtime/routine';
import type { Fcb } from '../../../interface/file-blocks';
import type { Runtime } from '../../../resident/runtime';
import { type Exits, imperative, SIZE_REGISTER } from '../exits';

/** The record in hand is at `fcb.buffer`, and has `fcb.recordLength` bytes. */
export interface TableKind {
  /** Of the table and its I/O areas. */
  length(rt: Runtime, fcb: Fcb): number;
  /** At `fcb.dtf`, in storage that has been cleared. */
  build(rt: Runtime, fcb: Fcb, filename: string): void;
  connect(rt: Runtime, fcb: Fcb, exits: Exits): void;
  /** For one that needs something other than the OPEN macro. */
  open?(rt: Runtime, fcb: Fcb): Work;
  /** False at the end of the file. */
  get(rt: Runtime, fcb: Fcb): Work<boolean>;
  /** On a file for UPDATE, it replaces the record that was read. */
  put(rt: Runtime, fcb: Fcb): Work;
}

const LOAD_REGISTER = 0x18;

/** A table names a register of the program's by an instruction, and none by a no-operation. */
export function nameNoRegisters({ storage }: Runtime, fcb: Fcb, offsets: readonly number[]): void {
  for (const offset of offsets) storage.setByte(fcb.dtf + offset, NO_REGISTER);
}

export function nameSizeRegister({ storage }: Runtime, fcb: Fcb, offset: number): void {
  if (fcb.format === 'U') storage.write(fcb.dtf + offset, [LOAD_REGISTER, SIZE_REGISTER]);
}

/** The buffer is the work area of GET and PUT, and has room ahead of it for a descriptor. */
function workArea(fcb: Fcb): number {
  return fcb.buffer - (fcb.format === 'V' ? DESCRIPTOR_LENGTH : 0);
}

export function* getByMacro(rt: Runtime, fcb: Fcb): Work<boolean> {
  const { isEnd, size } = yield* imperative(rt, fcb, 'GET', workArea(fcb));
  if (isEnd) return false;
  if (fcb.format === 'V') {
    const { length } = Descriptor.at(rt.storage, workArea(fcb));
    fcb.recordLength = Math.max(Math.min(length, fcb.blockSize) - DESCRIPTOR_LENGTH, 0);
  } else {
    fcb.recordLength = fcb.format === 'U' ? size : fcb.recordSize;
  }
  return true;
}

export function* putByMacro(rt: Runtime, fcb: Fcb): Work {
  if (fcb.format === 'V')
    setDescriptor(rt.task, workArea(fcb), DESCRIPTOR_LENGTH + fcb.recordLength);
  yield* imperative(rt, fcb, 'PUT', workArea(fcb));
}
