/** `// EXEC SSERV` and `// EXEC RSERV`: print books and modules, and punch them ready for MAINT. */
import { printable, toEbcdic } from '../../../../shared/ebcdic';
import { hex, hexBytes } from '../../../../shared/format';
import type { DirectoryEntry } from '../../libraries/directory';
import { memberToCards } from '../../libraries/open-library';
import type { Routine, Work } from '../../runtime/routine';
import { CARD_LENGTH, punchCard } from '../../services/system-files';
import { rldFlags } from '../object-deck/card-layout';
import { readObjectCard } from '../object-deck/read-card';
import { address24, Pages } from '../pages';
import { printListing } from '../program-io';
import { type LibrarianStep, librarianProgram, type Operation } from './librarian-step';

interface Service {
  readonly library: 'source' | 'relocatable';
  /** The statements that go before and after a member, given its name and change level. */
  header(name: string, level: string): string[];
  readonly trailer: readonly string[];
  describe(card: Uint8Array): string[];
}

const BYTES_PER_LINE = 28;

function describeObjectCard(card: Uint8Array): string[] {
  const record = readObjectCard(card);
  switch (record.type) {
    case 'ESD':
      return record.items.map(
        ({ name, type, id, address, length }) =>
          `ESD  ${hex(id, 4)} ${address24(address)}  ${name.padEnd(9)}${type} ${address24(length)}`,
      );
    case 'TXT':
    case 'REP': {
      const { id, address, bytes } = record.text;
      return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_LINE) }, (_, line) => {
        const at = line * BYTES_PER_LINE;
        const words = hexBytes(bytes.subarray(at, at + BYTES_PER_LINE)).replace(/.{8}/g, '$& ');
        return `${record.type}  ${hex(id, 4)} ${address24(address + at)}  ${words}`;
      });
    }
    case 'RLD':
      return record.items.map(
        (item) =>
          `RLD  ${hex(item.positionId, 4)} ${address24(item.address)}  ` +
          `${hex(item.relocationId, 4)} ${hex(rldFlags(item), 2)}`,
      );
    case 'invalid':
      return [printable(card)];
    default:
      return [record.type];
  }
}

function* display(
  step: LibrarianStep,
  service: Service,
  entry: DirectoryEntry,
  cards: readonly Uint8Array[],
): Work {
  const { jobDate, linesPerPage } = step.task.comreg;
  const pages = new Pages(linesPerPage);
  const title = `${entry.name.padEnd(12)}${entry.version}.${entry.modification}`.padEnd(80);
  pages.beginPart((page) => [`${title}${jobDate}    PAGE${String(page).padStart(5)}`, '']);
  for (const line of cards.flatMap(service.describe)) pages.print(line);
  yield* printListing(step.task, pages.lines);
}

function* punchStatements({ task }: LibrarianStep, statements: readonly string[]): Work {
  for (const statement of statements) yield* punchCard(task, toEbcdic(statement, CARD_LENGTH));
}

function serviceProgram(name: string, service: Service): Routine {
  const hasPunched = new WeakSet<LibrarianStep>();
  const operation = (prints: boolean, punches: boolean): Operation =>
    function* (step, operands) {
      for (const operand of operands) {
        for (const entry of yield* step.select(service.library, operand)) {
          const cards = memberToCards(yield* step.library(service.library).read(entry));
          if (prints) yield* display(step, service, entry, cards);
          if (!punches) continue;
          hasPunched.add(step);
          const level = `${entry.version}.${entry.modification}`;
          yield* punchStatements(step, service.header(entry.name, level));
          for (const card of cards) yield* punchCard(step.task, card);
          yield* punchStatements(step, service.trailer);
        }
      }
    };
  const operations = new Map([
    ['DSPLY', operation(true, false)],
    ['PUNCH', operation(false, true)],
    ['DSPCH', operation(true, true)],
  ]);
  return librarianProgram(name, operations, function* (step) {
    if (hasPunched.has(step)) yield* punchStatements(step, ['/*']);
  });
}

export const SSERV = serviceProgram('SSERV', {
  library: 'source',
  header: (name, level) => [` CATALS ${name},${level}`, ` BKEND ${name}`],
  trailer: [' BKEND'],
  describe: (card) => [printable(card)],
});

export const RSERV = serviceProgram('RSERV', {
  library: 'relocatable',
  header: (name, level) => [` CATALR ${name},${level}`],
  trailer: [],
  describe: describeObjectCard,
});
