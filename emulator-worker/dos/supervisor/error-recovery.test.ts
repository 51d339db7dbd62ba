import { describe, expect, it } from 'vitest';
import { TapeCommand } from '../../../shared/ccw';
import { ChannelStatus } from '../../../shared/csw';
import { fromEbcdic } from '../../../shared/ebcdic';
import { LowStorage } from '../../machine/low-storage';
import { TestOperator } from '../../operator/testing/test-operator';
import { Nucleus } from '../control-blocks/nucleus';
import { inBackground, job, numbers, run, tablesOf } from './testing/programs';
import {
  BACK_OVER_MARK,
  READ,
  READ_BACKWARD,
  REWIND,
  tapeJob,
  WRITE,
  writtenReel,
} from './testing/tapes';

const { Read, ReadBackward, Write, BackspaceBlock, ForwardSpaceBlock, EraseGap } = TapeCommand;
const RECOVERY_COMMANDS: number[] = [
  Read,
  ReadBackward,
  Write,
  BackspaceBlock,
  ForwardSpaceBlock,
  EraseGap,
];

/** The commands that reach drive 185 from now on. */
function traceOf(operator: TestOperator): number[] {
  const commands: number[] = [];
  operator.room.machine.channels.observe((event) => {
    if (event.kind !== 'ccw' || event.deviceAddress !== 0x185) return;
    if (RECOVERY_COMMANDS.includes(event.ccw.command)) commands.push(event.ccw.command);
  });
  return commands;
}

function withBadSpot(block: number, permanent: boolean): TestOperator {
  return TestOperator.withDos()
    .mount(0x185, writtenReel())
    .perform({ kind: 'bad-spot', deviceAddress: 0x185, block, permanent });
}

/** Without the statistics that follow. */
function upToStatistics(operator: TestOperator): string[] {
  const lines = inBackground(operator);
  const end = lines.findIndex((line) => /^(4E00I|1I80I)/.test(line));
  return end < 0 ? lines : lines.slice(0, end);
}

const times = (count: number, ...commands: number[]) => Array(count).fill(commands).flat();

describe('a temporary bad spot', () => {
  it('is read again after a backspace', () => {
    const operator = withBadSpot(1, false);
    const trace = traceOf(operator);
    operator.runDeck(tapeJob(READ, READ, READ));
    expect(upToStatistics(operator)).toEqual(['ONE', 'TWO', 'THREE']);
    expect(trace).toEqual([Read, ...times(3, Read, BackspaceBlock), Read, Read]);
  });

  it('is read backward again after a forward space', () => {
    const operator = withBadSpot(2, false);
    const trace = traceOf(operator);
    operator.runDeck(tapeJob(BACK_OVER_MARK, READ_BACKWARD, READ_BACKWARD));
    expect(upToStatistics(operator)).toEqual(['THREE', 'TWO']);
    expect(trace.slice(1)).toEqual([
      ...times(3, ReadBackward, ForwardSpaceBlock),
      ReadBackward,
      ReadBackward,
    ]);
  });

  it('is written beyond an erase gap', () => {
    const operator = withBadSpot(1, false);
    const trace = traceOf(operator);
    operator.runDeck(tapeJob(WRITE, WRITE, WRITE, REWIND, READ, READ, READ));
    expect(upToStatistics(operator)).toEqual(['NEW', 'NEW', 'NEW']);
    expect(trace.slice(0, 5)).toEqual([Write, Write, BackspaceBlock, EraseGap, Write]);
  });

  it('in the middle of a chain is retried from the command that failed', () => {
    const operator = withBadSpot(1, false);
    const body = `EXCP C; WAIT C; TYPE B,24; EOJ; C: CCB SYS004,W
      W: CCW 2,B,X'60',8; CCW 2,B+8,X'A0',2; CCW 0,B+10,X'60',6; CCW 2,B+16,X'20',8; B: DS CL24`;
    operator.runDeck(job(body, "// ASSGN SYS004,X'185'"));
    expect(upToStatistics(operator)).toEqual(['ONE     TWO     THREE']);
  });
});

