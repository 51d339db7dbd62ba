import { expect, test } from 'vitest';
import { Command, PunchCommand } from '../../../shared/ccw';
import { ChannelStatus } from '../../../shared/csw';
import { toEbcdic } from '../../../shared/ebcdic';
import { Bench, CE, DE, UC } from '../channel/testing/bench';
import { MILLISECOND } from '../clock';
import { CardPunch } from './card-punch';

const UNIT = 0x00d;

function setUp() {
  const bench = new Bench();
  return { bench, punch: bench.attach((clock) => new CardPunch(UNIT, clock)) };
}

test('punches 300 cards a minute into the chosen stacker', () => {
  const { bench, punch } = setUp();
  const cards: Uint8Array[] = [];
  punch.subscribe((event) => event.kind === 'card' && cards.push(event.card));
  const outcome = bench.run(UNIT, [[PunchCommand.PunchToStacker2, toEbcdic('HELLO')]]);
  expect(outcome).toMatchObject({ unitStatus: CE | DE, elapsed: 200 * MILLISECOND });
  expect(cards).toEqual([toEbcdic('HELLO', 80)]);
  expect(punch.stackers).toEqual([[], cards, []]);
});

test('takes no more than 80 columns', () => {
  const outcome = setUp().bench.run(UNIT, [[PunchCommand.Punch, 81]]);
  expect(outcome).toMatchObject({ channelStatus: ChannelStatus.IncorrectLength, count: 1 });
});

test('refuses a read, and everything while it is stopped', () => {
  const { bench, punch } = setUp();
  expect(bench.run(UNIT, [[Command.Read]]).unitStatus).toBe(UC);
  punch.pressStop();
  expect(bench.run(UNIT, [[PunchCommand.Punch]]).unitStatus).toBe(UC);
  punch.pressStart();
  expect(bench.interruption().unitStatus).toBe(DE);
});
