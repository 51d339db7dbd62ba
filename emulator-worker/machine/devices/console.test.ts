import { expect, test } from 'vitest';
import { Command, ConsoleCommand } from '../../../shared/ccw';
import { ChannelStatus, UnitStatus } from '../../../shared/csw';
import { toEbcdic } from '../../../shared/ebcdic';
import { Sense0 } from '../../../shared/sense';
import { Bench, BUFFERS, CC, CE, DE, SLI, UC, UE } from '../channel/testing/bench';
import { SECOND } from '../clock';
import { type ConsoleEvent, ConsoleTypewriter } from './console';

const { Write, WriteAndReturn, Read, Alarm } = ConsoleCommand;
const UNIT = 0x01f;

function setUp() {
  const bench = new Bench();
  const typewriter = bench.attach((clock) => new ConsoleTypewriter(UNIT, clock));
  const events: ConsoleEvent[] = [];
  typewriter.subscribe((event) => event.kind !== 'changed' && events.push(event));
  const typed = (by: string) =>
    events.map((event) => (event.kind === 'typing' && event.by === by ? event.text : '')).join('');
  return { bench, typewriter, events, typed };
}

test('types about 15 characters a second, one at a time', () => {
  const { bench, typed } = setUp();
  bench.start(UNIT, [[WriteAndReturn, toEbcdic('1I00A  READY FOR COMMUNICATIONS.')]]);
  bench.pass(SECOND);
  expect(typed('system')).toBe('1I00A  READY FOR');
  expect([bench.interruption().unitStatus, bench.interruption().unitStatus]).toEqual([CE, DE]);
  expect(typed('system')).toBe('1I00A  READY FOR COMMUNICATIONS.\n');
});

test('a plain write leaves the carrier, NL returns it, and other controls are blanks', () => {
  const { bench, typed } = setUp();
  const outcome = bench.run(UNIT, [[Write, toEbcdic('a\x85b\x1bc')]]);
  expect(outcome).toMatchObject({ unitStatus: CE | DE, channelStatus: 0 });
  expect(typed('system')).toBe('a\nb c');
});

test('a prompt unlocks the keyboard, and the reply keeps its case', () => {
  const { bench, typewriter, typed } = setUp();
  expect(typewriter.enter('early')).toBe(false);
  bench.start(UNIT, [
    [Write, toEbcdic('BG '), CC],
    [Read, 8, SLI],
  ]);
  bench.pass(SECOND);
  expect([typewriter.proceed, bench.channels.isActive]).toEqual([true, false]);
  typewriter.type('NewTo');
  typewriter.backspace();
  typewriter.enter('ap');
  expect(bench.interruption()).toMatchObject({ unitStatus: CE, channelStatus: 0, count: 2 });
  expect(bench.storage.text(BUFFERS + 3, 6)).toBe('NewTap');
  expect([typed('system'), typed('operator')]).toEqual(['BG ', 'NewTo\bap\n']);
  expect(typewriter.proceed).toBe(false);
});

test('a reply that fills the count waits for END, and one more key ends the read', () => {
  const { bench, typewriter, events } = setUp();
  bench.start(UNIT, [[Read, 3]]);
  typewriter.type('abc');
  expect(typewriter.proceed).toBe(true);
  typewriter.enter('def');
  expect(bench.interruption()).toMatchObject({
    channelStatus: ChannelStatus.IncorrectLength,
    count: 0,
  });
  expect(bench.storage.text(BUFFERS, 4)).toBe('abc\0');
  expect(events).toContainEqual({ kind: 'read-ended', text: 'abcdef', ending: 'count' });
});

test('CANCEL gives unit exception', () => {
  const { bench, typewriter } = setUp();
  bench.start(UNIT, [[Read, 8, SLI]]);
  typewriter.pressCancel();
  expect([bench.interruption().unitStatus, bench.interruption().unitStatus]).toEqual([CE | UE, DE]);
});

test('REQUEST gives attention, which is held through a whole chain', () => {
  const { bench, typewriter } = setUp();
  typewriter.pressRequest();
  expect(bench.interruption().unitStatus).toBe(UnitStatus.Attention);
  bench.start(UNIT, [
    [Write, toEbcdic('AB'), CC],
    [Read, 8, SLI],
  ]);
  typewriter.pressRequest();
  bench.pass(SECOND);
  expect([typewriter.requestPending, bench.channels.pendingChannels]).toEqual([true, 0]);
  typewriter.pressEnd();
  expect(bench.interruption().unitStatus).toBe(CE);
  expect(bench.interruption().unitStatus).toBe(DE | UnitStatus.Attention);
  expect(typewriter.requestPending).toBe(false);
});

test('HALT I/O and system reset lock the keyboard', () => {
  const { bench, typewriter } = setUp();
  bench.start(UNIT, [[Read, 8]]);
  expect(bench.channels.haltIo(UNIT)).toBe(1);
  expect([bench.interruption().unitStatus, bench.interruption().unitStatus]).toEqual([CE, DE]);
  bench.start(UNIT, [[Read, 8]]);
  bench.channels.reset();
  expect([typewriter.proceed, bench.channels.testIo(UNIT)]).toEqual([false, 0]);
});

test('rings its alarm, and keeps the cause of a rejection through a no-operation', () => {
  const { bench, events } = setUp();
  expect(bench.run(UNIT, [[Alarm]]).unitStatus).toBe(CE | DE);
  expect(events).toEqual([{ kind: 'alarm' }]);
  expect(bench.run(UNIT, [[Command.Read]]).unitStatus).toBe(UC);
  bench.run(UNIT, [[Command.NoOperation]]);
  expect(bench.sense(UNIT)).toEqual([Sense0.CommandReject]);
  bench.run(UNIT, [[Alarm]]);
  expect(bench.sense(UNIT)).toEqual([0]);
});