describe('a permanent bad spot', () => {
  it('is read 101 times, and then IGNORE gives the program the block', () => {
    const operator = withBadSpot(1, true);
    const trace = traceOf(operator);
    operator.runDeck(tapeJob(READ, READ, READ));
    expect(inBackground(operator)).toEqual(['ONE', '0P11D  I  DATA CHECK SYS004=185']);
    expect(operator.latest.at(-2)).toMatch(/^ {8}CCSW=0210\w{6}0E00\w{4} SNS=08\w{10} CCB=\w{6}$/);
    expect(trace.filter((command) => command === Read)).toHaveLength(1 + 101);
    expect(inBackground(operator.type('retry'))).toEqual(['0P11D  INVALID RESPONSE']);
    expect(upToStatistics(operator.type('ignore')).slice(1)).toEqual(['THREE']);
  });

  it('cancels the job at CANCEL', () => {
    const operator = withBadSpot(2, true).runDeck(tapeJob(BACK_OVER_MARK, READ_BACKWARD));
    expect(numbers(inBackground(operator))).toEqual(['0P11D']);
    expect(numbers(upToStatistics(operator.type('cancel')))).toEqual(['0P74I']);
  });

  it.each([
    ["X'0800'", 'P', '00008810'],
    ["X'1000'", 'I', '0000B000'],
  ])('is posted to a program with option %s', (option, letter, ccb) => {
    const body = `EXCP C; WAIT C; SHOW C; EOJ; C: CCB SYS004,W,${option}; W: CCW 2,B,0,8; B: DS CL8`;
    const operator = withBadSpot(0, true).runDeck(job(body, "// ASSGN SYS004,X'185'"));
    expect(upToStatistics(operator)).toEqual([`0P11I  ${letter}  DATA CHECK SYS004=185`, ccb]);
  });

  it('is erased and passed over in writing, like any other', () => {
    const operator = withBadSpot(0, true);
    const trace = traceOf(operator);
    operator.runDeck(tapeJob(WRITE, REWIND, READ));
    expect(upToStatistics(operator)).toEqual(['NEW']);
    expect(trace).toEqual([Write, BackspaceBlock, EraseGap, Write, Read]);
  });
});

describe('other tape errors', () => {
  it('asks for a ring, and writes when it is in', () => {
    const operator = TestOperator.withDos().mount(0x185, writtenReel(), { ring: false });
    operator.runDeck(tapeJob(WRITE, REWIND, READ));
    expect(numbers(inBackground(operator))).toEqual(['0P17A']);
    operator.perform({ kind: 'ready', deviceAddress: 0x185 });
    expect(numbers(inBackground(operator))).toEqual(['0P17A']);
    operator.perform({ kind: 'set-ring', deviceAddress: 0x185, ring: true });
    expect(inBackground(operator)).toEqual(['NEW']);
  });

  it.each([READ_BACKWARD, "X'27',B", "X'2F',B"])('cancels for %s at load point', (command) => {
    const operator = TestOperator.withDos().mount(0x185, writtenReel()).runDeck(tapeJob(command));
    expect(numbers(inBackground(operator))).toEqual(['0P29I', '0P73I']);
  });

  it('cancels for a failure of the channel', () => {
    const operator = TestOperator.withDos().mount(0x185, writtenReel());
    const { storage, cpu } = operator.room.machine;
    const { escape } = cpu;
    cpu.escape = (address) => {
      if (address === Nucleus.ioEntry && storage.halfword(LowStorage.IoOldPsw + 2) === 0x185) {
        storage.setByte(LowStorage.Csw + 5, ChannelStatus.InterfaceControlCheck);
      }
      return escape?.(address) ?? false;
    };
    expect(numbers(inBackground(operator.runDeck(tapeJob(READ))))).toEqual(['0P82I']);
  });
});

