import { expect, test } from 'vitest';
import { readCard, START_OF_DECK } from './card-syntax';

function fieldsOfLast(...cards: string[]): string[] {
  let read = readCard('', START_OF_DECK);
  for (const card of cards) read = readCard(card, read.next);
  return read.fields.map(({ kind, from, to }) => `${kind}:${cards.at(-1)!.slice(from, to).trim()}`);
}

const ASSEMBLY = '// EXEC ASSEMBLY';

test('divides a job control statement', () => {
  expect(fieldsOfLast("// TLBL IN,'A B' WHY")).toEqual([
    'control://',
    'control:TLBL',
    'operand:IN,',
    "string:'A B'",
    'remark:WHY',
  ]);
});

test('a length attribute opens no string', () => {
  expect(fieldsOfLast(ASSEMBLY, "GO       LA    1,L'NAME IT'S LONG")).toEqual([
    'name:GO',
    'operation:LA',
    "operand:1,L'NAME",
    "remark:IT'S LONG",
  ]);
});

test('a mark in column 72 makes operands of the next card', () => {
  const first = `${'IN       DTFMT A=1,'.padEnd(71)}X00000010`;
  expect(fieldsOfLast(ASSEMBLY, first).slice(-2)).toEqual(['mark:X', 'remark:00000010']);
  expect(fieldsOfLast(ASSEMBLY, first, '               B=2')).toEqual(['operand:B=2']);
});

test('data cards are left plain', () => {
  expect(fieldsOfLast(ASSEMBLY, '/*', '// EXEC', '1001  ABBOTT, R')).toEqual([]);
});
