import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDeckText } from '../../../shared/decks/read-deck';
import type { OperatorAction } from '../../../shared/protocol/actions';
import { sampleNamed } from '../../../shared/samples/shelf';
import { MILLISECOND, SECOND } from '../../machine/clock';
import { encodeTrack } from '../../media/ckd-image';
import { newReel } from '../../media/new-reel';
import type { Pack } from '../../media/pack';
import type { Reel } from '../../media/reel';
import { ConsoleSheet } from '../console-sheet';
import { STANDARD_MACHINE, tapeDrive } from '../machine-description';
import type { MachineRoom } from '../machine-room';
import { OperatorError } from '../operator-error';
import { loadDosScript } from '../script';
import { ScriptPlayer } from '../script-player';
import { newSystemPack } from '../testing/test-operator';
import { History } from './history';

const DECKS = ['write-tape', 'read-tape', 'two-reels', 'list-cards', 'program-check'];

function setUp() {
  const reels: Record<string, Reel> = {
    right: newReel({ serial: '111111' }),
    wrong: newReel({ serial: '222222' }),
    short: newReel({ serial: '000001', feet: 5 }),
  };
  const pack = newSystemPack();
  const history = new History(STANDARD_MACHINE, {
    reel: (name) => reels[name],
    pack: () => pack,
    deck: (name) => readDeckText(sampleNamed(name).deck).cards,
  });
  const paper = watch(history.room);
  history.room.perform({ kind: 'mount', deviceAddress: 0x190, medium: 'system', ring: true });
  const player = new ScriptPlayer(history.room, loadDosScript('190', '06/15/75', '09/00/00'));
  while (player.advance(100 * SECOND).kind === 'stepped');
  history.room.run(100 * SECOND);
  return { history, reels, pack, paper };
}

/** The sheet and the printed lines, from now on. */
function watch(room: MachineRoom): string[] {
  const lines: string[] = [];
  new ConsoleSheet(room, (line) => lines.push(line));
  room.subscribe((event) => {
    if (event.kind === 'printed') lines.push(JSON.stringify(event.line));
  });
  return lines;
}

function digest(...parts: (Uint8Array | string)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex');
}

function digestOfReel(reel: Reel | undefined): string {
  return digest(
    ...(reel?.blocks ?? []).map((block) => (block.kind === 'data' ? block.data : 'TM')),
  );
}

function digestOfPack(pack: Pack): string {
  const tracks = pack.changedSince(0).map(({ cylinder, head }) => pack.track(cylinder, head));
  return digest(
    ...tracks.filter(({ homeAddress }) => homeAddress.cylinder >= 120).map(encodeTrack),
  );
}

function stateOf(room: MachineRoom) {
  const { storage, cpu } = room.machine;
  return {
    time: room.now,
    instructions: cpu.instructionCount,
    storage: digest(storage.bytes, storage.keys),
    registers: [...cpu.gpr, ...cpu.fpr, ...cpu.pswBytes()],
    tapes: [0x180, 0x181].map((address) => {
      const { position, reel } = room.device(address, 'tape');
      return [position, reel?.ring, digestOfReel(reel)];
    }),
    pack: digestOfPack(room.device(0x190, 'disk').pack!),
    hopper: room.firstReader.cardsInHopper,
    openLine: room.output.openLine,
  };
}

const drive = fc.constantFrom(0x180, 0x180, 0x181);
const actions: fc.Arbitrary<OperatorAction[]> = fc.oneof(
  fc
    .constantFrom(...DECKS)
    .map((deck): OperatorAction[] => [
      { kind: 'feed', deviceAddress: 0x00c, deck, endOfFile: true },
      { kind: 'end' },
    ]),
  fc
    .tuple(drive, fc.constantFrom('right', 'wrong', 'short'), fc.boolean())
    .map(([deviceAddress, medium, ring]) => [
      { kind: 'mount' as const, deviceAddress, medium, ring },
    ]),
  fc
    .constantFrom('', 'ignore', 'newtap', 'cancel', 'map')
    .map((text): OperatorAction[] => [{ kind: 'type', text }, { kind: 'end' }]),
  fc.constantFrom<OperatorAction[]>(
    [{ kind: 'request' }],
    [{ kind: 'interrupt' }],
    [{ kind: 'stop' }, { kind: 'step' }, { kind: 'step' }, { kind: 'start' }],
    [{ kind: 'not-ready', deviceAddress: 0x00e }],
    [{ kind: 'ready', deviceAddress: 0x00e }],
    [{ kind: 'bad-spot', deviceAddress: 0x180, block: 3, permanent: false }],
  ),
);

const turns = fc.array(
  fc.record({
    actions,
    milliseconds: fc.oneof(fc.nat(300), fc.nat(40_000)),
    slices: fc.integer({ min: 1, max: 9 }),
  }),
  { minLength: 8, maxLength: 16 },
);

function attempt(room: MachineRoom, action: OperatorAction): void {
  try {
    room.perform(action);
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
  }
}