describe('a device that is not ready', () => {
  it('goes on when the reel is mounted', () => {
    const operator = TestOperator.withDos().runDeck(tapeJob(READ));
    expect(inBackground(operator)).toEqual(['0P08A     INTERV REQ SYS004=185']);
    expect(inBackground(operator.mount(0x185, writtenReel()))).toEqual(['ONE']);
  });

  it('is asked about at REQUEST', () => {
    const operator = TestOperator.withDos().runDeck(tapeJob(READ)).request();
    expect(inBackground(operator)).toEqual(['AR 0P60D  I  INTERV REQ FOR BG']);
    expect(numbers(inBackground(operator.type('cancel')))).toEqual(['0P74I']);
  });

  it('offers the emergency cancel when a transient is the one that waits', () => {
    const body = "PDUMP PROG,PROG+4; SAY 'AFTER'; EOJ";
    const operator = TestOperator.withDos().runDeck(
      job(`STXIT OC,H,S; WAIT E; ${body}
      H: POST E; EXIT OC; E: DC F'0'; S: DS 9D`),
    );
    operator.perform({ kind: 'run-out-of-paper', deviceAddress: 0x00e }).interrupt();
    expect(inBackground(operator)).toEqual(['0P08A     INTERV REQ SYSLST=00E']);
    operator.request().type('ignore').request().type('ignore');
    expect(numbers(inBackground(operator))).toEqual(['1I40D']);
    operator.type('cancel bg').perform({ kind: 'ready', deviceAddress: 0x00e });
    expect(numbers(inBackground(operator))).toEqual(['0S01I']);
  });

  it('loses no card in a jam, and no line for want of paper', () => {
    const body = `STXIT OC,H,S; WAIT E
      NEXT: EXCP IN; WAIT IN; TM IN+4,1; BO DONE; EXCP OUT; WAIT OUT; B NEXT; DONE: EOJ
      H: POST E; EXIT OC; E: DC F'0'; S: DS 9D; B: DS CL80
      IN: CCB SYSIPT,R; OUT: CCB SYSLST,W; R: CCW 2,B,0,80; W: CCW 9,B,X'20',80`;
    const operator = TestOperator.withDos().runDeck(job(body).replace('/&', 'ALPHA\nBETA\n/*\n/&'));
    operator.perform({ kind: 'jam', deviceAddress: 0x00c });
    operator.perform({ kind: 'run-out-of-paper', deviceAddress: 0x00e }).interrupt();
    expect(inBackground(operator)).toEqual(['0P08A     INTERV REQ SYSIPT=00C']);
    operator.perform({ kind: 'ready', deviceAddress: 0x00c });
    expect(inBackground(operator)).toEqual(['0P08A     INTERV REQ SYSLST=00E']);
    operator.perform({ kind: 'ready', deviceAddress: 0x00e });
    expect(operator.printer).toContain('// EXEC\nALPHA\nBETA\n');
  });

  it('cancels for one that is not there', () => {
    const operator = TestOperator.withDos();
    // The standard machine grows a device for every ADD, so the PUB is made to name another.
    Object.assign(tablesOf(operator).pubOfDevice(0x187) ?? {}, { deviceAddress: 0x18f });
    operator.runDeck(tapeJob(READ).replace("X'185'", "X'18F'"));
    expect(numbers(inBackground(operator))).toEqual(['0P31I', '0P73I']);
  });
});

describe('a faulty channel program', () => {
  it('on the console is reported on the console', () => {
    const lines = run('EXCP C; WAIT C; EOJ; C: CCB SYSLOG,W; W: CCW 9,W,0,0');
    expect(lines.join()).toMatch(/0P24I .*SYSLOG=01F.*0P73I/);
  });

  it("that loops is halted by the operator's CANCEL", () => {
    const body = `EXCP C; WAIT C; C: CCB SYSLST,W; W: CCW 1,W,X'60',1; CCW 8,W,0,1`;
    const operator = TestOperator.withDos();
    operator.briefly(() => operator.runDeck(job(body))).runFor(30);
    operator.room.perform({ kind: 'request' });
    expect(numbers(inBackground(operator.type('cancel')))).toEqual(['0S01I']);
  });
});

