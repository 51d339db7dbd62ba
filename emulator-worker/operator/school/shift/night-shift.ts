/** Draws a night's work from a seed, as a scenario like any other, with its model solution. */
import { OperatorError } from '../../operator-error';
import { COURSE_FOLDER } from '../course';
import { produce, type Production } from '../format/read-scenario';
import { FORMAT_VERSION } from '../format/scenario';
import { Dice } from './dice';
import { JOB_KINDS } from './jobs';
import { MISHAPS } from './mishaps';
import { type Job, Night } from './night';

const JOBS_IN_A_SHIFT = 6;
const SPARE_REELS = 2;
const DRIVES = ['180', '181', '182', '183'];
const PROGRAMS = ['tapelist', 'tapeload', 'orders'];

// prettier-ignore
const JOB_NAMES = [
  'PAYROLL', 'STOCK', 'BILLING', 'LEDGER', 'SALES', 'PARTS', 'CLAIMS', 'FREIGHT', 'PENSIONS', 'RENTS',
  'AUDIT', 'METERS',
];

const HINTS = [
  'Each job has a deck of its own name in the library. Mount its reels, load the deck, and press END.',
  'Click any message on the console to learn what it wants. Trust a label before a sticker, and a deck before the run sheet.',
  'There are spare scratch reels in the rack, and a canceled job can be run again. Mount the reels of the next job while this one runs.',
];

const SEEDS = 1_000_000_000;

export function seedAfter(seed: string): string {
  return String((Number(seed) + 1) % SEEDS);
}

function drawJobs(night: Night): Map<string, Job> {
  const { dice } = night;
  const kinds = dice.shuffled(JOB_KINDS);
  const names = dice.shuffled(JOB_NAMES).slice(0, JOBS_IN_A_SHIFT);
  return new Map(
    names.map((name, index) => {
      const [drive, otherDrive] = dice.shuffled(DRIVES);
      const brief = { night, name, drive, otherDrive };
      const job = kinds[index](brief);
      const isUnlucky = job.trouble === undefined && dice.roll(4) > 0;
      return [name, (isUnlucky && dice.pick(MISHAPS)(job, brief)) || job];
    }),
  );
}

function debriefOf(jobs: ReadonlyMap<string, Job>): string {
  const troubles = [...jobs].flatMap(([name, { trouble }]) =>
    trouble ? `${name}: ${trouble}.` : [],
  );
  return troubles.length > 0
    ? ['What lay in wait:', ...troubles].join('\n')
    : 'It was a quiet night.';
}

export function nightShift(seed: string): Production {
  if (!/^\d{1,9}$/.test(seed)) {
    throw new OperatorError(`The seed of a shift is a number of up to nine digits, not "${seed}".`);
  }
  const night = new Night(new Dice(Number(seed)));
  const jobs = drawJobs(night);
  for (let spare = 0; spare < SPARE_REELS; spare++) night.scratch();

  const decks = [
    ...PROGRAMS.map((name) => [`${name}-source`, { file: `decks/${name}.jcl`, catalogue: 'true' }]),
    ...[...jobs].map(([name, { cards }]) => [name.toLowerCase(), { name, text: cards.join('\n') }]),
  ];
  const solution = [...jobs].flatMap(([name, { mounts, handling }]) => [
    ...mounts,
    `## READER 00C ${name.toLowerCase()}`,
    '<<>>',
    ...handling,
  ]);
  const written = {
    'ten52-scenario': String(FORMAT_VERSION),
    kind: 'shift',
    name: String(Number(seed)),
    title: `Night shift ${Number(seed)}`,
    summary: 'A run sheet of jobs, a rack of reels, and whatever goes wrong.',
    goal: 'Complete every job, harm no data, and keep the machine at work.',
    clock: '22/00/00',
    // The rack is in the order of its serials.
    reels: Object.fromEntries(Object.entries(night.reels).sort(([a], [b]) => (a < b ? -1 : 1))),
    decks: { ...Object.fromEntries(decks), ...night.decks },
    faults: night.faults,
    steps: [
      { text: 'Run the jobs in any order. Each is ticked once its output is right.', hints: HINTS },
    ],
    checks: [...jobs].map(([text, { note, done }]) => ({ text, note, when: done() })),
    debrief: debriefOf(jobs),
    solution: solution.join('\n'),
  };
  return produce(written, COURSE_FOLDER);
}
