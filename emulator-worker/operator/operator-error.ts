/** Something asked of the machine room that cannot be done. The message is fit to show as it is. */
export class OperatorError extends Error {}

/** Puts `place`, such as a file and line, before the cause of any refusal by `work`. */
export function naming<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof OperatorError ? new OperatorError(`${place}: ${error.message}`) : error;
  }
}
