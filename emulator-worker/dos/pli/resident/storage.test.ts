import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Storage } from '../../../machine/storage';
import type { Task } from '../../runtime/task';
import { OutOfStorage, Runtime } from './runtime';
import { allocate, free, freeAreas, pushStack } from './storage';

const [DSA, NAB, TOP] = [0x1000, 0x1100, 0x4000];

function newRuntime() {
  const rt = new Runtime({ storage: new Storage(TOP) } as Task, 0);
  Object.assign(rt.tca, { currentDsa: DSA, endOfStack: TOP, top: TOP });
  rt.dsa.nab = NAB;
  return rt;
}

describe('the heap', () => {
  it('never gives out storage twice, refuses a second FREE, and ends up whole', () => {
    const steps = fc.array(
      fc.record({ length: fc.nat(200), frees: fc.option(fc.nat(), { freq: 2 }) }),
      { maxLength: 50, size: 'max' },
    );
    const property = fc.property(steps, (list) => {
      const rt = newRuntime();
      const held: { address: number; length: number }[] = [];
      for (const { length, frees } of list) {
        const address = allocate(rt, length);
        expect(
          held.filter(
            (each) => each.address < address + length && address < each.address + each.length,
          ),
        ).toEqual([]);
        held.push({ address, length });
        for (const each of frees === null ? [] : held.splice(frees % held.length, 1)) {
          expect([
            free(rt, each.address, each.length),
            free(rt, each.address, each.length),
          ]).toEqual([true, false]);
        }
      }
      for (const { address, length } of held) free(rt, address, length);
      expect([rt.tca.endOfStack, freeAreas(rt)]).toEqual([TOP, []]);
    });
    fc.assert(property, { seed: 52, numRuns: 100 });
  });

  it('says by how much it and the stack would overlap', () => {
    const rt = newRuntime();
    allocate(rt, TOP - NAB - 16);
    expect(() => pushStack(rt, 40)).toThrow(new OutOfStorage(24));
    expect(pushStack(rt, 16)).toBe(NAB);
  });
});
