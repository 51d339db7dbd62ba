/** The EOFADDR, ERROPT and WLRERR routines of a DTF, and the call of a logic module that may take them. */
import type { Storage } from '../../../../machine/storage';
import { TAPE_ENTRIES } from '../../../iocs/logic-module';
import { RESUME_OFFSET } from '../../../runtime/escape';
import { call, type Work } from '../../../runtime/routine';
import { at, instructions, Mask } from '../../compiler/code/emitter';
import { IocsExit, Register, TcaOffset } from '../../interface/control-blocks';
import { type Fcb, hasAttribute, TransmitError } from '../../interface/file-blocks';
import type { Runtime } from '../../resident/runtime';

/** Where each routine is. */
export interface Exits {
  readonly endOfFile: number;
  readonly error: number;
  readonly wrongLength: number;
}

const EXIT_LENGTH = 12;

/** ERET IGNORE: the program is to have the block as it is. */
const IGNORE_RETURN = 4;

const ENTRY_LENGTH = 4;

/** RECSIZE of every table that has undefined records. */
export const SIZE_REGISTER = 2;

export function exitsAt(origin: number): Exits {
  return { endOfFile: origin, error: origin + EXIT_LENGTH, wrongLength: origin + 2 * EXIT_LENGTH };
}

/** Each only notes in the TCA that it has been taken. */
export function writeExits(storage: Storage, origin: number): void {
  const { Tca, Link } = Register;
  const write = (address: number, exit: number): void =>
    storage.write(
      address,
      instructions((code) => {
        code.si('OI', at(Tca, TcaOffset.IocsExit), exit);
        // The error exits go back to the logic module, but the end-of-file exit is not called.
        const isEnd = exit === IocsExit.EndOfFile;
        if (isEnd) code.rx('L', Link, at(Tca, TcaOffset.IocsReturn));
        code.rx('BC', Mask.Always, at(Link, isEnd ? 0 : IGNORE_RETURN));
      }),
    );
  const { endOfFile, error, wrongLength } = exitsAt(origin);
  write(endOfFile, IocsExit.EndOfFile);
  write(error, IocsExit.Error);
  write(wrongLength, IocsExit.WrongLength);
}

interface Outcome {
  readonly isEnd: boolean;
  /** What the RECSIZE register holds. */
  readonly size: number;
}

/** Calls the file's logic module as a macro would. An error exit leaves its code in the FCB. */
export function* imperative(
  { task, tca }: Runtime,
  fcb: Fcb,
  macro: (typeof TAPE_ENTRIES)[number],
  area: number = 0,
): Work<Outcome> {
  const { gpr } = task;
  const programs = gpr[SIZE_REGISTER];
  tca.iocsExit = 0;
  tca.iocsReturn = task.origin + RESUME_OFFSET;
  gpr.set([area, fcb.dtf]);
  gpr[SIZE_REGISTER] = fcb.recordLength;
  gpr[Register.Tca] = tca.origin;
  gpr[Register.Branch] = fcb.logicModule;
  yield call(fcb.logicModule + ENTRY_LENGTH * TAPE_ENTRIES.indexOf(macro));
  const size = gpr[SIZE_REGISTER];
  gpr[SIZE_REGISTER] = programs;
  if (tca.iocsExit & IocsExit.WrongLength) fcb.transmitError = TransmitError.WrongLength;
  if (tca.iocsExit & IocsExit.Error)
    fcb.transmitError = hasAttribute(fcb, 'OUTPUT') ? TransmitError.Output : TransmitError.Input;
  return { isEnd: (tca.iocsExit & IocsExit.EndOfFile) !== 0, size };
}
