import { expect, test } from 'vitest';
import type { Stop } from '../../../../shared/protocol/debugger-control';
import { BENCH_EXAMPLES } from '../../../../shared/debugger/examples';

import { DISK_JOB } from '../../../operator/debugger/testing/jobs';
import { TestPage } from '../testing/test-page';

const OWN = { hideSystem: true };

async function stopAfter(page: TestPage, act: Promise<unknown>): Promise<Stop> {
  await act;
  await page.settle();
  const { stop } = page.state.debugger.room;
  if (!stop) throw new Error(`It did not stop.\n${page.sheet}`);
  return stop;
}

test('stops in a search loop, steps to the read, steps back, and comes out the same', async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  const id = await emulator.addBreakpoint('room', { kind: 'ccw', address: 'SEARCH' });
  const first = await stopAfter(page, emulator.submitDeck('job', DISK_JOB));
  expect(first).toMatchObject({ cause: 'breakpoint', breakpointId: id });
  expect(first.sentence).toBe('Before CCW 2, Search ID Equal, on 191.');
  expect(page.state.history.isHeld).toBe(true);
  await emulator.removeBreakpoint('room', id);

  const stops = [first];
  while (!stops.at(-1)!.sentence.includes('ended')) {
    stops.push(await stopAfter(page, emulator.step('room', 'ccw', OWN)));
  }
  expect(stops.at(-2)!.sentence).toBe('Before CCW 4, Read Data, on 191.');
  const whole = await emulator.traceOperation('room', first.operationId!);
  expect(whole.ccws[1].times).toBe(stops.length - 2);

  for (const earlier of stops.slice(0, -1).reverse()) {
    const { time, sentence } = await stopAfter(
      page,
      emulator.stepBack('room', 'ccw', { filter: OWN }),
    );
    expect([time, sentence]).toEqual([earlier.time, earlier.sentence]);
  }
  await stopAfter(page, emulator.step('room', 'io'));
  expect((await emulator.traceOperation('room', first.operationId!)).ccws).toEqual(whole.ccws);

  await emulator.holdTime(false);
  await page.settle();
  expect(page.state.debugger.room.stop).toBeNull();
  expect(page.sheet).toContain('BG VOL1WORK01');
});

test('a changed CCW takes effect, and is still changed after going back to a later moment', async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  await emulator.addBreakpoint('room', { kind: 'ccw', command: 'read data', deviceAddress: 0x191 });
  const { operationId } = await stopAfter(page, emulator.submitDeck('job', DISK_JOB));
  const { ccwAddress, ccw } = (await emulator.traceOperation('room', operationId!)).ccws[3];
  await emulator.alterCcw('room', ccwAddress, { ...ccw, count: 7, flags: 0x20 });
  await stopAfter(page, emulator.step('room', 'io'));
  await stopAfter(page, emulator.step('room', 'instruction'));
  await stopAfter(page, emulator.stepBack('room', 'instruction'));
  await emulator.resume('room');
  await page.settle();
  expect(page.sheet).toContain('BG VOL1WOR');
  expect(page.sheet).not.toContain('WORK01');
});

test("a chain's first CCW can be changed at its START I/O", async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  const id = await emulator.addBreakpoint('room', { kind: 'sio', deviceAddress: 0x191 });
  const stop = await stopAfter(page, emulator.submitDeck('job', DISK_JOB));
  expect(stop.sentence).toBe('CCW 1, Seek, has begun on 191.');
  const { ccwAddress, ccw } = (await emulator.traceOperation('room', stop.operationId!)).ccws[0];
  const again = await stopAfter(page, emulator.alterCcw('room', ccwAddress, { ...ccw, count: 4 }));
  expect([again.time, again.operationId]).toEqual([stop.time, stop.operationId]);
  await emulator.removeBreakpoint('room', id);
  const end = await stopAfter(page, emulator.step('room', 'io'));
  expect(end.sentence).toContain('Command reject: CCW 1, Seek, gave 4 bytes');
});

