import { expect, it } from 'vitest';
import { codeOfHoles, HOLES_OF_CODE, holesOfRows, rowsOfHoles } from './holes';

it('has a code for each of the 256 punchings with at most one hole in rows 1 to 7', () => {
  const digits = holesOfRows([1, 2, 3, 4, 5, 6, 7]);
  for (let holes = 0; holes < 4096; holes++)
    expect(codeOfHoles(holes) !== undefined).toBe(rowsOfHoles(holes & digits).length <= 1);
});

it.each([
  [0x00, '12-0-1-8-9'],
  [0x02, '12-2-9'],
  [0x5c, '11-4-8'],
  [0x61, '0-1'],
  [0x81, '12-0-1'],
  [0x89, '12-0-9'],
  [0xe9, '0-9'],
  [0xff, '12-11-0-7-8-9'],
])('punches %d as %s', (code, rows) => {
  expect(rowsOfHoles(HOLES_OF_CODE[code]).join('-')).toBe(rows);
});
