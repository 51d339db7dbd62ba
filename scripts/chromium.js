/** Finds, or installs, the Chromium that the browser tests run in. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const SETTING = 'TEN52_CHROMIUM';
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const require = createRequire(import.meta.url);

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const fileName = process.platform === 'win32' && !path.extname(name) ? `${name}.exe` : name;
  return folders.map((folder) => path.join(folder, fileName)).find(isProgram);
}

function playwrightsOwn() {
  const file = require('@playwright/test').chromium.executablePath();
  return isProgram(file) ? file : undefined;
}

/**
 * The browser named in TEN52_CHROMIUM, or else one on PATH, or else Playwright's own.
 *
 * @returns {string | undefined} its path
 */
export function findChromium() {
  const named = process.env[SETTING];
  if (!named) return NAMES.map(onPath).find(Boolean) ?? playwrightsOwn();

  const found = isProgram(named) ? path.resolve(named) : onPath(named);
  if (!found) throw new Error(`${SETTING} names ${named}, which is not a program that can be run.`);
  return found;
}

function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

function installDebianPackage() {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  if (succeeds('apt-get', 'update')) {
    succeeds('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium');
  }
}

function installPlaywrightsOwn() {
  const playwright = require.resolve('@playwright/test/cli');
  succeeds(process.execPath, playwright, 'install', '--no-shell', 'chromium');
}

/** As `findChromium`, but installs one if there is none. Debian's brings the libraries it needs. */
export function ensureChromium() {
  for (const install of [installDebianPackage, installPlaywrightsOwn]) {
    if (findChromium()) break;
    install();
  }
  const found = findChromium();
  if (found) return found;
  throw new Error(
    [
      'The browser tests need Chromium, and none could be found or installed. Do one of these:',
      '  sudo apt-get install chromium',
      '  npx playwright install --with-deps chromium',
      `  set ${SETTING} to the path of a Chromium or Chrome`,
    ].join('\n'),
  );
}
