/**
 * The logical transients at work, as DOS Logical Transients describes them, on the standard machine.
 * The fourth character of a message's number is the field in error.
 */
import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../operator/testing/test-operator';
import { programmerUnit } from '../control-blocks/logical-units';
import { Generated, Nucleus } from '../control-blocks/nucleus';
import { TaskKey, TaskStatus } from '../control-blocks/pib';
import {
  cataloged,
  catalogedTransient,
  inBackground,
  job,
  lastStepPrint,
  numbers,
  said,
  stopped,
  tablesOf,
} from '../supervisor/testing/programs';
import { READ, tapeProgram, writtenReel } from '../supervisor/testing/tapes';

const IDLE = "WAIT NEVER; NEVER: DC F'0'";
const CALL_MINE = "LA 1,=CL8'$$BMINE'; SVC 2";

const answer = (operator: TestOperator, ...lines: string[]) =>
  numbers(said(operator.type(...lines)));
const initiating = (...decks: string[]) =>
  stopped(...decks)
    .request()
    .type('start f1');
const withF1 = (body: string) => initiating(cataloged('PROG', 'F1', body)).type('exec prog');
const hasDump = (operator: TestOperator) => operator.printer.includes('GR 0-7');
const inFreshSystem = (deck: string) => TestOperator.withDos().runDeck(deck);

describe('the transient area', () => {
  /** The background visits its program by SVC 8, and stays there for ten minutes. */
  const VISITOR =
    catalogedTransient('$$BMINE', 'ST 15,0(6); SVC 8; SVC 11') +
    job(`LA 6,BASE; ${CALL_MINE}; SETIME 600,T; WAIT T; LBRET 2; EOJ; T: TECB; BASE: DS F`);

  it('1. belongs to the attention routine from REQUEST to END', () => {
    const operator = stopped().request();
    expect(operator.latest).toEqual(['AR 1I60A  READY FOR COMMUNICATIONS.', 'AR']);
    expect(tablesOf(operator).transientOwner).toBe(TaskKey.Attention);
    expect(tablesOf(operator.type()).transientOwner).toBe(0);
  });

  it('2. keeps a REQUEST waiting while its owner is visiting the program', () => {
    const operator = TestOperator.withDos();
    operator.briefly(() => operator.runDeck(VISITOR)).runFor(200);
    operator.room.perform({ kind: 'request' });
    expect(operator.runFor(200).sheetText).not.toContain('1I60A');
    expect(operator.runFor(400).sheetText).toContain('1I60A');
  });

  it('3. keeps a foreground waiting, and then enters its transient with register 15 as base', () => {
    const foreground = `WAIT GO; LA 6,BASE; ${CALL_MINE}; SHOW BASE; LBRET 2; EOJ
      ORG PROG+512; GO: DC F'0'; BASE: DS F`;
    const operator = initiating(cataloged('PROG', 'F1', foreground)).type('exec prog');
    operator
      .request()
      .type('start')
      .briefly(() => operator.runDeck(VISITOR))
      .runFor(200);
    const { pib, programOrigin } = tablesOf(operator).partition('F1');
    operator.storage.setWord(programOrigin + 512, 0x8000);
    pib.status = TaskStatus.Ready;
    operator.room.perform({ kind: 'interrupt' });
    expect(operator.runFor(1) && pib.status).toBe(TaskStatus.TransientBound);
    const base = operator.run().console.find((line) => /^F1 \w{8}$/.test(line));
    expect(parseInt(base?.slice(3) ?? '', 16)).toBe(Nucleus.lta);
  });
});

