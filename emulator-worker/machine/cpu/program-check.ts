import type { ProgramException } from '../../../shared/psw';

/** Thrown to end an instruction. It is no `Error`, because taking a stack trace is slow. */
export class ProgramCheck {
  constructor(readonly code: ProgramException) {}
}

/** Ends the present instruction with a program interruption. What it has changed stays changed. */
export function programCheck(code: ProgramException): never {
  throw new ProgramCheck(code);
}
