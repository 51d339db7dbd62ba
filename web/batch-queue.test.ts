import { expect, test } from 'vitest';
import type { EventBatch } from '../shared/protocol/events';
import { batchQueue, mergeBatches } from './batch-queue';

const printing = (text: string) => ({ deviceAddress: 0x00e, lines: [{ page: 1, line: 1, text }] });

test('merged batches keep every event in order, and the latest state', () => {
  const earlier: EventBatch = { pace: 'period', guide: null, printing: [printing('A')] };
  expect(mergeBatches(earlier, { pace: 'flat-out', printing: [printing('B')] })).toEqual({
    pace: 'flat-out',
    guide: null,
    printing: [printing('A'), printing('B')],
  });
});

test('typing is never held, and a change of lights brings all that was', () => {
  const drawn: EventBatch[] = [];
  const take = batchQueue((batch) => drawn.push(batch));
  const typing = [{ by: 'operator', text: 'x' }] as const;
  take({ printing: [printing('A')] });
  take({ printing: [printing('B')] });
  take({ typing });
  expect(drawn).toContainEqual({ typing });
  take({ consoleLights: { proceed: true, requestPending: false } });
  expect(drawn.reduce(mergeBatches).printing).toEqual([printing('A'), printing('B')]);
});
