import { useState } from 'react';
import { causeOf } from '../stores/notices';

interface Work {
  readonly isBusy: boolean;
  /** Why the last piece of work failed. */
  readonly refusal?: string;
  run(work: () => Promise<unknown>): void;
}

/** What a dialog's buttons ask of the worker, one thing at a time. */
export function useWork(): Work {
  const [state, setState] = useState<Omit<Work, 'run'>>({ isBusy: false });
  function run(work: () => Promise<unknown>): void {
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error) => setState({ isBusy: false, refusal: causeOf(error) }),
    );
  }
  return { ...state, run };
}

/** `name`, or the first of `name 2`, `name 3` ... that is not taken. */
export function freeName(name: string, taken: readonly { readonly name: string }[]): string {
  let free = name;
  for (let number = 2; taken.some((other) => other.name === free); number++)
    free = `${name} ${number}`;
  return free;
}
