/** What `npm start`, `npm test` and `npm run build` share. It needs no package to be installed. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const COMMAND = path.join(ROOT, 'dist/cli/ten52.js');

const PRODUCTS = [COMMAND, path.join(ROOT, 'dist/web/index.html')];
const SOURCES = [
  ...['shared', 'emulator-worker', 'web', 'public', 'index.html', 'scripts/prebuilt-system.ts'],
  ...['package.json', 'package-lock.json', 'vite.config.ts', 'vite.cli.config.ts'],
];

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a program in the project's folder. If it fails, so does this process. */
function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) fail(`${command} could not be run: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function readJson(file) {
  const place = path.join(ROOT, file);
  return existsSync(place) ? JSON.parse(readFileSync(place, 'utf8')) : undefined;
}

/** Runs the command `name` of an installed package. */
export function runTool(packageName, name, ...args) {
  const folder = path.join('node_modules', packageName);
  const { bin } = readJson(path.join(folder, 'package.json'));
  run(process.execPath, [path.join(folder, bin[name]), ...args]);
}

function checkNode() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(`ten52 needs Node ${least} or later, and this is Node ${process.versions.node}.`);
  }
}

function arePackagesInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional }]) =>
      !folder || optional || readJson(path.join(folder, 'package.json'))?.version === version,
  );
}

export function installPackages() {
  checkNode();
  if (arePackagesInstalled()) return;
  console.log('Installing the packages that ten52 is built with.');
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  // A global install from git hands its settings down to this one, and scripts would lead back here.
  const options = [
    '--include=dev',
    '--global=false',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  run('npm', ['ci', ...options], { shell });
}

/** When a file, or anything in a folder, last changed; 0 if it does not exist. */
function lastChange(place) {
  const stats = statSync(place, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const changes = readdirSync(place).map((name) => lastChange(path.join(place, name)));
  return Math.max(stats.mtimeMs, ...changes);
}

export function isBuilt() {
  const changed = Math.max(...SOURCES.map((source) => lastChange(path.join(ROOT, source))));
  return PRODUCTS.every((product) => lastChange(product) > changed);
}

export function build() {
  runTool('vite', 'vite', 'build', '--config', 'vite.cli.config.ts');
  runTool('vite', 'vite', 'build');
}