describe('attention commands', () => {
  const limits = (operator: TestOperator) =>
    said(operator.type('map'))
      .slice(-3)
      .map((line) => line.slice(3).trim().split(/ +/).join(' '));

  it("4. refuse an unknown word, and the initiator's commands", () => {
    const operator = stopped().request();
    expect([answer(operator, 'foo'), answer(operator, "assgn sys001,x'181'")]).toEqual([
      ['1S01D'],
      ['1S01D'],
    ]);
    expect(operator.latest.at(-1)).toBe('AR');
  });

  it('5. ALLOC puts F1 at the top, and F2 below it', () => {
    expect(limits(stopped().request().type('alloc f1=10k,f2=8k'))).toEqual([
      'BG T 470K 505855 NO NAME',
      'F2 8K 514047',
      'F1 10K 524287',
    ]);
  });

  it('6. ALLOC refuses an odd size, and an area named twice', () => {
    const operator = stopped().request();
    expect(answer(operator, 'alloc f1=7k')).toEqual(['1S03D']);
    expect(answer(operator, 'alloc f1=4k,f1=6k')).toEqual(['1S04D']);
  });

  it('7. ALLOC does not cut into a running program', () => {
    const operator = withF1(IDLE).request();
    const before = limits(operator);
    expect(answer(operator, 'alloc f1=8k')).toEqual(['1P03D']);
    expect(limits(operator)).toEqual(before);
  });

  it('8. CANCEL refuses an idle area', () => {
    expect(answer(stopped().request(), 'cancel f2')).toEqual(['1I32D']);
  });

  it('9. CANCEL BG ends the job, without a dump', () => {
    const operator = inFreshSystem(job(IDLE).replace('/&', '* SKIPPED\n/&'));
    operator.request().type('cancel bg', '');
    expect(numbers(operator.latest).slice(0, 3)).toEqual(['0S01I', '0S07I', 'BG EOJ TEST']);
    expect(hasDump(operator)).toBe(false);
  });

  it('10. PAUSE sets its bits in the communication region', () => {
    const operator = inFreshSystem(job(IDLE)).request();
    const { origin } = tablesOf(operator).background.comreg;
    const bits = () => [
      operator.storage.byte(origin + 56) & 0x04,
      operator.storage.byte(origin + 59) & 0x20,
    ];
    expect(operator.type('pause') && bits()).toEqual([0x04, 0]);
    expect(operator.type('pause bg,eoj') && bits()).toEqual([0x04, 0x20]);
  });

  it('11. MSG enters an operator routine that is there and idle', () => {
    expect(answer(withF1(IDLE).request(), 'msg f1')).toEqual(['1C40I']);
    const operator = withF1(`STXIT OC,H,S; WAIT NEVER; H: SAY 'CALLED'; ${IDLE}; S: DS 9D`);
    expect(operator.request().type('msg f1', '').console).toContain('F1 CALLED');
    expect(answer(operator.request(), 'msg f1')).toEqual(['1C50I']);
  });

  it('12. TIMER moves the timer, if there is one', () => {
    const operator = stopped().request().type('timer f1');
    expect(limits(operator).map((row) => row.includes(' T '))).toEqual([false, false, true]);
    tablesOf(operator).background.comreg.hasTimer = false;
    expect(answer(operator, 'timer bg')[0]).toMatch(/^1C6.D$/);
  });

  it('13. START and BATCH refuse an area that is running, empty or too small', () => {
    const small = stopped().request().type('alloc f1=0k,f2=8k');
    expect([
      answer(withF1(IDLE).request(), 'start f1'),
      answer(small, 'start f1'),
      answer(small, 'batch f2'),
    ]).toEqual([['1P12D'], ['1P12D'], ['1P12D']]);
  });
});

describe('foreground initiation', () => {
  const driveOf = (operator: TestOperator) => {
    const tables = tablesOf(operator);
    return tables.pubOfUnit(tables.partition('F1'), programmerUnit(4))?.deviceAddress;
  };

  it('14. has no cards to go to before READ, and keeps the transient area', () => {
    const operator = initiating();
    expect(answer(operator)[0]).toMatch(/^1C2.D$/);
    expect(tablesOf(operator).transientOwner).toBe(TaskKey.Attention);
  });

  it('15. shares a disk with the background, but no tape', () => {
    const operator = TestOperator.withDos();
    operator.type("assgn sys001,x'181'", "assgn sys002,x'191'", "dvcdn x'183'", 'stop');
    operator.request().type('start f1');
    const answers = ['181', '2ff', '183', '191'].map((cuu) =>
      answer(operator, `assgn sys004,x'${cuu}'`),
    );
    expect(answers).toEqual([['1A13D'], ['1A53D'], ['1A73D'], []]);
    expect(driveOf(operator)).toBe(0x191);
  });

  it('16. refuses SYSLST on tape, a unit that it lacks, and an alternate without a JIB', () => {
    const operator = initiating();
    expect(answer(operator, "assgn syslst,x'181'")).toEqual(['1A23D']);
    expect(answer(operator, "assgn sys200,x'181'")).toEqual(['1A42D']);
    const units = Array.from({ length: Generated.Jibs / 4 }, (_, n) => `sys0${10 + n}`);
    for (const unit of units) {
      operator.type(
        `assgn ${unit},x'180'`,
        ...[1, 2, 3, 4].map((n) => `assgn ${unit},x'18${n}',alt`),
      );
    }
    expect(answer(operator, "assgn sys010,x'185',alt")[0]).toMatch(/^1A3.D$/);
  });

  it('17. checks the order and the values of label statements', () => {
    const operator = initiating();
    expect(answer(operator, `tplab '${'1'.repeat(49)}'`)).toEqual(['1S11D']);
    expect(answer(operator, "dlbl file,'a file',,sd", 'extent sys004,111111,2,0,20,20')).toEqual([
      '1L04D',
    ]);
  });

  it('18. takes a correction from the console, and goes back to the cards at IGNORE', () => {
    const operator = TestOperator.withDos().type('assgn sysin,ua', 'stop').request();
    operator.type('start f1').feed("ASSGN SYS003,X'183'\nASGN SYS004,X'184'\nHOLD F1\n");
    expect(answer(operator, "read x'00c'")).toEqual([
      "F1 ASSGN SYS003,X'183'",
      "F1 ASGN SYS004,X'184'",
      '1S01D',
    ]);
    expect(answer(operator, "assgn sys004,x'184'", 'ignore')).toEqual(['F1 HOLD F1']);
    expect(driveOf(operator)).toBe(0x184);
  });

  it('19. runs a program with the top of its partition in register 2, and frees its units', () => {
    const operator = initiating(cataloged('PROG', 'F1', 'SHOW (2); EOJ')).type(
      "assgn sys004,x'184'",
    );
    expect(answer(operator, 'exec nosuch')).toEqual(['1C32A']);
    expect(answer(operator, 'exec prog')).toEqual(['F1 0007FFFF', '0S10I']);
    expect(driveOf(operator)).toBeUndefined();
  });

  it('20. keeps them after HOLD', () => {
    const operator = initiating(cataloged('PROG', 'F1', 'EOJ'));
    expect(answer(operator, "assgn sys004,x'184'", 'hold f1', 'exec prog')).toEqual(['0S10I']);
    expect(driveOf(operator)).toBe(0x184);
  });
});

