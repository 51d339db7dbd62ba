/**
 * Runs one job in the `ten52` command and, flat out, in the page's worker, and compares the times
 * between its console lines. docs/processor.md has the figures.
 */
/* global document, window, MutationObserver */
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { deck, FIRST_LINE, lineAfter, WORKLOADS } from './cpu-workloads.js';
import { median, report } from './figures.js';
import { keyboardUnlocked, LAPTOP, withPage } from './page-session.js';
import { COMMAND } from './project.js';

const RUNS = Number(process.argv[2] ?? 3);
const LINES = [FIRST_LINE, ...WORKLOADS.map(({ name }) => lineAfter(name))];

/** The worker may take this many per cent longer than the command. */
const MOST_LAG = 20;

function durations(times) {
  if (times.length !== LINES.length) throw new Error(`The job never typed ${LINES[times.length]}.`);
  return times.slice(1).map((time, index) => time - times[index]);
}

async function runCommand(file) {
  const child = spawn(process.execPath, [COMMAND, 'run', file, '--printer', `${file}.txt`], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const times = [];
  for await (const line of createInterface(child.stdout)) {
    if (line.includes(LINES[times.length])) times.push(performance.now());
  }
  return durations(times);
}

/** Runs in the page. */
function timeLines(lines) {
  const sheet = document.querySelector('[role=log]');
  const times = (window.lineTimes = []);
  new MutationObserver(() => {
    while (sheet.textContent.includes(lines[times.length])) times.push(performance.now());
  }).observe(sheet, { subtree: true, childList: true, characterData: true });
}

async function runPage(browser, address, file) {
  const page = await browser.newPage({ viewport: LAPTOP, serviceWorkers: 'block' });
  await page.goto(address);
  await keyboardUnlocked(page);
  await page.getByRole('radio', { name: 'Flat out' }).check();
  await page.getByRole('button', { name: 'Load a deck' }).click();
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: 'from a file' }).click();
  await (await picker).setFiles(file);
  await page.evaluate(timeLines, LINES);
  await page.getByRole('button', { name: 'Read the cards' }).click();
  const patience = { polling: 1000, timeout: 600_000 };
  await page.waitForFunction((count) => window.lineTimes.length === count, LINES.length, patience);
  const times = await page.evaluate(() => window.lineTimes);
  await page.close();
  return durations(times);
}

await withPage(async (browser, address) => {
  console.log(`Node ${process.version}, Chromium ${browser.version()}`);
  console.log(`${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0]}`);
  const folder = mkdtempSync(path.join(tmpdir(), 'ten52-'));
  const file = path.join(folder, 'cpu.jcl');
  const [inNode, inChromium] = [[], []];
  try {
    writeFileSync(file, deck());
    for (let run = 0; run < RUNS; run++) {
      inNode.push(await runCommand(file));
      inChromium.push(await runPage(browser, address, file));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const ratios = WORKLOADS.map(({ about }, index) => {
    const [node, worker] = [inNode, inChromium].map((runs) =>
      median(runs.map((run) => run[index])),
    );
    report(about, node, 'ms', undefined, `in Node, ${worker.toFixed(0)} ms in the worker`);
    return worker / node;
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  report('The worker takes longer by (geometric mean)', 100 * (mean - 1), '%', MOST_LAG);
});
