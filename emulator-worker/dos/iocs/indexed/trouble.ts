import { Status } from './table';

/** Thrown, it ends the macro with that status: the disk has failed, or is not as the table says. */
export class Trouble extends Error {
  constructor(readonly status: number = Status.DiskError) {
    super(`Indexed file status ${status}`);
  }
}

/** For what a sound file always has. */
export function required<T>(value: T | undefined): T {
  if (value === undefined) throw new Trouble();
  return value;
}
