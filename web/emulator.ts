/** The page's one line to the worker, which owns the machine. */
import { wrap } from 'comlink';
import type { OperatorAction } from '../shared/protocol/actions';
import type { Emulator } from '../shared/protocol/contract';
import { attempt } from './stores/notices';

export const worker = new Worker(
  new URL('../emulator-worker/hosts/browser/worker.ts', import.meta.url),
  { type: 'module' },
);

export const emulator = wrap<Emulator>(worker);

/** Does what the operator asks, or shows why it cannot be done. */
export function operate(action: OperatorAction): void {
  void attempt(emulator.perform(action));
}
