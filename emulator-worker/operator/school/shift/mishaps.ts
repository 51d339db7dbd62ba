/** Troubles that can befall a job of any kind. Each gives nothing for a job that it does not suit. */
import type { Brief, Job } from './night';

type Mishap = (job: Job, brief: Brief) => Job | undefined;

/** The job stops before it has reached any trouble of its own. */
function beforeAll(job: Job, handling: readonly string[], trouble: string): Job {
  return { ...job, handling: [...handling, ...job.handling], trouble };
}

const mispunchedCard: Mishap = (job, { night }) => {
  const card = job.cards.find((each) => each.startsWith('// ASSGN'));
  if (!card) return undefined;
  const [right, wrong] = night.dice.pick([
    ['ASSGN', 'ASSIGN'],
    ['SYS00', 'SYSOO'],
    [",X'", ",'"],
  ]);
  const cards = job.cards.map((each) => (each === card ? card.replace(right, wrong) : each));
  const handling = [`<<${card.toLowerCase()}>>`, '<<>>'];
  return beforeAll({ ...job, cards }, handling, 'an ASSGN card was mispunched');
};

const readerJam: Mishap = (job, { night, name }) => {
  night.faults.push({ when: { started: name }, do: '## JAM 00C' });
  return beforeAll(job, ['## READY 00C'], 'the reader jammed');
};

const noPaper: Mishap = (job, { night }) => {
  if (!job.midway) return undefined;
  night.faults.push({ when: { printed: job.midway }, do: '## NOPAPER 00E' });
  return beforeAll(job, ['## READY 00E'], 'the printer ran out of paper');
};

const driveDropsReady: Mishap = (job, { night, drive }) => {
  if (!job.midway) return undefined;
  night.faults.push({ when: { printed: job.midway }, do: `## NOTREADY ${drive}` });
  return beforeAll(job, [`## READY ${drive}`], `drive ${drive} dropped out of ready`);
};

export const MISHAPS: readonly Mishap[] = [mispunchedCard, readerJam, noPaper, driveDropsReady];
