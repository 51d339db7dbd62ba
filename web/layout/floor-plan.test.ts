import { expect, test } from 'vitest';
import { floorPlan, LEAST_SHARE } from './floor-plan';

const printers = ['printer 00E', 'printer 00F'];

test.each(['wide', 'squat', 'tall', 'narrow'] as const)('the panes fill a %s room', (shape) => {
  for (const bench of [null, 'editor', 'storage'] as const) {
    const { panes, dividers } = floorPlan({ shape, bench, printers, moved: {} });
    const areas = [...panes.values()].map(({ width, height }) => width * height);
    expect(areas.reduce((sum, area) => sum + area)).toBeCloseTo(1);
    expect(new Set(dividers.map(({ id }) => id)).size).toBe(panes.size - 1);
    expect(panes.has(bench ?? 'printer 00F')).toBe(true);
  }
});

test('a remembered share that is out of range hides no pane', () => {
  const moved = { 'wide:console|panel': -3 };
  const { panes } = floorPlan({ shape: 'wide', bench: null, printers, moved });
  expect(panes.get('console')?.width).toBe(LEAST_SHARE);
});

test.each(['wide', 'squat', 'tall', 'narrow'] as const)(
  'the debugger leaves the console and one other pane in a %s room',
  (shape) => {
    const beside = (companion: string) =>
      [...floorPlan({ shape, bench: 'debugger', companion, printers, moved: {} }).panes.keys()]
        .filter((pane) => !['timeline', 'operations', 'inspector'].includes(pane))
        .sort();
    expect(beside('printer 00F')).toEqual(['console', 'printer 00F']);
    expect(beside('printer 01E')).toEqual(['advice', 'console']);
  },
);
