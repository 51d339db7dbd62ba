/** A condition: tests of the machine and the media, all of which must hold. */
import * as z from 'zod';
import { count, deviceAddress, flag, key, listOf, matching, text } from './fields';

const words = text(160);
const jobName = matching(/^\S{1,8}$/, "a job's name");
const partition = z.enum(['BG', 'F1', 'F2']);

/** Words alone, or with the number of lines that must have them. */
const lines = z.preprocess(
  (value) => (typeof value === 'string' ? { words: value } : value),
  z.strictObject({ words, times: count(1, 100_000).default(1) }),
);

const TESTS = {
  typed: lines,
  entered: lines,
  printed: lines,
  punched: lines,
  phase: lines,
  checked: lines,

  started: jobName,
  completed: jobName,
  canceled: jobName,
  ended: jobName,
  running: jobName,
  active: partition,
  stage: z.enum(['loading', 'awaiting-request', 'ipl-dialogue', 'running']),
  prompt: z.enum(['BG', 'F1', 'F2', 'AR']),
  idle: flag,
  halted: flag,

  ready: deviceAddress,
  'cards-in': deviceAddress,
  mounted: z.strictObject({
    reel: key.optional(),
    pack: key.optional(),
    on: deviceAddress,
    ring: flag.optional(),
  }),
  reached: z.strictObject({ on: deviceAddress, block: count(0, 1_000_000) }),
  arm: z.strictObject({ on: deviceAddress, cylinder: count(0, 999) }),
  intact: key,
  file: z.strictObject({
    on: key,
    id: text(44).optional(),
    blocks: count(0, 1_000_000).optional(),
    containing: words.optional(),
  }),
  storage: z.strictObject({
    at: matching(/^[0-9A-F]{1,6}$/i, 'an address in hexadecimal').transform((at) =>
      parseInt(at, 16),
    ),
    holds: matching(/^([0-9A-F]{2}){1,256}$/i, 'bytes in hexadecimal'),
  }),
};

export type Tests = { [Name in keyof typeof TESTS]: z.output<(typeof TESTS)[Name]> };

export interface Condition extends Partial<Tests> {
  all?: Condition[];
  any?: Condition[];
  not?: Condition;
}

export const condition: z.ZodType<Condition> = z.lazy(() => fields);

const several = listOf(condition).unwrap().min(1, 'is empty');

const fields = z
  .strictObject({ ...TESTS, all: several, any: several, not: condition })
  .partial()
  .refine((tests) => Object.keys(tests).length > 0, 'has no test in it');
