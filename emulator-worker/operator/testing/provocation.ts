/**
 * For each message that takes a reply, a way to make the system issue it. The test of the help tries
 * every reply of the catalogue on them, and finds any file named `*.provocations.ts` by itself.
 */
import type { TestOperator } from './test-operator';

/** By the number in the catalogue. Each gives an operator at whom that message's prompt is waiting. */
export type Provocations = Readonly<Record<string, () => TestOperator>>;
