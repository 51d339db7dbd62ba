import { expect, test } from 'vitest';
import type { ChainLink } from '../../../shared/protocol/debugger-trace';
import { layOutArrows } from './arrows';

const link = (from: number, to: number, kind: ChainLink['kind']) => ({ from, to, kind, times: 1 });

test('a search loop has its TIC on one side and its skip on the other', () => {
  const links = [
    link(1, 2, 'command'),
    link(2, 3, 'command'),
    link(3, 2, 'tic'),
    link(2, 4, 'status-modifier'),
  ];
  const { straight, arcs } = layOutArrows([1, 2, 3, 4], links);
  expect([...straight.keys()]).toEqual([0, 1]);
  expect(arcs).toMatchObject([
    { kind: 'tic', side: 'right', upper: 1, lower: 2, depth: 0 },
    { kind: 'status-modifier', side: 'left', upper: 1, lower: 3, depth: 0 },
  ]);
});

test('an outer loop passes outside an inner one, and loops in a row do not', () => {
  const { arcs } = layOutArrows(
    [1, 2, 3, 4, 5, 6],
    [link(6, 1, 'tic'), link(3, 2, 'tic'), link(5, 4, 'tic')],
  );
  expect(arcs.map(({ from, depth }) => [from, depth])).toEqual([
    [3, 0],
    [5, 0],
    [6, 1],
  ]);
});

test('an arrow to a CCW that is not drawn is left out', () => {
  const { straight, arcs } = layOutArrows([41, 42], [link(40, 41, 'data'), link(42, 1, 'tic')]);
  expect([straight.size, arcs.length]).toEqual([0, 0]);
});