test('lines lead to their operations and back, and an OPEN is traced unasked', async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  await emulator.runSample('write-tape');
  await page.settle();
  expect(page.state.debugger.room.trace.nextId).toBeGreaterThan(50);

  const line = page.sheet.split('\n').findIndex((text) => text.includes('EOJ'));
  const typed = await emulator.traceOperation(
    'room',
    (await emulator.traceLine({ kind: 'console', line }))!,
  );
  expect(typed.preview).toContain('EOJ');
  expect(typed.lines).toContainEqual({ kind: 'console', line });

  const printed = page.lines.find(({ text }) => text.includes('DTFMT'))!;
  const place = {
    kind: 'printer',
    deviceAddress: 0x00e,
    page: printed.page,
    line: printed.line,
  } as const;
  const writer = await emulator.traceOperation('room', (await emulator.traceLine(place))!);
  expect([writer.names?.phase, writer.lines]).toEqual(['ASSEMBLY', [place]]);

  const [open, close] = await emulator.traceOpens();

  expect([open.kind, open.fileNames, close.kind, close.fileNames]).toEqual([
    'open',
    ['READER', 'MASTER'],
    'close',
    ['READER', 'MASTER'],
  ]);
  expect(open.phases.map(({ phase }) => phase).slice(3, 6)).toEqual([
    '$$BOPEN',
    '$$BOPEN1',
    '$$BOMT03',
  ]);
  expect(open.phases[5].decisions).not.toEqual([]);
  const ids = open.phases.flatMap(({ operationIds }) => operationIds);
  const details = await Promise.all(ids.map((id) => emulator.traceOperation('room', id)));
  const titles = details.flatMap(({ ccws }) => ccws.flatMap(({ runs }) => runs[0]?.decoded?.title));
  expect(titles).toEqual(expect.arrayContaining(['VOL1 label', 'HDR1 label']));

  const { contents } = await emulator.exportTrace('room', 'json', {
    deviceAddress: details[0].deviceAddress,
  });
  expect(JSON.parse(await contents.text()).operations[0].id).toBe(ids[0]);
});

test("the workbench works on a copy of the library's reel, and keeps its breakpoints", async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  await expect(emulator.resume('workbench')).rejects.toThrow('No chain has been started');
  const id = await emulator.createReel({ name: 'Mine', serial: 'MINE01' });
  const example = BENCH_EXAMPLES.find(({ name }) => name === 'no-ring')!;
  const setup = { ...example, ring: true, medium: { kind: 'library', id } } as const;
  await emulator.benchStart(setup, 'step');
  await emulator.addBreakpoint('workbench', { kind: 'ccw', command: 'mark' });
  await emulator.benchStart(setup, 'run');
  await page.settle();
  expect(page.state.debugger.workbench?.stop?.sentence).toBe(
    'Before CCW 2, Write Tape Mark, on 180.',
  );
  expect(await emulator.traceMedium('workbench', 0)).toMatchObject({ block: 1, totalBlocks: 1 });
  expect(await page.strip('Mine')).toBe('VOL1, HDR1, TM');
  await expect(emulator.benchStart({ ...setup, model: '2314' }, 'run')).rejects.toThrow(
    'does not go on a 2314',
  );
});

test('going back to before a reply takes it out of the trace, though no time lay between', async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  await emulator.holdTime(true);
  const moment = await emulator.presentMoment();
  const waiting = (await emulator.traceOperations('room', {}, -1, 1)).rows[0];
  const before = await emulator.traceOperation('room', waiting.id);
  await page.enter('map');
  expect((await emulator.traceOperation('room', waiting.id)).preview).toBe('map');

  await emulator.goBack(moment);
  await page.settle();
  expect(page.state.debugger.room).toMatchObject({
    trace: { nextId: waiting.id + 1 },
    stop: { cause: 'went-back' },
  });
  expect(await emulator.traceOperation('room', waiting.id)).toEqual(before);
  await page.enter('log');
  expect(await emulator.traceOperation('room', waiting.id)).toMatchObject({
    preview: 'log',
    outcome: 'normal',
  });
});