describe('termination', () => {
  const messagesOf = (operator: TestOperator) =>
    operator.latest.flatMap((line) => /\b0[PS]\d\dI/.exec(line) ?? []);

  it('21. reports a program check with its place, and dumps', () => {
    const operator = inFreshSystem(job("NOPR 0; AP B,B; B: DC C'AB'", '// OPTION DUMP'));
    expect(inBackground(operator).join(' ')).toContain('LOCATION 006004 - CONDITION CODE 0 - DATA');
    expect([messagesOf(operator), hasDump(operator)]).toEqual([['0S03I', '0S00I'], true]);
  });

  it('22. reports SVC 11 from a problem program', () => {
    const operator = inFreshSystem(job('SVC 11'));
    expect(inBackground(operator)[0]).toBe('0S04I ILLEGAL SVC - HEX LOCATION 006002 - SVC CODE 0B');
    expect(messagesOf(operator)).toEqual(['0S04I', '0S00I']);
  });

  it('23. reports a missing phase, and less of it from a transient', () => {
    expect(messagesOf(inFreshSystem(job('FETCH NOSUCH')))).toEqual(['0S05I', '0S00I']);
    const transient = catalogedTransient('$$BMINE', "LA 1,=CL8'$$BNONE'; SVC 2");
    expect(messagesOf(inFreshSystem(transient + job(CALL_MINE)))).toEqual(['0S06I', '0S07I']);
  });

  it('24. reports an unassigned unit, and reading past the end of the job', () => {
    const read = (unit: string) =>
      inFreshSystem(
        job(`AGAIN: EXCP C; WAIT C; B AGAIN; C: CCB ${unit},W; W: CCW 2,B,0,80; B: DS CL80`),
      );
    const unassigned = read('SYS005');
    expect(inBackground(unassigned)[0]).toContain('SYS005 NOT ASSIGNED');
    expect(messagesOf(unassigned)).toEqual(['0P71I', '0S07I']);
    expect(messagesOf(read('SYSIPT'))).toEqual(['0P72I', '0S07I']);
  });

  it('25. never dumps for CANCEL, and always for DUMP', () => {
    const outcomes = [job('CANCEL', '// OPTION DUMP'), job('DUMP')].map(inFreshSystem);
    expect(outcomes.map(messagesOf)).toEqual([['0S02I', '0S07I'], []]);
    expect(outcomes.map(hasDump)).toEqual([false, true]);
  });

  it('26. prints a PDUMP only if SYSLST is assigned, and goes on either way', () => {
    const body = "PDUMP Z,Z+255; SAY 'ON'; EOJ; Z: DC 256X'00'";
    const [listed, unlisted] = [job(body), job(body, '// ASSGN SYSLST,UA')].map(inFreshSystem);
    expect(lastStepPrint(listed).join('\n')).toMatch(/GR 0-7[^]*--SAME--/);
    expect(hasDump(unlisted)).toBe(false);
    expect([inBackground(listed), inBackground(unlisted)]).toEqual([['ON'], ['ON']]);
  });

  it("27. reports a foreground program's tape errors once", () => {
    const operator = initiating(cataloged('PROG', 'F1', tapeProgram(READ))).mount(
      0x185,
      writtenReel(),
    );
    operator.perform({ kind: 'bad-spot', deviceAddress: 0x185, block: 0, permanent: false });
    const lines = answer(
      operator,
      "assgn sys004,x'185'",
      "assgn sys005,x'186'",
      'hold f1',
      'exec prog',
    );
    expect(lines.slice(2)).toEqual([
      '0S10I',
      '1I80I',
      'F1 CH. UNIT PRE RDE WTE ERG NRC',
      'F1  1   85  000 001 000 000 000',
    ]);
    expect(answer(operator.request(), 'start f1', 'exec prog')).toEqual(['F1 TWO', '0S10I']);
  });

  it('28. answers MODE STATUS, the machine being a System/370', () => {
    expect(answer(stopped().request(), 'mode status')).toEqual([
      'AR HIR,R,0000/0008,0000/0008',
      'AR ECC,Q,M,0000/0016,0000/0008',
      'AR ECC,TH,C',
    ]);
  });
});
