import { expect, test } from 'vitest';
import { ReaderCommand } from '../../../shared/ccw';
import { fromEbcdic, toEbcdic } from '../../../shared/ebcdic';
import { ReaderSense0 } from '../../../shared/sense';
import { Bench, CE, DE, SLI, UC, UE } from '../channel/testing/bench';
import { MILLISECOND } from '../clock';
import { CardReader } from './card-reader';

const UNIT = 0x00c;

function setUp(texts: string[], endOfFile: boolean) {
  const bench = new Bench();
  const reader = bench.attach((clock) => new CardReader(UNIT, clock));
  const load = (more: string[], isLast: boolean) =>
    reader.load(
      more.map((text) => toEbcdic(text)),
      isLast,
    );
  load(texts, endOfFile);
  bench.channels.reset();
  const read = (command: number = ReaderCommand.Read) => {
    const outcome = bench.run(UNIT, [[command, 80, SLI]]);
    return { ...outcome, text: fromEbcdic(Uint8Array.from(outcome.areas[0])).trimEnd() };
  };
  return { bench, reader, load, read };
}

test('reads 1,000 cards a minute, in order, with later decks behind', () => {
  const { read, load } = setUp(['A', 'B'], false);
  expect(read()).toMatchObject({ text: 'A', count: 0, elapsed: 60 * MILLISECOND });
  load(['C'], false);
  expect([read().text, read().text]).toEqual(['B', 'C']);
});

test('with END OF FILE, gives unit exception after the last card until more are loaded', () => {
  const { bench, read, load } = setUp(['A'], true);
  expect([read(), read(), read()].map((outcome) => outcome.unitStatus)).toEqual([
    CE | DE,
    CE | DE | UE,
    CE | DE | UE,
  ]);
  load(['B'], false);
  expect(bench.interruption().unitStatus).toBe(DE);
  expect([read().text, read().unitStatus]).toEqual(['B', UC]);
});

test('without it, needs the operator, and gives device end when the key is pressed', () => {
  const { bench, reader, read } = setUp([], false);
  expect(read().unitStatus).toBe(UC);
  expect(bench.sense(UNIT)).toEqual([ReaderSense0.InterventionRequired]);
  expect([bench.channels.testIo(UNIT), bench.csw.unitStatus]).toEqual([1, UC]);
  reader.pressEndOfFile();
  expect(bench.interruption().unitStatus).toBe(DE);
  expect(read().unitStatus).toBe(CE | DE | UE);
});

test('a jam loses no card', () => {
  const { bench, reader, read } = setUp(['A'], true);
  reader.jam();
  expect(read().unitStatus).toBe(UC);
  reader.pressStart();
  expect(bench.interruption().unitStatus).toBe(DE);
  expect(read().text).toBe('A');
});

test('selects stackers, with the read or after it', () => {
  const { bench, reader, read } = setUp(['A', 'B', 'C'], true);
  read(ReaderCommand.ReadToStacker2);
  expect(read(ReaderCommand.Feed).unitStatus).toBe(UC);
  expect(bench.sense(UNIT)).toEqual([ReaderSense0.UnusualCommandSequence]);
  const twice = [read(ReaderCommand.ReadWithoutFeed), read(ReaderCommand.ReadWithoutFeed)];
  expect(twice.map(({ text }) => text)).toEqual(['B', 'B']);
  read(ReaderCommand.FeedToStacker3);
  expect(reader.stackers.map((stacker) => stacker.length)).toEqual([0, 1, 1]);
  expect(reader.cardsInHopper).toBe(1);
});

test('cards loaded during the last feed do not end it early', () => {
  const { bench, load } = setUp(['A'], false);
  bench.start(UNIT, [[ReaderCommand.Read, 80]]);
  expect(bench.interruption().unitStatus).toBe(CE);
  load(['B'], false);
  expect([bench.interruption().unitStatus, bench.clock.now]).toEqual([DE, 60 * MILLISECOND]);
});
