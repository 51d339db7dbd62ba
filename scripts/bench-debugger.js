/** `node scripts/bench-debugger.js`: the page's figures in docs/debugger.md, with their method. */
/* global window, requestAnimationFrame */
import { readFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, report } from './figures.js';
import { tasksOf } from './browser-trace.js';
import { keyboardUnlocked, LAPTOP, typed, withPage } from './page-session.js';

const CCWS_IN_A_CHAIN = 10;
const CHAINS = 100_000;
const GESTURES = 20;
const MEGABYTE = 2 ** 20;

/** Each chain seeks and then reads nine count fields, so that every CCW is a record in the trace. */
const DECK = `// JOB MILLION
// OPTION LINK
// EXEC ASSEMBLY
BEGIN    BALR  12,0
         USING *,12
         L     3,=F'${CHAINS}'
AGAIN    EXCP  DISK
         WAIT  DISK
         BCT   3,AGAIN
         EOJ
DISK     CCB   SYS005,SEEK
SEEK     CCW   X'07',PLACE,X'40',6
${"         CCW   X'12',COUNT,X'40',8\n".repeat(CCWS_IN_A_CHAIN - 2)}         CCW   X'12',COUNT,0,8
PLACE    DC    XL6'00'
COUNT    DS    CL8
         LTORG
         END   BEGIN
/*
// EXEC LNKEDT
// ASSGN SYS005,X'191'
// EXEC
/&
`;

/** Runs in the page: the time between frames. */
function timeFrames() {
  window.frameTimes = [];
  let last = performance.now();
  requestAnimationFrame(function frame(time) {
    window.frameTimes.push(time - last);
    last = time;
    requestAnimationFrame(frame);
  });
}

/** Processor time is what the page costs; the clock also counts whatever else the computer does. */
async function measure(browser, page, during, work) {
  await page.evaluate(() => window.frameTimes.splice(0));
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const frames = await page.evaluate(() => window.frameTimes.toSorted((a, b) => a - b));
  const trace = await browser.stopTracing();
  const longest = (thread) =>
    tasksOf(trace, thread).reduce((most, { worked }) => Math.max(most, worked), 0);
  const clock = `frames: median ${median(frames).toFixed(0)}, 99% under ${frames[Math.floor(frames.length * 0.99)].toFixed(0)}`;
  report(`Longest main-thread task, ${during}`, longest('CrRendererMain'), 'ms', 50, clock);
  report(`Longest worker task, ${during}`, longest('DedicatedWorker thread'), 'ms');
}

/** The page's heap after a collection, and all that its process holds, the worker included. */
async function memory(browser, page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const { processInfo } = await (
    await browser.newBrowserCDPSession()
  ).send('SystemInfo.getProcessInfo');
  const resident = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]));
  return { heap: usedSize / MEGABYTE, process: Math.max(...resident) / 1024 };
}

async function runMillion(page, jobName) {
  await page.keyboard.press('Alt+C');
  await page.getByRole('button', { name: 'Load a deck' }).click();
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: 'from a file' }).click();
  const buffer = Buffer.from(DECK.replace('MILLION', jobName));
  await (await picker).setFiles({ name: 'million.jcl', mimeType: 'text/plain', buffer });
  await page.getByRole('img', { name: /^Next card/ }).waitFor();
  await page.getByRole('button', { name: 'END', exact: true }).click();
  await typed(page, `EOJ ${jobName}`);
  await keyboardUnlocked(page);
  if ((await page.getByRole('log').textContent()).includes('CANCEL'))
    throw new Error('The job was canceled.');
}

/** Scrolls the list from end to end, choosing rows, and then zooms and drags the timeline. */
async function explore(page) {
  const list = page.getByRole('listbox', { name: 'Operations' });
  const waits = [];
  for (let i = 0; i < GESTURES; i++) {
    const jump = (element, share) =>
      new Promise((resolve) => {
        const start = performance.now();
        element.scrollTop = share * element.scrollHeight;
        requestAnimationFrame(function look() {
          const rows = [...element.querySelectorAll('[role=option]')];
          const isDrawn = rows.some(
            (row) => Math.abs(row.offsetTop - element.scrollTop) < row.offsetHeight,
          );
          if (isDrawn) resolve(performance.now() - start);
          else requestAnimationFrame(look);
        });
      });
    waits.push(await list.evaluate(jump, ((i * 7) % GESTURES) / GESTURES));
    await list.click();
    await sleep(100);
  }
  report(
    'Slowest jump in the list',
    Math.max(...waits),
    'ms',
    200,
    `median ${median(waits).toFixed(0)}`,
  );

  await page.getByRole('button', { name: 'Show the whole trace' }).click();
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  for (let i = 0; i < 2 * GESTURES; i++) {
    await page.mouse.wheel(0, -80);
    await sleep(30);
  }
  await page.mouse.down();
  await page.mouse.move(x, y + height / 2, { steps: 4 * GESTURES });
  await page.mouse.up();
}

await withPage(async (browser, address) => {
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0]}`,
  );
  const page = await browser.newPage({ viewport: LAPTOP, serviceWorkers: 'block' });
  await page.goto(address);
  await keyboardUnlocked(page);
  await page.getByRole('radio', { name: 'Flat out' }).check();
  await page.getByRole('button', { name: 'Debugger' }).click();
  await page.getByRole('application').waitFor();
  const before = await memory(browser, page);

  await page.evaluate(timeFrames);
  await measure(browser, page, 'running', () => runMillion(page, 'FIRST'));
  await measure(browser, page, 'exploring', () => explore(page));
  const afterOne = await memory(browser, page);
  await runMillion(page, 'SECOND');
  const afterTwo = await memory(browser, page);

  const steps = (part) => [before, afterOne, afterTwo].map((at) => at[part].toFixed(0)).join(', ');
  report(
    "Page's heap after two million",
    afterTwo.heap,
    'MB',
    40,
    `at 0, 1 and 2 million: ${steps('heap')}`,
  );
  report(
    'Process after two million',
    afterTwo.process,
    'MB',
    undefined,
    `at 0, 1 and 2 million: ${steps('process')}`,
  );
});
