import { expect, test } from 'vitest';
import { DISK_JOB } from '../../operator/debugger/testing/jobs';
import { Workplace } from './testing/workplace';

test('--trace writes every operation once, in order, as text or as JSON', async () => {
  const place = new Workplace({ 'job.jcl': DISK_JOB });
  expect((await place.run('run @job.jcl --trace @trace.json')).status).toBe(0);
  const { format, version, operations } = JSON.parse(place.text('trace.json'));
  expect([format, version]).toEqual(['ten52-trace', 1]);
  expect(operations.map(({ id }: { id: number }) => id)).toEqual([...operations.keys()]);
  const own = operations.find(
    ({ deviceAddress }: { deviceAddress: string }) => deviceAddress === '191',
  );
  expect(own.names).toMatchObject({ partition: 'BG', logicalUnit: 'SYS005' });
  expect(own.ccws[3].runs[0].data).toMatch(/^E5D6D3F1/);

  await place.run('run @job.jcl --trace @trace.txt');
  const text = place.text('trace.txt');
  expect(text.match(/^#\d+/gm)).toHaveLength(operations.length);
  expect(text).toMatch(/Search ID Equal {2}CC {2}\(SEARCH\) {2}×\d/);
  expect(text).toContain('*VOL1WORK01');
});

test('--trace does not write over a deck', async () => {
  const place = new Workplace({ 'job.jcl': DISK_JOB });
  const { status, stderr } = await place.run('run @job.jcl --trace @job.jcl');
  expect([status, place.text('job.jcl')]).toEqual([2, DISK_JOB]);
  expect(stderr).toContain('job.jcl cannot take output');
});
