import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GEOMETRY } from '../../../../shared/disk-geometry';
import { operatorWith, trialsOn } from '../testing/disk-jobs';
import { IndexedDriver } from '../testing/indexed-driver';
import { LoadStatus, Status } from './table';

const KEYS = 160;
const key = fc.nat(KEYS);

const trials = fc.record({
  keyLength: fc.constantFrom(2, 9, 250),
  /** A track has room for about this many blocks. */
  crowding: fc.integer({ min: 2, max: 4 }),
  /** Of each cylinder, for prime data. */
  primeTracks: fc.constantFrom(3, 4, Infinity),
  hasMaster: fc.boolean(),
  indexSize: fc.constantFrom(0, 20, 600),
  verify: fc.boolean(),
  loaded: fc.uniqueArray(fc.nat(KEYS / 2), { maxLength: 40, size: 'max' }),
  steps: fc.array(
    fc.record({
      kind: fc.constantFrom('add', 'add', 'add', 'add', 'read', 'update', 'scan', 'reopen'),
      key,
    }),
    { minLength: 70, maxLength: 70 },
  ),
  extension: fc.uniqueArray(fc.integer({ min: KEYS - 10, max: KEYS + 30 }), { maxLength: 12 }),
});

const ascending = (one: number, other: number): number => one - other;

describe('an indexed file behaves as a sorted map', () => {
  it.each([undefined, 1, 3])('with NRECDS=%s', (blocking) => {
    const { type, parameters } = trialsOn(blocking ?? 0, 1);
    fc.assert(
      fc.property(trials, ({ keyLength, crowding, primeTracks, hasMaster, ...trial }) => {
        const { heads, trackCapacity } = GEOMETRY[type];
        const room = Math.floor(trackCapacity / crowding / (blocking ?? 1)) - 60;
        const shape = {
          keyLength,
          blocking,
          recordLength: Math.max(room, keyLength + 2),
          dtf: {
            CYLOFL: Math.max(heads - primeTracks, 0),
            MSTIND: hasMaster ? 'YES' : '',
            VERIFY: trial.verify ? 'YES' : '',
            ...(trial.indexSize ? { INDAREA: 'WORK+8000', INDSIZE: trial.indexSize } : {}),
          },
          extents: [
            ...(hasMaster ? [`SYS004,WORK01,4,0,${heads},9`] : []),
            `SYS004,WORK01,4,1,${3 * heads - 1},${2 * heads}`,
            `SYS004,WORK01,1,2,${10 * heads},${2 * heads}`,
            `SYS005,WORK02,1,3,${4 * heads},${28 * heads}`,
            `SYS005,WORK02,2,4,${40 * heads - 1},80`,
          ],
        };
        const keys = trial.loaded.toSorted(ascending);
        const model = new Map(keys.map((each) => [each, 0]));
        const from = (least: number) =>
          [...model].filter(([each]) => each >= least).sort(([a], [b]) => a - b);

        let file = new IndexedDriver({ ...shape, operator: operatorWith(type) });
        file.loadAll(keys).run('OPEN USE');
        for (const [index, { kind, key }] of trial.steps.entries()) {
          const mark = index + 1;
          if (kind === 'add') {
            expect(file.add(key, mark)).toBe(model.has(key) ? Status.Duplicate : 0);
            if (!model.has(key)) model.set(key, mark);
          } else if (kind === 'read') {
            expect(file.fetch(key)).toBe(model.get(key));
            expect(file.setl('KEY', key)).toBe(model.has(key) ? 0 : Status.NoRecordFound);
          } else if (kind === 'update') {
            for (const [near, old] of from(key).slice(0, 1)) {
              expect([file.fetch(near), file.replace(near, mark)]).toEqual([old, 0]);
              model.set(near, mark);
            }
          } else if (kind === 'scan') {
            const wanted = from(key).slice(0, 4);
            expect(file.setl('GKEY', key)).toBe(wanted.length > 0 ? 0 : Status.NoRecordFound);
            for (const record of wanted) {
              expect([file.next(), file.put(record[0], mark)]).toEqual([record, 0]);
              model.set(record[0], mark);
            }
            file.run('ESETL USE');
          } else {
            file.run('CLOSE USE').run('OPEN USE');
          }
        }

        file = new IndexedDriver({ ...shape, code: 'ISE', operator: file.run('CLOSE USE').end() });
        file.run('OPEN FILE').run('SETFL FILE');
        for (const each of trial.extension.toSorted(ascending)) {
          const order = each - Math.max(-1, ...model.keys());
          const refusal = order === 0 ? LoadStatus.Duplicate : LoadStatus.OutOfSequence;
          expect(file.load(each, 200)).toBe(order > 0 ? 0 : refusal);
          if (order > 0) model.set(each, 200);
        }
        file.run('ENDFL FILE').run('CLOSE FILE').run('OPEN USE').setl('BOF');
        expect(file.rest()).toEqual(from(0));
        expect(file.status).toBe(Status.EndOfFile);
        for (const [each, mark] of model) expect(file.fetch(each)).toBe(mark);
        expect(file.messages).toEqual([]);
      }),
      parameters,
    );
  });
});
