/** Reads the assembler's diagnostics back from a printed listing, and finds their cards in the deck. */
import { ASSEMBLER_MESSAGES } from './messages/assembler';

export interface AssemblyError {
  /** In the deck, from 1. For a generated or copied statement, the card that brought it in. */
  readonly line: number;
  /** In the listing. */
  readonly statement: number;
  /** Such as `IJQ024`. */
  readonly number: string;
  /** IBM's words, or for an MNOTE the macro's own. */
  readonly text: string;
  readonly cause: string;
}

const STATEMENT_COLUMNS = 71;
const EXEC_ASSEMBLY = /^\/\/ +EXEC +ASSEMBLY\b/i;
const COPY = /^(?!\.?\*)\S* COPY /;
const NEVER_LISTED = /^$|^\S* (TITLE|EJECT|SPACE)\b/;
const SOURCE_HEADING = /^ {2}LOC {2}OBJECT CODE/;
const DIAGNOSTICS_HEADING = /^STMT {2}ERROR CODE/;
const SOURCE_LINE = /^(?:[0-9A-F]{6} .{26}| {33})([ \d]{5}\d)(?:([ +])(.*))?$/;
const DIAGNOSTIC_LINE = /^ *(\d+) {2}(IJQ\d{3}) +(.*)$/;
const SUMMARY = /STATEMENTS? FLAGGED IN THIS ASSEMBLY$/;

interface Listed {
  readonly index: number;
  readonly text: string;
}

function comparable(card: string): string {
  return card.slice(0, STATEMENT_COLUMNS).toUpperCase().replace(/\s+/g, ' ').trimEnd();
}

/** The card that a listed statement is, given that the one before it was `latest`. */
function cardOf(
  text: string,
  cards: readonly string[],
  latest: number,
  { first, end }: { first: number; end: number },
): number | undefined {
  if (text === '') return undefined;
  const ahead = cards.indexOf(text, latest + 1);
  if (COPY.test(cards[latest] ?? '')) {
    // The book goes on until the next card of the deck is listed.
    const isNext = cards.slice(latest + 1, ahead).every((card) => NEVER_LISTED.test(card));
    return ahead >= 0 && isNext ? ahead : undefined;
  }
  if (ahead >= 0 && ahead < end) return ahead;
  // AGO or AIF has branched back.
  const behind = cards.lastIndexOf(text, Math.max(latest, 0));
  return behind >= first ? behind : undefined;
}

/**
 * The errors of every assembly in `printed`, which is what one run of `deck` put on the printer.
 * Under OPTION NOLIST there is no source to go by, and they are all put at the EXEC statement.
 */
export function findAssemblyErrors(printed: readonly string[], deck: string): AssemblyError[] {
  const cards = deck.split(/\r?\n/).map(comparable);
  const steps = cards.flatMap((card, index) => (EXEC_ASSEMBLY.test(card) ? [index] : []));
  const causes = new Map(
    Object.values(ASSEMBLER_MESSAGES).map((each) => [each.number, each.cause]),
  );
  const errors: AssemblyError[] = [];
  let step = 0;
  let part: 'source' | 'diagnostics' | undefined;
  let statements = new Map<number, Listed>();
  let latest = steps[0] ?? -1;

  for (const line of printed.map((text) => text.replace(/\f/g, '').trimEnd())) {
    if (SOURCE_HEADING.test(line)) part = 'source';
    if (DIAGNOSTICS_HEADING.test(line)) part = 'diagnostics';

    const source = part === 'source' ? SOURCE_LINE.exec(line) : null;
    if (source) {
      const [, number, mark, text = ''] = source;
      const range = { first: (steps[step] ?? -1) + 1, end: steps[step + 1] ?? cards.length };
      if (mark !== '+') latest = cardOf(comparable(text), cards, latest, range) ?? latest;
      statements.set(Number(number), { index: latest, text: text.trim() });
    }

    const diagnostic = part === 'diagnostics' ? DIAGNOSTIC_LINE.exec(line) : null;
    if (diagnostic) {
      const [, statement, number, words] = diagnostic;
      const listed = statements.get(Number(statement));
      const isMnote = number === ASSEMBLER_MESSAGES.mnote.number;
      errors.push({
        line: Math.max(listed?.index ?? latest, 0) + 1,
        statement: Number(statement),
        number,
        text: isMnote && listed ? listed.text.replace(/^\d+,/, '') : words,
        cause: causes.get(number) ?? '',
      });
    }

    if (SUMMARY.test(line) && !source) {
      latest = steps[++step] ?? latest;
      part = undefined;
      statements = new Map();
    }
  }
  return errors;
}
