/** A fault in a scenario, and the field that it lies in. */
import { MediaError } from '../../../media/media-error';
import { OperatorError } from '../../operator-error';

export type FieldPath = readonly PropertyKey[];

/** As `steps[2].until.typed`. The items of a list count from 1. */
export function fieldName(path: FieldPath): string {
  const parts = path.map((part) =>
    typeof part === 'number' ? `[${part + 1}]` : `.${String(part)}`,
  );
  return parts.join('').replace(/^\./, '').slice(0, 200);
}

export class FieldError extends OperatorError {
  constructor(
    readonly path: FieldPath,
    problem: string,
  ) {
    super(path.length > 0 ? `${fieldName(path)}: ${problem}` : problem);
  }
}

/** Lays any refusal by `work` at the door of a field. */
export function inField<T>(path: FieldPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isRefusal = error instanceof OperatorError || error instanceof MediaError;
    throw isRefusal && !(error instanceof FieldError) ? new FieldError(path, error.message) : error;
  }
}
