/** The source and object program: the main part of the listing. */
import { hex, hexBytes } from '../../../../shared/format';
import { address24, type Pages } from '../pages';
import type { Assembly } from './assembly';
import type { PrintOptions, Statement } from './statement';

const COLUMN_HEADINGS = '  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT';
const ASSEMBLER_NAME = 'DOS TEN52';
const ERROR_LINE = '         *** ERROR ***';
const PAGE_COLUMN = 111;
const LINE_LENGTH = 120;
const TITLE_LENGTH = 100;
const OBJECT_COLUMNS = 33;
const NUMBER_COLUMNS = 6;
const BYTES_PER_LINE = 8;

/** The first line of a page, with its number at the right. */
export function pageHeading(text: string, page: number): string {
  return `${text.padEnd(PAGE_COLUMN)}PAGE${String(page).padStart(5)}`;
}

export function withDate(headings: string, date: string): string {
  return headings + date.padStart(LINE_LENGTH - headings.length);
}

export function listSource(assembly: Assembly, pages: Pages, date: string): void {
  let title = '';
  let options: PrintOptions = { on: true, gen: true, data: false };
  pages.beginPart((page) => [
    pageHeading(`${assembly.deckName.slice(0, 6).padEnd(7)}${title}`, page),
    '',
    '',
    withDate(COLUMN_HEADINGS, `${ASSEMBLER_NAME} ${date}`),
    '',
  ]);
  // A statement of the deck that PRINT OFF hid. It is shown after all if what it generates is faulty.
  let hidden: Statement | undefined;
  for (const statement of assembly.statements) {
    const { control, origin } = statement;
    const isFlagged = statement.diagnostics.length > 0;
    if (control?.kind === 'print') options = { ...options, ...control.options };
    if (control?.kind === 'title') title = control.title.slice(0, TITLE_LENGTH);
    const isShown = options.on && (options.gen || origin !== 'macro');
    if (origin === 'deck') hidden = isShown || isFlagged ? undefined : statement;

    if (control && control.kind !== 'print' && !isFlagged) {
      if (control.kind === 'space' && isShown) pages.space(control.lines);
      else if (isShown) pages.eject();
    } else if (isShown || isFlagged || (control && origin === 'deck')) {
      if (hidden && hidden !== statement && isFlagged)
        listStatement(assembly, hidden, pages, false);
      hidden = undefined;
      listStatement(assembly, statement, pages, options.data);
    }
  }
}

function listStatement(
  assembly: Assembly,
  statement: Statement,
  pages: Pages,
  showsAllData: boolean,
): void {
  const { cards, origin, filler, code, diagnostics } = statement;
  const location = statement.location && assembly.address(statement.location);
  if (location !== undefined && filler) {
    pages.print(`${address24(location - filler)} ${'00'.repeat(filler)}`);
  }
  const object = location === undefined ? '' : `${address24(location)} ${objectCode(statement)}`;
  const mark = origin === 'macro' || origin === 'substitution' ? '+' : ' ';
  cards.forEach((card, index) => {
    const left = index === cards.length - 1 ? object : '';
    const number = index === 0 ? String(statement.number) : '';
    pages.print(left.padEnd(OBJECT_COLUMNS) + number.padStart(NUMBER_COLUMNS) + mark + card);
  });
  if (showsAllData && code && location !== undefined) {
    for (let at = BYTES_PER_LINE; at < code.length; at += BYTES_PER_LINE) {
      pages.print(
        `${address24(location + at)} ${hexBytes(code.subarray(at, at + BYTES_PER_LINE))}`,
      );
    }
  }
  if (diagnostics.some((diagnostic) => diagnostic !== 'mnote')) pages.print(ERROR_LINE);
}

function objectCode({ code, addresses }: Statement): string {
  if (code === undefined) return '';
  const digits = hexBytes(code.subarray(0, BYTES_PER_LINE));
  if (addresses === undefined) return digits;
  const halfwords = digits.replace(/.{4}/g, '$& ').padEnd(15);
  const [first, second] = [addresses[0], addresses[1]].map((address) =>
    address === undefined ? '     ' : hex(address & 0xfffff, 5),
  );
  return `${halfwords}${first} ${second}`;
}
