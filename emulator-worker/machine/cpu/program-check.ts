import { ProgramException } from '../../../shared/psw';

/** Thrown to end an instruction. It is no `Error`, because taking a stack trace is slow. */
export class ProgramCheck {
  constructor(readonly code: ProgramException) {}
}

/** These leave the PSW at the instruction, to be tried again once its page has been brought in. */
export function nullifies(exception: number): boolean {
  const { SegmentTranslation, PageTranslation } = ProgramException;
  return exception === SegmentTranslation || exception === PageTranslation;
}

/** Ends the present instruction with a program interruption. What it has changed stays changed. */
export function programCheck(code: ProgramException): never {
  throw new ProgramCheck(code);
}
