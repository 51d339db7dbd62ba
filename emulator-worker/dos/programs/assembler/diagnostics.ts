/** How a fault in a statement travels from where it is found to the statement that it flags. */
import type { ASSEMBLER_MESSAGES } from '../../../../shared/messages/assembler';

export type Diagnostic = keyof typeof ASSEMBLER_MESSAGES;

/** Not an Error: a faulty deck throws thousands, and none needs a stack trace. */
class Fault {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** Abandons the operand or statement in hand. The nearest `attempt` records why. */
export function fail(diagnostic: Diagnostic): never {
  throw new Fault(diagnostic);
}

export function flag(diagnostics: Diagnostic[], diagnostic: Diagnostic): void {
  if (!diagnostics.includes(diagnostic)) diagnostics.push(diagnostic);
}

/** The result of `work`, or undefined if it fails, in which case `diagnostics` gains the reason. */
export function attempt<T>(diagnostics: Diagnostic[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    flag(diagnostics, thrown.diagnostic);
    return undefined;
  }
}
