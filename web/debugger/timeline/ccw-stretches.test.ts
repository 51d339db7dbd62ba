import { expect, test } from 'vitest';
import type { ChainCcw } from '../../../shared/protocol/debugger-trace';
import { ccwStretches } from './ccw-stretches';

function ran(
  number: number,
  name: string,
  command: number,
  times: number,
  firstTime: number,
  kept: number[],
) {
  return {
    number,
    name,
    ccw: { command },
    times,
    firstTime,
    runs: kept.map((time) => ({ time })),
  } as unknown as ChainCcw;
}

test('a search loop is one stretch from its first turn, and what was not reached has none', () => {
  const chain = [
    ran(1, 'Seek', 0x07, 1, 100, [100]),
    ran(2, 'Search', 0x31, 5, 130, [190]),
    ran(3, 'TIC', 0x08, 4, 140, [189]),
    ran(4, 'Read', 0x06, 1, 200, [200]),
    ran(5, 'Read', 0x06, 0, 0, []),
  ];
  expect(ccwStretches(chain, 250)).toEqual([
    { from: 100, to: 130, label: '1 Seek' },
    { from: 130, to: 200, label: '2 Search ×5' },
    { from: 200, to: 250, label: '4 Read' },
  ]);
});