function startJob(room: MachineRoom, deck: string, reel: string): void {
  room.perform({ kind: 'mount', deviceAddress: 0x180, medium: reel, ring: true });
  room.perform({ kind: 'feed', deviceAddress: 0x00c, deck, endOfFile: true });
  room.perform({ kind: 'end' });
}

function runOut(room: MachineRoom): void {
  while (!room.needsOperator) room.run(room.now + SECOND);
}

describe('going back', () => {
  test('replaying to any point gives the same storage, media and sheet as the first run', () => {
    const property = fc.property(turns, fc.constantFrom(...DECKS), (plan, firstDeck) => {
      const { history, paper } = setUp();
      const { room } = history;
      const points = [];
      startJob(room, firstDeck, 'right');
      for (const { actions, milliseconds, slices } of plan) {
        for (let slice = 0; slice < slices; slice++) {
          const until = room.now + (milliseconds * MILLISECOND) / slices;
          if (room.needsOperator) room.passTime(until);
          else room.run(until);
        }
        points.push({ moment: history.now, state: stateOf(room), paper: [...paper] });
        for (const action of actions) attempt(room, action);
      }

      const run = history.replay();
      const replayedPaper = watch(run.room);
      for (const { moment, state, paper } of points) {
        run.advance(moment);
        expect(stateOf(run.room)).toEqual(state);
        expect(replayedPaper).toEqual(paper);
      }
      for (const { moment, state } of [points[6], points[2]]) {
        history.goBack(moment);
        expect(stateOf(history.room)).toEqual(state);
      }
    });
    fc.assert(property, { seed: 1052, numRuns: 12 });
  });

  test('by one instruction at a time, through supervisor calls and waits', () => {
    const { history } = setUp();
    const { room } = history;
    startJob(room, 'list-cards', 'right');
    room.run(room.now + 2 * SECOND);
    const { cpu } = room.machine;
    const states = [];
    while (states.length < 25) {
      const count = cpu.instructionCount;
      while (cpu.instructionCount === count) room.passTime(room.quietUntil + 0.1);
      states.push(stateOf(room));
    }
    for (const state of states.reverse().filter((_, index) => index % 3 === 0)) {
      history.goBack({ instructions: state.instructions });
      expect(stateOf(history.room)).toEqual(state);
    }
  });

  test('undoes writing, and another way can then be taken and undone', () => {
    const { history, reels } = setUp();
    const blank = digestOfReel(reels.right);
    const start = history.now;
    startJob(history.room, 'write-tape', 'right');
    runOut(history.room);
    const written = digestOfReel(history.current(reels.right));
    expect(written).not.toBe(blank);

    history.goBack(start);
    expect(digestOfReel(history.current(reels.right))).toBe(blank);
    expect(history.actions.at(-1)?.action.kind).toBe('end');

    startJob(history.room, 'write-tape', 'right');
    runOut(history.room);
    const end = history.now;
    history.room.perform({ kind: 'unmount', deviceAddress: 0x180 });
    history.goBack(end);
    expect(digestOfReel(history.room.device(0x180, 'tape').reel)).toBe(written);
  });

  test('a little at a time, even where an action ends a long wait', () => {
    const { history } = setUp();
    const idle = history.now;
    history.room.passTime(idle.time + 60 * SECOND);
    const start = history.room.now;
    startJob(history.room, 'write-tape', 'right');
    runOut(history.room);

    const run = history.replay();
    run.advance(idle);
    expect(run.advance(history.now, SECOND)).toBe(false);
    expect(run.room.now).toBeGreaterThan(start);
    expect(run.room.now).toBeLessThan(start + 2 * SECOND);
  });

  test('to a time leaves out what the operator did at that time', () => {
    const { history } = setUp();
    const { time } = history.now;
    history.room.perform({ kind: 'type', text: 'map' });
    history.goBack({ time });
    expect(history.room.output.openLine).toEqual([{ by: 'system', text: 'BG ' }]);
  });

  test("repeats the host's own changes to the room and to a volume", () => {
    const { history, reels } = setUp();
    history.changeRoom((room) => room.install(tapeDrive(0x280, 7)));
    history.room.perform({ kind: 'mount', deviceAddress: 0x280, medium: 'right', ring: true });
    const before = history.now;
    const badSpots = [{ position: 1, failures: 2 }];
    history.changeVolume(reels.right, (reel) => (reel.badSpots = badSpots));

    history.goBack(history.now);
    expect(history.room.device(0x280, 'tape')).toMatchObject({ tracks: 7, reel: { badSpots } });
    history.goBack(before);
    expect(history.room.device(0x280, 'tape').reel?.badSpots).toEqual([]);
  });

  test.each([{ time: Infinity }, { time: -1 }, { time: NaN }, { time: 0, entries: 999 }])(
    'refuses %o',
    (goal) => {
      const { history } = setUp();
      const { room } = history;
      expect(() => history.goBack(goal)).toThrow('has not been through that moment');
      expect(history.room).toBe(room);
    },
  );
});
