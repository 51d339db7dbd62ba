/** `// EXEC DSERV`: lists the directories of the libraries. */
import { decimal } from '../../../../shared/format';
import { type DirectoryEntry, TRACK_DATA_LENGTH, tracksFor } from '../../libraries/directory';
import type { LibraryName } from '../../libraries/library';
import type { Work } from '../../runtime/routine';
import { CARD_LENGTH } from '../../services/system-files';
import { collate } from '../collate';
import { address24, Pages } from '../pages';
import { printListing } from '../program-io';
import { type LibrarianStep, librarianProgram, type Operation } from './librarian-step';
import { diskAddress, printStatus } from './status-report';

interface Directory {
  readonly title: string;
  readonly library: LibraryName;
  /** How the names that it shows begin. */
  readonly prefix: string;
  readonly headings: readonly string[];
  details(entry: DirectoryEntry): string;
}

const COLUMN_WIDTH = 62;

const PHASES = {
  library: 'coreImage',
  headings: [
    '  PHASE      DISK     NO.   SIZE     LOAD    ENTRY',
    '  NAME       ADDR    RCDS LAST RCD   ADDR    ADDR',
    '',
    '           -----------DEC---------  -----HEX------',
    '            C  H  R',
  ],
  details({ length, loadAddress, entryPoint }: DirectoryEntry): string {
    const records = tracksFor(length);
    const lastRecord = length - Math.max(records - 1, 0) * TRACK_DATA_LENGTH;
    const addresses = `${address24(loadAddress)}  ${address24(entryPoint)}`;
    return `${decimal(records, 3)}   ${decimal(lastRecord, 4)}    ${addresses}`;
  },
} as const;

function cardMembers(noun: string): Pick<Directory, 'prefix' | 'headings' | 'details'> {
  return {
    prefix: '',
    headings: [
      ` ${noun.padEnd(12)}DISK      NO.   VER  MOD`,
      '  NAME       ADDR     CARDS  LEV  LEV',
      '',
      '           ------------DEC-----------',
      '            C  H  R',
    ],
    details: ({ length, version, modification }) =>
      `${decimal(length / CARD_LENGTH, 5)}  ${decimal(version, 3)}  ${decimal(modification, 3)}`,
  };
}

const DIRECTORIES = new Map<string, Directory>([
  ['TD', { ...PHASES, title: 'TRANSIENT', prefix: '$' }],
  ['CD', { ...PHASES, title: 'CORE IMAGE', prefix: '' }],
  ['RD', { ...cardMembers('MODULE'), title: 'RELOCATABLE', library: 'relocatable' }],
  ['SD', { ...cardMembers(' BOOK'), title: 'SOURCE STATEMENT', library: 'source' }],
]);

/** The entries go down the left half of a page, and then down the right. */
function* listDirectory(step: LibrarianStep, directory: Directory, isSorted: boolean): Work {
  const { jobDate, linesPerPage } = step.task.comreg;
  const library = step.library(directory.library);
  const entries = (yield* library.entries()).filter(({ name }) =>
    name.startsWith(directory.prefix),
  );
  if (isSorted) entries.sort((a, b) => collate(a.name, b.name));
  const cells = entries.map(
    (entry) =>
      `${entry.name.padEnd(11)}${diskAddress(library, entry.firstTrack)}  ${directory.details(entry)}`,
  );

  const rowsPerPage = Math.max(linesPerPage - directory.headings.length, 1);
  const pages = new Pages(rowsPerPage);
  const title = `SYSTEM  ${directory.title} DIRECTORY`.padStart(73);
  pages.beginPart((page) => [
    `${title}        ${jobDate}${`PAGE${String(page).padStart(5)}`.padStart(31)}`,
    '',
    ...directory.headings.map((heading) => heading.padEnd(COLUMN_WIDTH) + heading),
  ]);
  do {
    const page = cells.splice(0, 2 * rowsPerPage);
    const rows = Math.max(Math.ceil(page.length / 2), 1);
    for (let row = 0; row < rows; row++) {
      pages.print((page[row] ?? '').padEnd(COLUMN_WIDTH) + (page[rows + row] ?? ''));
    }
  } while (cells.length > 0);
  yield* printListing(step.task, pages.lines);
}

function display(isSorted: boolean): Operation {
  return function* (step, operands) {
    for (const operand of operands.includes('ALL') ? DIRECTORIES.keys() : operands) {
      const directory = DIRECTORIES.get(operand);
      if (directory) yield* listDirectory(step, directory, isSorted);
      else yield* step.report('operand');
    }
  };
}

const OPERATIONS = new Map([
  ['DSPLY', display(false)],
  ['DSPLYS', display(true)],
]);

export const DSERV = librarianProgram('DSERV', OPERATIONS, printStatus);
