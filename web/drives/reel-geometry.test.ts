import { expect, test } from 'vitest';
import { degreesTurned, FLANGE_RADIUS, HUB_RADIUS, packsAt } from './reel-geometry';

test.each([120, 28_800])(
  'tape passes from reel to reel on %i inches, and none is lost',
  (length) => {
    const [start, end] = [packsAt(0, length), packsAt(length * 1.2, length)];
    expect(start.file).toBeLessThan(FLANGE_RADIUS);
    expect(end.file).toBeGreaterThan(HUB_RADIUS);
    expect(end.machine - start.machine).toBeGreaterThan(1);
    expect(end.file ** 2 + end.machine ** 2).toBeCloseTo(start.file ** 2 + start.machine ** 2);
  },
);

test('the smaller pack turns faster, and backward tape turns it back', () => {
  expect(degreesTurned(1, 2.5)).toBeCloseTo(2 * degreesTurned(1, 5));
  expect(degreesTurned(-500, 5)).toBe(-42);
});
