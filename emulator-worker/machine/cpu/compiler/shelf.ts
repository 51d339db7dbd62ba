/**
 * The latest compilations of all the machines in this thread. A machine that replays a run, or a
 * program that is loaded again, finds its code here, already optimised by the host.
 */
import type { Compilation } from './compilation';
import type { Mode } from './plan';

const MOST_STEPS = 50_000;

/** How many are kept for any one address, where different programs have been loaded in turn. */
const MOST_AT_AN_ADDRESS = 8;

/** The oldest comes first. */
const compilations = new Set<Compilation>();
const byEntry = new Map<number, Compilation[]>();
let stepCount = 0;

function isSameMode(first: Mode, second: Mode): boolean {
  return Object.entries(first).every(([name, value]) => second[name as keyof Mode] === value);
}

export function shelve(compilation: Compilation): void {
  compilations.add(compilation);
  stepCount += compilation.steps.length;
  for (const { address } of compilation.entries) {
    byEntry.set(
      address,
      [compilation, ...(byEntry.get(address) ?? [])].slice(0, MOST_AT_AN_ADDRESS),
    );
  }
  for (const oldest of compilations) {
    if (stepCount <= MOST_STEPS) break;
    unshelve(oldest);
  }
}

export function unshelve(compilation: Compilation): void {
  if (!compilations.delete(compilation)) return;
  stepCount -= compilation.steps.length;
  for (const { address } of compilation.entries) {
    const others = byEntry.get(address)?.filter((other) => other !== compilation) ?? [];
    if (others.length > 0) byEntry.set(address, others);
    else byEntry.delete(address);
  }
}

/** Those that can be entered at an address, with the newest first. Their text may differ. */
export function shelvedAt(address: number, mode: Mode): Compilation[] {
  return byEntry.get(address)?.filter((found) => isSameMode(found.mode, mode)) ?? [];
}
