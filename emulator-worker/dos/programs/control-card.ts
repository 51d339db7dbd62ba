/** A control statement of the linkage editor or the librarian: column 1 blank, then two fields. */
import { BLANK, printable } from '../../../shared/ebcdic';
import { upperCase } from '../services/console';

const STATEMENT_COLUMNS = 71;

export interface ControlCard {
  readonly operation: string;
  readonly operands: string;
  /** The whole statement, with its comments. */
  readonly text: string;
}

/** Nothing if column 1 is punched. A blank card has an empty operation. */
export function readControlCard(card: Uint8Array): ControlCard | undefined {
  if (card[0] !== BLANK) return undefined;
  const text = printable(card.subarray(0, STATEMENT_COLUMNS)).trim();
  const [operation, operands = ''] = upperCase(text).split(/ +/);
  return { operation, operands, text };
}

/** The name of a phase, a module or a book. */
export function isMemberName(text: string): boolean {
  return /^[A-Z0-9$#@/]{1,8}$/.test(text) && text !== 'ALL';
}
