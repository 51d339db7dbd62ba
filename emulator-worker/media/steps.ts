/** Long work that pauses now and then, yielding how far it is from 0 to 1. To cancel, drop it. */
export type Steps<Result> = Generator<number, Result, void>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
