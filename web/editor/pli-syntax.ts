/** Divides a card of PL/I into comments, strings, labels and keywords. */
import type { CardField, FieldKind } from './card-syntax';

/** A comment or a string may run on from one card to the next. */
export type PliContext = 'code' | 'comment' | 'string';

export const START_OF_PLI: PliContext = 'code';

const RIGHT_MARGIN = 72;

/** No word is reserved in PL/I, so a variable with one of these names is coloured too. */
const KEYWORDS = new Set(
  `ALLOCATE BEGIN BY CALL CLOSE DCL DECLARE DEFAULT DELAY DELETE DISPLAY DO ELSE END ENTRY FORMAT FREE
  GET GO GOTO IF LEAVE LOCATE ON OPEN OTHERWISE PROC PROCEDURE PUT READ REPEAT RETURN REVERT REWRITE
  SELECT SIGNAL STOP THEN TO UNTIL WAIT WHEN WHILE WRITE OPTIONS RECURSIVE RETURNS ALIGNED AUTOMATIC
  BASED BIN BINARY BIT BUILTIN CHAR CHARACTER COMPLEX CONTROLLED DEC DECIMAL DEF DEFINED ENV
  ENVIRONMENT EXT EXTERNAL FILE FIXED FLOAT INIT INITIAL LABEL LIKE PIC PICTURE POINTER PTR STATIC
  UNALIGNED VAR VARYING INPUT OUTPUT UPDATE RECORD STREAM PRINT SEQUENTIAL DIRECT KEYED LIST EDIT
  DATA SKIP INTO FROM SET KEY KEYFROM KEYTO REPLY`.split(/\s+/),
);

const REST = { comment: /.*?(\*\/|$)/y, string: /[^']*('B?(?![\w$#@])|'|$)/iy };
const PIECE = /\/\*|'|[\w$#@]+/g;

export function readPliCard(
  card: string,
  context: PliContext,
): { fields: CardField[]; next: PliContext } {
  if (/^\* *PROCESS\b/i.test(card))
    return { fields: [{ kind: 'control', from: 0, to: card.length }], next: START_OF_PLI };
  const text = card.slice(0, RIGHT_MARGIN);
  const fields: CardField[] = [];
  const add = (kind: FieldKind, from: number, to: number): void => {
    if (from < to) fields.push({ kind, from, to });
  };
  let [state, from, at] = [context, 0, 0];
  for (;;) {
    if (state !== 'code') {
      REST[state].lastIndex = at;
      const [rest, end] = REST[state].exec(text)!;
      at += rest.length;
      add(state === 'comment' ? 'remark' : 'string', from, at);
      if (!end) break;
      state = 'code';
    }
    PIECE.lastIndex = at;
    const piece = PIECE.exec(text);
    if (!piece) break;
    [from, at] = [piece.index, PIECE.lastIndex];
    if (piece[0] === '/*') state = 'comment';
    else if (piece[0] === "'") state = 'string';
    else if (/^\D/.test(piece[0]) && /^ *(:|\.\.)/.test(text.slice(at))) add('name', from, at);
    else if (KEYWORDS.has(piece[0].toUpperCase())) add('operation', from, at);
  }
  // The compiler does not read beyond its margin.
  add(/^[\w ]*$/.test(card.slice(RIGHT_MARGIN)) ? 'remark' : 'mark', RIGHT_MARGIN, card.length);
  return { fields, next: state };
}
