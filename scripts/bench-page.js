/** `npm run bench:page`: the figures in docs/page.md, which also gives the method. */
/* global document, window, MutationObserver */
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { tasksOf } from './browser-trace.js';
import { median, report } from './figures.js';
import { LAPTOP, withPage } from './page-session.js';

const VISITS = 5;
const LISTING_LINES = 100_000;
const KEYS = 60;
const SETTLING_SECONDS = 10;
const IDLE_SECONDS = 60;

/** Prints the listing, then starts a console read and spins, so that keys meet a busy CPU. */
const DECK = `// JOB BENCH
// OPTION LINK
// EXEC ASSEMBLY
BEGIN    BALR  12,0
         USING *,12
         L     3,=F'${LISTING_LINES}'
PRINT    AP    COUNT,=P'1'
         UNPK  LINE(7),COUNT
         OI    LINE+6,X'F0'
         EXCP  PRINTER
         WAIT  PRINTER
         BCT   3,PRINT
         EXCP  CONSOLE
SPIN     LA    4,1(4)
         TM    CONSOLE+2,X'80'
         BNO   SPIN
         EOJ
PRINTER  CCB   SYSLST,WRITE
CONSOLE  CCB   SYSLOG,READ
WRITE    CCW   X'09',LINE,X'20',120
READ     CCW   X'0A',REPLY,X'20',100
COUNT    DC    PL4'0'
LINE     DC    CL8' ',4C'ABCDEFGHIJKLMNOPQRSTUVWXYZ  '
REPLY    DS    CL100
         LTORG
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;

/** Runs in the page before its own scripts. */
function instrument() {
  const figures = (window.figures = { echoes: [] });
  const watchForPrompt = new MutationObserver(() => {
    const unlocked = document.querySelector('[aria-label="PROCEED light on"]');
    if (!unlocked || !document.querySelector('.xterm-rows')?.textContent.includes('1I00A')) return;
    figures.prompt = performance.now();
    watchForPrompt.disconnect();
  });
  watchForPrompt.observe(document, { subtree: true, childList: true, attributes: true });
}

async function visit(browser, address, options) {
  const page = await browser.newPage({ viewport: LAPTOP, ...options });
  const responses = [];
  page.on('response', (response) => responses.push(response.url()));
  await page.addInitScript(instrument);
  await page.goto(address);
  await page.waitForFunction(() => window.figures.prompt, null, { polling: 200 });
  return { page, responses, prompt: await page.evaluate(() => window.figures.prompt) };
}

async function compressedKilobytes(addresses) {
  const bodies = await Promise.all(addresses.map(async (url) => (await fetch(url)).arrayBuffer()));
  return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
}

async function measureFirstVisit(browser, address) {
  const times = [];
  let files;
  for (let i = 0; i < VISITS; i++) {
    const { page, responses, prompt } = await visit(browser, address, { serviceWorkers: 'block' });
    times.push(prompt);
    files = [...new Set(responses)];
    await page.close();
  }
  report('Time to the prompt', median(times), 'ms', 2000, `worst ${Math.max(...times).toFixed(0)}`);
  report(
    'First load, compressed',
    await compressedKilobytes(files),
    'KB',
    500,
    `${files.length} files`,
  );
}

/** Seconds of processor time that the browser's renderers have used: page and worker together. */
async function rendererSeconds(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.reduce(
    (sum, { type, cpuTime }) => sum + (type === 'renderer' ? cpuTime : 0),
    0,
  );
}

async function measureIdle(browser, address) {
  const { page } = await visit(browser, address);
  const session = await browser.newBrowserCDPSession();
  // The packs are saved and the offline cache is filled just after the prompt.
  await sleep(SETTLING_SECONDS * 1000);
  const before = await rendererSeconds(session);
  await sleep(IDLE_SECONDS * 1000);
  const used = (await rendererSeconds(session)) - before;
  report('Idle processor', (100 * used) / IDLE_SECONDS, '%', 1);
  await page.close();
}

/** Runs in the page: from each key's event to the frame that draws its character. */
function timeEchoes() {
  const rows = document.querySelector('.xterm-rows');
  const struck = () => rows.textContent.split('x').length - 1;
  const pressed = [];
  const note = (event) => event.key === 'x' && pressed.push(event.timeStamp);
  document.addEventListener('keydown', note, true);
  new MutationObserver(() => {
    const { echoes } = window.figures;
    while (echoes.length < struck()) echoes.push(performance.now() - pressed[echoes.length]);
  }).observe(rows, { subtree: true, childList: true, characterData: true });
}

async function measureUnderLoad(browser, address) {
  const { page } = await visit(browser, address, { serviceWorkers: 'block' });
  await page.getByRole('radio', { name: 'Flat out' }).check();
  await page.getByRole('button', { name: 'Load a deck' }).click();
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: 'from a file' }).click();
  await (
    await picker
  ).setFiles({ name: 'bench.jcl', mimeType: 'text/plain', buffer: Buffer.from(DECK) });
  await page.getByRole('button', { name: 'Read the cards' }).waitFor();
  await page.keyboard.press('Alt+K');
  await page.evaluate(timeEchoes);

  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const start = performance.now();
  await page.keyboard.press('Enter');
  const lastLine = String(LISTING_LINES).padStart(7, '0');
  await page.waitForFunction(
    (text) => document.querySelector('[role=document]')?.textContent.includes(text),
    lastLine,
    { polling: 250, timeout: 600_000 },
  );
  const seconds = (performance.now() - start) / 1000;
  await sleep(1000);
  await page.keyboard.type('y'.repeat(KEYS / 2), { delay: 90 });
  await page.keyboard.press('Alt+O');
  await page.keyboard.press('Control+f');
  await page.keyboard.type('0054321', { delay: 90 });
  await sleep(1000);
  const tasks = tasksOf(await browser.stopTracing(), 'CrRendererMain');
  const longest = (measure) => tasks.reduce((most, task) => Math.max(most, task[measure]), 0);

  // Tracing slows the browser, so the echo is timed without it.
  await page.keyboard.press('Alt+K');
  await sleep(2000);
  await page.keyboard.type('x'.repeat(KEYS), { delay: 90 });
  await sleep(1000);
  const { echoes } = await page.evaluate(() => window.figures);
  if (echoes.length !== KEYS) throw new Error(`${echoes.length} of ${KEYS} keys were echoed.`);
  report('Slowest key echo', Math.max(...echoes), 'ms', 50, `median ${median(echoes).toFixed(0)}`);
  const detail = `most processor time ${longest('worked').toFixed(0)}; listing ${seconds.toFixed(0)} s`;
  report('Longest main-thread task', longest('elapsed'), 'ms', 50, detail);
  await page.close();
}

await withPage(async (browser, address) => {
  const [load] = loadavg();
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}, load ${load}`);
  await measureFirstVisit(browser, address);
  await measureUnderLoad(browser, address);
  await measureIdle(browser, address);
});