describe('what the CCB tells', () => {
  const show = "EXCP C; WAIT C; SHOW C; SHOW C+4; SHOW B; EOJ; B: DC F'0'";

  it('channels 9 and 12, at device end', () => {
    const body = `LA 5,70; NEXT: EXCP C; WAIT C; OC ALL,C+2; BCT 5,NEXT; SHOW ALL; EOJ
      ALL: DC F'0'; C: CCB SYSLST,W,X'0400'; W: CCW X'0B',ALL,X'20',1`;
    expect(run(body)).toEqual(['84020F00']);
  });

  it('nothing but the end, for a unit that is ignored', () => {
    const body = `${show}; C: CCB SYS005,W; W: CCW 2,B,0,4`;
    expect(run(body, '// ASSGN SYS005,IGN')).toEqual(['00008000', '0C000105', '00000000']);
  });

  it('a unit check, to a program with its own error routine', () => {
    expect(run(`${show}; C: CCB SYSLST,W,X'0100'; W: CCW 2,B,0,4`)[0]).toMatch(/A100$/);
  });

  it('the sense bytes, to a program that gives an address for them', () => {
    const lines = run(`${show}; C: CCB SYSLST,W,,B; W: CCW 2,B,0,4`);
    expect(lines.slice(1)).toEqual(['02000003', '80000000']);
  });

  it.each([
    ["X'1000'", '2,B,0,4', '0P18I'],
    ["X'1000'", '9,B,0,0', '0P24I'],
    ["X'0100'", '9,B,0,0', '0P24I'],
  ])('option %s does not excuse CCW %s', (option, ccw, number) => {
    const body = `${show}; C: CCB SYSLST,W,${option}; W: CCW ${ccw}`;
    expect(numbers(run(body))).toEqual([number, '0P73I']);
  });
});

describe('the system pack', () => {
  /** Seeks to each cylinder in turn, then writes record 1 of head 3. */
  function write(cylinders: number[], before = ''): { lines: string[]; operator: TestOperator } {
    const seeks = cylinders.map((_, index) => `CCW 7,A${index},X'40',6`).join(';');
    const addresses = cylinders.map((each, index) => `A${index}: DC H'0,${each},3,0'`).join(';');
    const last = `A${cylinders.length - 1}`;
    const body = `${before}EXCP C; WAIT C; SAY 'WRITTEN'; EOJ; C: CCB SYSRES,W; W: ${seeks}
      CCW X'31',${last}+2,X'40',5; CCW 8,*-8,0,1; CCW X'1D',NEW,0,12; ${addresses}
      NEW: DC H'${cylinders.at(-1)},3',X'01000004',C'MINE'`;
    const operator = TestOperator.withDos().runDeck(job(body));
    return { lines: numbers(inBackground(operator)), operator };
  }

  it.each([
    [[1], '0P18I'],
    [[100], '0P18I'],
    [[199], '0P18I'],
    [[170, 100], '0P17I'],
  ])('refuses a write after seeks to %j', (cylinders, number) => {
    expect(write(cylinders).lines).toEqual([number, '0P73I']);
  });

  it("takes one in the users' cylinders", () => {
    const { lines, operator } = write([170]);
    expect(lines).toEqual(['WRITTEN']);
    const records = operator.packOn(0x190).track(170, 3).records;
    expect(fromEbcdic(records[1].data)).toBe('MINE');
  });

  it('takes one anywhere after $$BSYSWR, until the step ends', () => {
    const { lines, operator } = write([119], "LA 1,=CL8'$$BSYSWR'; SR 0,0; SVC 2; ");
    expect(lines).toEqual(['WRITTEN']);
    expect(tablesOf(operator).background.pib.sysresWritable).toBe(false);
  });
});
