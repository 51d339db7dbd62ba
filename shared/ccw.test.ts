import { expect, test } from 'vitest';
import {
  commandClass,
  decodeCarriageOrder,
  decodeCcw,
  encodeCcw,
  skipAtOnce,
  writeAndSkip,
} from './ccw';

test('a CCW has its fields where Principles of Operation puts them', () => {
  const bytes = Uint8Array.of(0x02, 0x81, 0x23, 0x45, 0x60, 0x00, 0xff, 0x50);
  const ccw = { command: 0x02, address: 0x812345, flags: 0x60, count: 0xff50 };
  expect(decodeCcw(Uint8Array.of(0, ...bytes), 1)).toEqual(ccw);
  expect(encodeCcw(ccw)).toEqual(bytes);
});

test('the low bits of a command give its class', () => {
  const classes = [0xf0, 0x1d, 0x86, 0x27, 0x94, 0x18, 0x0c].map(commandClass);
  expect(classes.join(' ')).toBe(
    'invalid write read control sense transfer-in-channel read-backward',
  );
});

test('printer commands carry their carriage orders', () => {
  expect([writeAndSkip(12), skipAtOnce(9)]).toEqual([0xe1, 0xcb]);
  expect(decodeCarriageOrder(0xe1)).toEqual({ prints: true, motion: 'skip', amount: 12 });
  expect(decodeCarriageOrder(0x13)).toEqual({ prints: false, motion: 'space', amount: 2 });
  expect(decodeCarriageOrder(0xfb)).toBeUndefined();
});
