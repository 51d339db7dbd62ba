import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { type RldItem, simpleModule } from './object-module';
import { punchModule } from './punch-module';
import { readObjectCard } from './read-card';

const constantAt = (address: number): RldItem => {
  return { type: 'A', positionId: 1, relocationId: 1, address, length: 4, subtract: false };
};

describe('an object deck', () => {
  it('has the columns of the manual', () => {
    const module = {
      ...simpleModule('A', Uint8Array.of(0x0a, 0x0e), { B: 1 }),
      relocations: [constantAt(0), constantAt(4)],
      transfer: { id: 1, address: 2 },
    };
    const cards = punchModule(module, 'DECK');
    expect(cards.map((card) => hexBytes(card.subarray(0, 72)).replace(/(40)+$/, ''))).toEqual([
      '02C5E2C4404040404040002040400001' +
        'C1404040404040400000000040000002' +
        'C2404040404040400100000140000001',
      '02E3E7E3400000004040000240400001' + '0A0E',
      '02D9D3C4404040404040000C40404040' + '000100010D0000000C000004',
      '02C5D5C4400000024040404040400001',
    ]);
    expect(fromEbcdic(cards[3].subarray(72))).toBe('DECK0004');
  });

  it('reads back as it was punched, over many cards', () => {
    const bytes = Uint8Array.from({ length: 130 }, (_, index) => index);
    const module = {
      ...simpleModule('MAIN', bytes, { A: 1, B: 2, C: 3, D: 4 }),
      relocations: Array.from({ length: 30 }, (_, index) => ({
        ...constantAt(index * 4),
        relocationId: 1 + (index >> 4),
        subtract: index === 7,
      })),
      transfer: { name: 'FAR' },
    };
    const cards = punchModule(module).map(readObjectCard);
    expect(cards.flatMap((card) => (card.type === 'ESD' ? card.items : []))).toEqual(
      module.symbols,
    );
    expect(cards.flatMap((card) => (card.type === 'TXT' ? [...card.text.bytes] : []))).toEqual([
      ...bytes,
    ]);
    expect(cards.flatMap((card) => (card.type === 'RLD' ? card.items : []))).toEqual(
      module.relocations,
    );
    expect(cards.at(-1)).toEqual({ type: 'END', transfer: { name: 'FAR' } });
  });

  it('takes a keypunched REP card', () => {
    const read = (text: string) => readObjectCard(toEbcdic(`\x02REP  ${text}`, 80));
    expect(read('00012A 001470F,C00A FIX')).toEqual({
      type: 'REP',
      text: { id: 1, address: 0x12a, bytes: Uint8Array.of(0x47, 0x0f, 0xc0, 0x0a) },
    });
    expect(read('00012A 00147F0C00A')).toEqual({ type: 'invalid', fault: 'repDelimiter' });
    expect(read('00012G 00147F0')).toEqual({ type: 'invalid', fault: 'repNumber' });
  });
});
