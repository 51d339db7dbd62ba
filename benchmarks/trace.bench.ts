/** What tracing costs. docs/trace.md has the figures and the method. */
import assert from 'node:assert/strict';
import { loadAllRoutines } from '../emulator-worker/dos/system-pack/members';
import { SECOND } from '../emulator-worker/machine/clock';
import { dataBlock, Reel, TAPE_MARK } from '../emulator-worker/media/reel';
import { Operations } from '../emulator-worker/operator/debugger/showing/operations';
import { timelineOf } from '../emulator-worker/operator/debugger/showing/timeline';
import { linkAndGo } from '../emulator-worker/operator/debugger/testing/jobs';
import { Tracing } from '../emulator-worker/operator/debugger/tracing';
import { TestOperator } from '../emulator-worker/operator/testing/test-operator';
import { median, report } from '../scripts/figures.js';

const ROUNDS = 7;
const WARMING_ROUNDS = 2;
const TURN = 5 * SECOND;
const MOST_SLOWING = 15;

interface Job {
  readonly deck: string;
  readonly reply?: string;
  prepare?(operator: TestOperator): void;
}

const BLOCKS = 10000;
const input = new Reel([...Array(BLOCKS).fill(dataBlock(new Uint8Array(800))), TAPE_MARK]);

const TAPE_COPY: Job = {
  prepare: (operator) => operator.mount(0x180, input.copy()).mount(0x181, new Reel()),
  deck: `// JOB BENCH
// ASSGN SYS004,X'180'
// ASSGN SYS005,X'181'
// UPSI 10101
// EXEC TPTP
// UTT TC,FF,A=(80,800),B=(80,800)
// END
/&`,
  reply: 'y',
};

/** Each EXCP searches once round a track of four records: nine CCWs. */
function diskReads(count: number): Job {
  const source = `         BALR  12,0
         USING *,12
         L     5,=F'${count}'
AGAIN    EXCP  DISK
         WAIT  DISK
         BCT   5,AGAIN
         EOJ
DISK     CCB   SYS005,CHAIN
CHAIN    CCW   X'07',SEEK,X'40',6
         CCW   X'31',ID,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'06',LABEL,0,80
SEEK     DC    XL6'00'
ID       DC    X'0000000003'
LABEL    DS    CL80
         END`;
  return { deck: linkAndGo('BENCH', source, "// ASSGN SYS005,X'191'\n") };
}

function ready(): TestOperator {
  const operator = TestOperator.withDos();
  operator.patience = Infinity;
  return operator;
}

function begin(operator: TestOperator, job: Job): void {
  job.prepare?.(operator);
  operator.briefly(() => operator.runDeck(job.deck));
}

function finish(operator: TestOperator, { reply }: Job): void {
  const { latest } = reply ? operator.type(reply) : operator;
  assert.match(latest.join('\n'), /EOJ BENCH/);
  assert.doesNotMatch(latest.join('\n'), /CANCELED/);
}

function run(operator: TestOperator, job: Job): void {
  begin(operator, job);
  finish(operator.run(), job);
}

/** Processor time, which other work on the computer disturbs less than it does the clock. */
function milliseconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The same job on two machines, one of them traced, which take short turns so that noise is shared. */
function reportSlowing(name: string, job: Job): void {
  const operators = [ready(), ready()];
  new Tracing(operators[1].room);
  const rounds = Array.from({ length: WARMING_ROUNDS + ROUNDS }, () => {
    const times = [0, 0];
    for (const operator of operators) begin(operator, job);
    while (!operators[0].room.needsOperator) {
      for (const [index, { room }] of operators.entries()) {
        times[index] += milliseconds(() => room.run(room.now + TURN));
      }
    }
    for (const operator of operators) finish(operator, job);
    return times;
  }).slice(WARMING_ROUNDS);
  const slowing = 100 * (median(rounds.map(([plain, traced]) => traced / plain)) - 1);
  const plain = median(rounds.map(([first]) => first));
  report(name, slowing, '%', MOST_SLOWING, `of ${plain.toFixed(0)} ms`);
}

function megabytesInUse(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

function reportMillions(): void {
  const job = diskReads(112000);
  const operator = ready();
  const before = megabytesInUse();
  const tracing = new Tracing(operator.room);
  const { trace, room } = tracing;
  run(operator, job);
  const first = megabytesInUse() - before;
  assert.ok(trace.ccwCount > 1e6);
  report(
    'Memory after a million CCWs',
    first,
    'MB',
    40,
    `${trace.nextId - trace.firstId} operations kept`,
  );
  run(operator, job);
  report('  after another million', (megabytesInUse() - before) / first, 'x', 1.05);

  const operations = new Operations(tracing);
  const queries = {
    'the last page of the list': () => operations.page({ hideSystem: true }, -1, 50),
    'the list by command': () => operations.page({ command: 'search' }, 0, 50),
    'the whole timeline': () => timelineOf(operations, room.now, 0, room.now, 1000),
    'one operation': () => operations.detail(trace.nextId - 100),
  };
  for (const [name, query] of Object.entries(queries)) {
    report(
      `  ${name}`,
      median(Array.from({ length: ROUNDS }, () => milliseconds(query))),
      'ms',
      16,
    );
  }
}

await loadAllRoutines();
reportSlowing('Tracing slows a tape copy by', TAPE_COPY);
reportSlowing('Tracing slows disk searches by', diskReads(10000));
reportMillions();
