/** A system routine is a generator. It yields wherever machine code would give up the CPU. */
import type { Task } from './task';

export const Svc = {
  Excp: 0,
  Fetch: 1,
  FetchTransient: 2,
  Load: 4,
  Mvcom: 5,
  Cancel: 6,
  Wait: 7,
  TransientToProgram: 8,
  Lbret: 9,
  Setime: 10,
  LeaveTransient: 11,
  ResetLinkageSwitches: 12,
  SetLinkageSwitches: 13,
  Eoj: 14,
  HeadQueueExcp: 15,
  StxitPc: 16,
  ExitPc: 17,
  StxitIt: 18,
  ExitIt: 19,
  StxitOc: 20,
  ExitOc: 21,
  SeizeOrRelease: 22,
  LoadAddressOfPhase: 23,
  SetimeWithTecb: 24,
  ValidateAddresses: 26,
  WaitMultiple: 29,
  Comrg: 33,
  Getime: 34,
  HoldTrack: 35,
  FreeTrack: 36,
  StxitAb: 37,
  Attach: 38,
  Detach: 39,
  Post: 40,
  Deq: 41,
  Enq: 42,
  /** The supervisor has no such call, which is how logical IOCS gets a program canceled. */
  LiocsError: 50,
  ExitAb: 95,
} as const;

export type Step =
  | { readonly kind: 'svc'; readonly code: number }
  /** Branch and link to machine code, with the return address in register 14. */
  | { readonly kind: 'call'; readonly address: number }
  /** Stop the CPU, as the STOP key does. START goes on. */
  | { readonly kind: 'stop' }
  /** Spend machine time, with interruptions enabled. */
  | { readonly kind: 'compute'; readonly microseconds: number };

/** How a routine ends: with a supervisor call that does not come back, or with a branch. */
export type Exit =
  | { readonly kind: 'svc'; readonly code: number }
  | { readonly kind: 'branch'; readonly address: number };

export type Work<Result = void> = Generator<Step, Result, void>;

export interface Routine {
  /** What its escape says: up to eight characters, never to be changed once released. */
  readonly name: string;
  /** Storage for its CCBs, CCWs and buffers, which follows the escape. Not for a transient. */
  readonly workLength?: number;
  /** One that never gives up the CPU may be a plain function. */
  run(task: Task): Work<Exit> | Exit;
}

export function svc(code: number): Step & Exit {
  return { kind: 'svc', code };
}

export function call(address: number): Step {
  return { kind: 'call', address };
}

export function compute(microseconds: number): Step {
  return { kind: 'compute', microseconds };
}

export function branchTo(address: number): Exit {
  return { kind: 'branch', address };
}

/** Thrown, it ends a routine from any depth. */
export class ExitRoutine extends Error {
  constructor(readonly exit: Exit) {
    super('A routine is leaving');
  }
}

/** Thrown, it is a program interruption at the routine's escape. */
export class ProgramCheck extends Error {
  constructor(readonly code: number) {
    super(`Program interruption ${code}`);
  }
}
