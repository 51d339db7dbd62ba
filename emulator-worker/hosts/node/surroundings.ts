/** What the command has of the process that it runs in. A test supplies its own. */
import type { Readable, Writable } from 'node:stream';

export interface TerminalStreams {
  readonly input: Readable;
  readonly output: Writable;
}

export interface Surroundings {
  /** To standard output. */
  write(data: string | Uint8Array): void;
  /** One line to standard error, after the command's name. */
  warn(message: string): void;
  /** Real time, in milliseconds. */
  now(): number;
  /** Present when a person is there to be the operator. */
  readonly terminal?: TerminalStreams;
  /** Aborted by a signal or a closed pipe, with the exit status as its reason. */
  readonly stop: AbortController;
}

export const ExitStatus = {
  Ended: 0,
  /** A step can never happen, or the time has run out. */
  Failed: 1,
  /** Bad usage, or a file that cannot be read or written. */
  Refused: 2,
  /** As a shell reports them: 128 and the signal's number. */
  HungUp: 129,
  Interrupted: 130,
  PipeClosed: 141,
  Terminated: 143,
} as const;

export type Warn = Surroundings['warn'];

/** A message as lines to show. It may quote a file, which must never work as a terminal escape. */
export function warningLines(message: string): string[] {
  return message.split('\n').map((line) => `ten52: ${line.replace(/\p{Cc}/gu, '?')}`);
}
