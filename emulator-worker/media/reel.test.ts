import { expect, it } from 'vitest';
import { toEbcdic } from '../../shared/ebcdic';
import { newReel, reelSerial } from './new-reel';
import { dataBlock, Reel, TAPE_MARK } from './reel';
import { mapReel } from './tape-map';

const card = (text: string) => dataBlock(toEbcdic(text, 80));

it('loses what follows a write, but not in a copy', () => {
  const reel = new Reel([card('A'), card('B'), card('C')]);
  const copy = reel.copy();
  reel.write(1, TAPE_MARK);
  copy.append(card('D'));
  expect(reel.blocks).toEqual([card('A'), TAPE_MARK]);
  expect(copy.blocks).toEqual(['A', 'B', 'C', 'D'].map(card));
  expect([reel.dataBytes, copy.dataBytes, reel.revision]).toEqual([80, 320, 1]);
});

it('passes a marker 600 bytes into the image with the fifth card after the labels', () => {
  const reel = newReel({ serial: '111111' });
  reel.marker = { imageBytes: 600 };
  for (let i = 0; i < 5; i++) reel.append(card('DATA'));
  expect([reel.isPastMarker(7), reel.isPastMarker(8)]).toEqual([false, true]);
});

it('has room for 184 cards in ten feet, and for trailer labels after them', () => {
  const reel = new Reel(new Array(700).fill(card('')));
  reel.marker = { feet: 10 };
  expect([reel.isPastMarker(184), reel.isPastMarker(185)]).toEqual([false, true]);
  expect([reel.isOffEnd(190), reel.isOffEnd(700)]).toEqual([false, true]);
});

it('fails at bad spots and at blocks in error', () => {
  const reel = new Reel([card('A'), card('B'), dataBlock(Uint8Array.of(1), true)]);
  reel.badSpots = [
    { position: 0, failures: 2 },
    { position: 1, failures: 'permanent', only: 'write' },
  ];
  const tries = (position: number, access: 'read' | 'write') =>
    [1, 2, 3, 4].map(() => reel.tryFails(position, access));
  expect(tries(0, 'read')).toEqual([true, true, false, true]);
  expect(tries(1, 'write')).not.toContain(false);
  expect(tries(1, 'read')).not.toContain(true);
  expect(tries(2, 'read')).not.toContain(false);
  expect(tries(2, 'write')).not.toContain(true);
});

it('labels new reels, and refuses what a label cannot hold', () => {
  expect(reelSerial(newReel({ serial: 'abc1' }))).toBe('ABC1');
  expect(reelSerial(newReel({ serial: '123456', ascii: true }))).toBe('123456');
  expect(reelSerial(newReel())).toBeUndefined();
  expect(() => newReel({ serial: '1234567' })).toThrow('one to six');
  expect(() => newReel({ serial: '1', owner: 'ELEVEN LONG' })).toThrow('up to 10');
  expect(() => newReel({ feet: 0 })).toThrow('feet');
});

it('maps labels, marks and runs of data', () => {
  const reel = newReel({ serial: '111111' });
  for (const block of [card('A'), card('HDR1 IN DATA'), TAPE_MARK, card('EOF1')])
    reel.append(block);
  expect(mapReel(reel).map(({ title }) => title)).toEqual([
    'VOL1',
    'HDR1',
    'TM',
    '2 blocks',
    'TM',
    'EOF1',
  ]);
});
