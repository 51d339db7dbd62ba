/** The system directory: where each library is, and how full. A block here is one track. */
import { decimal } from '../../../../shared/format';
import { ENTRIES_OF_TRACK, tracksFor } from '../../libraries/directory';
import type { Library, LibraryName } from '../../libraries/library';
import type { Work } from '../../runtime/routine';
import { canList } from '../../services/system-files';
import { printListing } from '../program-io';
import type { LibrarianStep } from './librarian-step';

const COLUMNS: readonly LibraryName[] = ['coreImage', 'relocatable', 'source'];
const LABEL_WIDTH = 36;
const COLUMN_WIDTH = 25;

interface Usage {
  readonly library: Library;
  readonly members: number;
  readonly allocated: number;
  readonly active: number;
}

/** Cylinder, head and record, in decimal. */
export function diskAddress(library: Library, relativeTrack: number): string {
  const { cylinder, head } = library.trackAddress(relativeTrack);
  return `${decimal(cylinder, 3)} ${decimal(head, 2)} 01`;
}

export function* printStatus(step: LibrarianStep): Work {
  if (!canList(step.task)) return;
  const usages: Usage[] = [];
  for (const name of COLUMNS) {
    const library = step.library(name);
    const entries = yield* library.entries();
    const allocated = library.layout.area.trackCount - library.layout.directoryTracks;
    const active = entries.reduce((sum, { length }) => sum + tracksFor(length), 0);
    usages.push({ library, members: entries.length, allocated, active });
  }
  const line = (label: string, cells: readonly string[]): string =>
    (label.padEnd(LABEL_WIDTH) + cells.map((cell) => cell.padEnd(COLUMN_WIDTH)).join('')).trimEnd();
  const addresses = (label: string, track: (layout: Library['layout']) => number): string =>
    line(
      label,
      usages.map(({ library }) => ` ${diskAddress(library, track(library.layout))}`),
    );
  const counts = (label: string, count: (usage: Usage) => number): string =>
    line(
      label,
      usages.map((usage) => decimal(count(usage), 2).padStart(4)),
    );
  const rule = (left: string, words: string): string =>
    line(left, [`${'-'.repeat(COLUMN_WIDTH)}${words}`.padEnd(3 * COLUMN_WIDTH, '-')]);

  const lines = [
    line('SYSTEM DIRECTORY--SYSRES', ['CORE-IMAGE', 'RELOCATABLE', 'SOURCE-STATEMENT']),
    '',
    rule(step.task.comreg.jobDate, 'DECIMAL'),
    '',
    line('', Array<string>(COLUMNS.length).fill('  C  H  R')),
    addresses('DIRECTORY STARTING ADDRESS', () => 0),
    addresses('LIBRARY   STARTING ADDRESS', ({ directoryTracks }) => directoryTracks),
    addresses('LIBRARY   LAST AVAILABLE ENTRY', ({ area }) => area.trackCount - 1),
    '',
    rule('', 'STATUS  INFORMATION'),
    '',
    counts('DIRECTORY ENTRIES ACTIVE', ({ members }) => members),
    counts(
      'DIRECTORY ENTRIES AVAILABLE',
      ({ library, members }) => library.layout.directoryTracks * ENTRIES_OF_TRACK - members,
    ),
    '',
    counts('LIBRARY   BLOCKS ALLOCATED', ({ allocated }) => allocated),
    counts('LIBRARY   BLOCKS ACTIVE', ({ active }) => active),
    counts('LIBRARY   BLOCKS AVAILABLE', ({ allocated, active }) => allocated - active),
  ];
  yield* printListing(
    step.task,
    lines.map((text, index) => ({ text, newPage: index === 0 })),
  );
}
