import { describe, expect, it } from 'vitest';
import { readCard, START_OF_DECK } from './card-syntax';

function colours(...cards: string[]) {
  let context = START_OF_DECK;
  return cards.map((card) => {
    const { fields, next } = readCard(card, context);
    context = next;
    return fields.map(({ kind, from, to }) => `${kind} ${card.slice(from, to).trim()}`);
  });
}

describe('PL/I in the deck editor', () => {
  it('colours labels, keywords, strings and comments, from card to card', () => {
    const cards = [
      '// EXEC PLIOPT',
      " TOP: PUT LIST('IF /*', X); /* DO",
      " IT */ B = '1'B; C = 'AB",
      " CD'; END;",
    ];
    expect(colours(...cards).slice(1)).toEqual([
      ['name TOP', 'operation PUT', 'operation LIST', "string 'IF /*'", 'remark /* DO'],
      ['remark IT */', "string '1'B", "string 'AB"],
      ["string CD'", 'operation END'],
    ]);
  });

  it('marks code beyond the margin, and stops at the end of the source', () => {
    const cards = ['// EXEC PL/I', '* PROCESS 48C', `${' X = 1'.padEnd(72)}+2;`, '/*', ' PUT'];
    expect(colours(...cards).slice(1)).toEqual([
      ['control * PROCESS 48C'],
      ['mark +2;'],
      ['control /*'],
      [],
    ]);
  });
});
