/** Whatever a problem program asks of the supervisor, the system lives to run the next job. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Command, encodeCcw } from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import { SECOND } from '../../machine/clock';
import { TestOperator } from '../../operator/testing/test-operator';
import { SUPERVISOR_SIZE } from '../control-blocks/nucleus';
import { TaskStatus } from '../control-blocks/pib';
import { Svc } from '../runtime/routine';
import { SYSTEM_MEMBERS } from '../system-pack/members';
import { assembly, tablesOf } from './testing/programs';
import { writtenReel } from './testing/tapes';

/** The test puts a script here: for each call, registers 0 to 3 and the code of the SVC. */
const CALLS = SUPERVISOR_SIZE + 0x100;
const CCBS = SUPERVISOR_SIZE + 0x400;
const CCWS = SUPERVISOR_SIZE + 0x500;
const NAMES = SUPERVISOR_SIZE + 0x600;
const DATA = SUPERVISOR_SIZE + 0x700;
const COUNT = 8;

/** It waits for the script. Its AB routine takes it on to the next call. */
const DRIVER = `PROG: START 0; BALR 12,0; USING *,12
  STXIT AB,FAILED,SAVE; WAIT GO
  NEXT: L 5,PLACE; LA 6,20(5); ST 6,PLACE; C 5,LAST; BNL DONE
  LM 0,4,0(5); EX 4,CALL; B NEXT
  FAILED: EXIT AB; B NEXT; DONE: EOJ; CALL: SVC 0; GO: EQU PROG+X'FC'
  PLACE: DC A(${CALLS}); LAST: DC A(${CALLS + 20 * COUNT}); SAVE: DS 9D; END`;
const GO = SUPERVISOR_SIZE + 0xfc;

const CATALOG = `// JOB CATALOG\n// OPTION CATAL\n PHASE DRIVER,S\n${assembly(DRIVER)}// EXEC LNKEDT\n/&\n`;
/** There are more cards than a script can read. */
const JOBS = `// JOB FUZZ
// ASSGN SYS001,X'181'
// ASSGN SYS002,X'191'
// ASSGN SYS003,IGN
// ASSGN SYS004,X'184'
// EXEC DRIVER
${'/*\n'.repeat(COUNT * COUNT)}/&
// JOB NEXT
/&
`;

const some = <T>(each: fc.Arbitrary<T>) => fc.array(each, { minLength: COUNT, maxLength: COUNT });
const oneOfTable = (origin: number, length: number) =>
  fc.nat(COUNT - 1).map((index) => origin + index * length);

const word = fc.oneof(
  oneOfTable(CCBS, 16),
  oneOfTable(NAMES, 8),
  oneOfTable(DATA, 16),
  fc.constantFrom(0, -1, 20, SUPERVISOR_SIZE + 24, 0x5fffc, 0x7fffc, 0xffffff),
  fc.integer(),
);
const call = fc.oneof(
  fc.tuple(word, oneOfTable(CCBS, 16), word, word, fc.constantFrom(Svc.Excp, Svc.HoldTrack)),
  fc.tuple(word, oneOfTable(CCBS, 16), word, word, fc.constant(Svc.Excp)),
  fc.tuple(word, oneOfTable(NAMES, 8), word, word, fc.constantFrom(Svc.FetchTransient, Svc.Load)),
  fc.tuple(word, word, word, word, fc.constantFrom(...Object.values(Svc))),
  fc.tuple(word, word, word, word, fc.nat(255)),
);
const ccb = fc.tuple(
  fc.nat(0xffff),
  fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 6, 0x101, 0x101, 0x101, 0x102, 0x103, 0x104, 0x105, 0x8000),
  fc.oneof({ arbitrary: oneOfTable(CCWS, 8), weight: 5 }, word),
  fc.integer(),
);
const ccw = fc.record({
  command: fc.oneof(
    fc.constantFrom(1, 2, 3, 4, 7, 8, 9, 10, 12, 0x0f, 0x1d, 0x27, 0x31),
    fc.nat(255),
  ),
  address: fc.oneof(oneOfTable(CCWS, 8), word).map((address) => address & 0xffffff),
  flags: fc.nat(31).map((flags) => flags << 3),
  count: fc.oneof(fc.nat(8), fc.nat(200)),
});
/** The phases that OPEN and CLOSE fetch for themselves run under key 0, and trust the open table. */
const INNER_OPEN_PHASE = /^\$\$B(?!OPENR?$|CLOSE$|CCHHR$)[OC]/;
const phases = SYSTEM_MEMBERS.filter(
  ({ library, name }) => library === 'coreImage' && !INNER_OPEN_PHASE.test(name),
);
const script = fc.record({
  calls: some(call),
  ccbs: some(ccb),
  ccws: some(ccw),
  names: some(fc.constantFrom(...phases.map(({ name }) => name))),
  data: fc.array(word, { minLength: 32, maxLength: 32 }),
});
type Script = typeof script extends fc.Arbitrary<infer Value> ? Value : never;

function plant({ storage }: TestOperator, { calls, ccbs, ccws, names, data }: Script): void {
  const words = (origin: number, values: number[]) =>
    values.forEach((value, index) => storage.setWord(origin + 4 * index, value));
  words(CALLS, calls.flat());
  words(CCBS, ccbs.flat());
  words(DATA, data);
  ccws.forEach((each, index) => {
    // As on the real machine, only LOAD ends a loop that holds the console or the system's channel.
    const at = CCWS + 8 * index;
    const goesBack = (each.command & 0x0f) === Command.TransferInChannel && each.address < at;
    storage.write(at, encodeCcw(goesBack ? { ...each, address: at + 16 } : each));
  });
  names.forEach((name, index) => storage.write(NAMES + 8 * index, toEbcdic(name, 8)));
  words(GO, [0x8000]);
}

/** An operator who answers CANCEL to everything, and goes to the console when nothing is asked. */
function seeItThrough(operator: TestOperator): boolean {
  const { room } = operator;
  const isOver = () => operator.console.some((line) => /EOJ NEXT|1C00A/.test(line));
  for (let turn = 0; turn < 40 && !isOver(); turn++) {
    room.run(room.now + 20 * SECOND);
    if (isOver()) break;
    if (room.isKeyboardUnlocked) {
      const isAtJobControl = /^BG 1/.test(operator.console.at(-2) ?? '');
      room.perform({ kind: 'type', text: isAtJobControl ? '' : 'cancel' });
      // A short read has ended by itself.
      if (room.isKeyboardUnlocked) room.perform({ kind: 'end' });
    } else {
      room.perform({ kind: 'request' });
    }
  }
  return isOver();
}

it('survives random supervisor calls, CCBs and CCWs', () => {
  const systemPack = TestOperator.withDos().runDeck(CATALOG).packOn(0x190);
  const property = fc.property(script, (values) => {
    const operator = TestOperator.withDos({ systemPack: systemPack.copy() });
    operator.mount(0x181, writtenReel()).runDeck(JOBS);
    plant(operator, values);
    tablesOf(operator).background.pib.status = TaskStatus.Ready;
    operator.room.perform({ kind: 'interrupt' });
    expect(
      seeItThrough(operator),
      operator.sheetText + JSON.stringify(operator.room.dos.state()),
    ).toBe(true);
    expect(operator.console, operator.sheetText).toContain('BG EOJ NEXT');
  });
  fc.assert(property, { seed: 1052, numRuns: 60, endOnFailure: true });
}, 60_000);
