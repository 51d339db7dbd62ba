import { expect, test } from 'vitest';
import { rowsPunched } from './hollerith';

const ROW_NAMES = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

test.each([
  [' ', ''],
  ['0', '0'],
  ['9', '9'],
  ['A', '12-1'],
  ['R', '11-9'],
  ['S', '0-2'],
  ['/', '0-1'],
  ['&', '12'],
  ['*', '11-4-8'],
  [',', '0-3-8'],
  ["'", '5-8'],
  ['|', '12-7-8'],
])('%s is punched %s', (character, punches) => {
  const rows = rowsPunched(character).map((row) => ROW_NAMES[row]);
  expect(rows.join('-')).toBe(punches);
});
