import { expect, test } from 'vitest';
import { decodeCsw, encodeCsw } from './csw';

test('a CSW has its fields where Principles of Operation puts them', () => {
  const bytes = Uint8Array.of(0x10, 0x00, 0x22, 0x18, 0x0e, 0x40, 0x01, 0x50);
  const csw = { key: 1, ccwAddress: 0x2218, unitStatus: 0x0e, channelStatus: 0x40, count: 0x150 };
  expect(decodeCsw(bytes)).toEqual(csw);
  expect(encodeCsw(csw)).toEqual(bytes);
});
