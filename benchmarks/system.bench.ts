/** DOS at work, flat out. docs/speed.md has the figures and the method. */
import assert from 'node:assert/strict';
import { loadAllRoutines } from '../emulator-worker/dos/system-pack/members';
import { dataBlock, FULL_REEL_FEET, Reel, TAPE_MARK } from '../emulator-worker/media/reel';
import { TestOperator } from '../emulator-worker/operator/testing/test-operator';
import { median, report } from '../scripts/figures.js';

const RUNS = 5;
const CARDS = 2000;
const BLOCK_BYTES = 800;

/** Ten times the work may cost this many times as much, and still be called linear. */
const MOST_GROWTH = 13;

/** Sets a job up, and gives the part of it that is timed. */
type Job = () => () => unknown;

function memoryInUse(): number {
  // The second collection frees the buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function measure(
  job: Job,
  runs: number = RUNS,
): { first: number; time: number; megabytes: number } {
  const kept: unknown[] = [];
  const results = Array.from({ length: runs }, () => {
    kept.length = 0;
    const timed = job();
    const [before, start] = [memoryInUse(), performance.now()];
    kept.push(timed(), timed);
    return { time: performance.now() - start, megabytes: (memoryInUse() - before) / 1e6 };
  });
  const time = median(results.map((result) => result.time));
  return {
    first: results[0].time,
    time,
    megabytes: median(results.map((result) => result.megabytes)),
  };
}

const load: Job = () => {
  const operator = new TestOperator();
  return () => assert.match(operator.loadDos().sheetText, /READY FOR COMMUNICATIONS/);
};

/** Ten cards: symbols, a base register, constants and a macro, as an ordinary program has them. */
function routine(number: number): string {
  return `R${number}   BALR  12,0
         USING *,12
         L     3,W${number}
         AR    4,3
         COMRG
         MVC   T${number},24(1)
         B     T${number}+8
W${number}   DC    F'1'
T${number}   DC    CL8'ROUTINE'
* THAT WAS ROUTINE ${number}`;
}

function assembly(cards: number): Job {
  const routines = cards / 10;
  const deck = `// JOB BIG
// OPTION LINK
// EXEC ASSEMBLY
BEGIN    SR    4,4
${Array.from({ length: routines }, (_, number) => routine(number)).join('\n')}
         BALR  12,0
         USING *,12
         C     4,=F'${routines}'
         BE    *+6
         DC    H'0'
         EOJ
         LTORG
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&`;
  return () => {
    const operator = TestOperator.withDos();
    return () => {
      operator.patience = Infinity;
      const { sheetText } = operator.runDeck(deck);
      assert.match(sheetText, /EOJ BIG/);
      assert.doesNotMatch(sheetText, /CANCELED/);
      assert.match(operator.printer.slice(-3000), /NO STATEMENTS FLAGGED/);
    };
  };
}

const COPY = `// JOB COPY
// ASSGN SYS004,X'180'
// ASSGN SYS005,X'181'
// UPSI 10101
// EXEC TPTP
// UTT TC,FF,A=(80,${BLOCK_BYTES}),B=(80,${BLOCK_BYTES})
// END
/&`;

function copy(feet: number): Job {
  const input = Object.assign(new Reel(), { marker: { feet } });
  while (!input.isPastMarker(input.length))
    input.append(dataBlock(new Uint8Array(BLOCK_BYTES).fill(input.length)));
  input.write(input.length - 2, TAPE_MARK);
  return () => {
    const output = Object.assign(new Reel(), { marker: { feet } });
    const operator = TestOperator.withDos().mount(0x180, input.copy()).mount(0x181, output);
    return () => {
      operator.patience = Infinity;
      assert.match(operator.runDeck(COPY).type('y').sheetText, /EOJ COPY/);
      assert.equal(output.dataBytes, input.dataBytes);
    };
  };
}

function reportGrowth(name: string, goal: number | undefined, sized: (times: number) => Job): void {
  const usual = measure(sized(1));
  report(
    name,
    usual.time,
    'ms',
    goal,
    `first run ${usual.first.toFixed(0)}; ${usual.megabytes.toFixed(1)} MB`,
  );
  const large = measure(sized(10), 1);
  report('  ten times the size: time', large.time / usual.time, 'x', MOST_GROWTH);
  report('  ten times the size: memory', large.megabytes / usual.megabytes, 'x', MOST_GROWTH);
}

await loadAllRoutines();
const loading = measure(load);
report('LOAD to the prompt', loading.time, 'ms', 100, `first run ${loading.first.toFixed(0)}`);
reportGrowth('Assemble, link and run 2,000 cards', 1000, (times) => assembly(times * CARDS));
reportGrowth('Copy a full reel', undefined, (times) => copy(times * FULL_REEL_FEET));
