/** From the steps of the typed tree to machine code. */
import type { Diagnostics } from '../diagnostics';
import type { StaticStorage } from '../tree/static-storage';
import type { Routine, Step } from '../tree/tree';
import { generateAssignment, generateBranch } from './assignment';
import { type Context, loadInteger } from './binary';
import { Emitter, Mask } from './emitter';
import { generateCall, generateEntry, generateReturn, generateService } from './linkage';

/** Where the code of a statement, or of a part of one, begins. */
export interface StatementStart {
  readonly offset: number;
  readonly number: number;
  readonly enabled: number;
}

export interface Generated {
  readonly code: Emitter;
  readonly statements: readonly StatementStart[];
}

export function generate(
  routines: readonly Routine[],
  statics: StaticStorage,
  diagnostics: Diagnostics,
): Generated {
  const code = new Emitter(statics);
  const statements: StatementStart[] = [];
  for (const { frame, steps } of routines) {
    for (const step of steps) {
      if (step.kind === 'statement') {
        if (statements.at(-1)?.offset === code.code.length) statements.pop();
        statements.push({ offset: code.code.length, number: step.number, enabled: step.enabled });
      }
      diagnostics.attempt(statements.at(-1)?.number ?? 0, () =>
        code.scoped(() => generateStep({ code, frame }, step)),
      );
    }
  }
  return { code, statements };
}

function generateStep(context: Context, step: Step): void {
  const { code } = context;
  switch (step.kind) {
    case 'label':
      return code.place(step.label);
    case 'goto':
      return code.branch(Mask.Always, step.label);
    case 'jump':
      return code.rr('BCR', Mask.Always, loadInteger(context, step.address));
    case 'branch':
      return generateBranch(context, step.condition, step.when, step.label);
    case 'assign':
      return generateAssignment(context, step.target, step.source);
    case 'service':
      return generateService(context, step.name, step.operands);
    case 'call':
      return generateCall(context, step);
    case 'enter':
      return generateEntry(context, step);
    case 'return':
      return generateReturn(context);
    case 'statement':
  }
}
