import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../operator/testing/test-operator';
import {
  cataloged,
  job,
  lastStepPrint,
  numbers,
  run,
  said,
  stopped,
  tablesOf,
} from './testing/programs';

/** Two save areas, which start with the subtasks' names, and four ECBs. */
const AREAS = `DS 0D; S1: DC CL8'ONE',14D'0'; S2: DC CL8'TWO',14D'0'
  E1: DC F'0'; E2: DC F'0'; GO: DC F'0'; NEVER: DC F'0'`;

describe('subtasks', () => {
  it.each(['ATTACH SUB,SAVE=S1,ECB=E1', 'LA 3,SUB; LA 4,S1; LA 5,E1; ATTACH (3),SAVE=(4),ECB=(5)'])(
    '%s runs one ahead of the main task, and posts its end',
    (attach) => {
      const body = `${attach}; SAY 'MAIN'; WAIT E1; SHOW E1; EOJ; SUB: SAY 'SUB'; DETACH; ${AREAS}`;
      expect(run(body)).toEqual(['SUB', 'MAIN', '00008000']);
    },
  );

  it('ends one with EOJ, or from the main task with DETACH', () => {
    const body = `ATTACH A,SAVE=S1,ECB=E1; ATTACH B,SAVE=S2,ECB=E2
      WAIT E1; DETACH SAVE=S2; WAIT E2; SAY 'BOTH'; EOJ
      A: EOJ; B: WAIT NEVER; ${AREAS}`;
    expect(run(body)).toEqual(['BOTH']);
  });

  it('has nine, and says when none is left', () => {
    const body = `LA 4,MANY; SR 5,5
      MORE: ATTACH SUB,SAVE=(4); LTR 1,1; BM FULL; LA 4,120(4); LA 5,1(5); B MORE
      FULL: SHOW (5); POST GO; SETIME 30,T; WAIT T; EOJ
      SUB: WAIT GO; DETACH; T: TECB; LTORG; ${AREAS}; MANY: DS 150D`;
    expect(run(body)).toEqual(['00000009']);
  });

  it.each(['WAITM E1,E2', 'WAITM LIST', 'LA 1,LIST; WAITM (1)'])(
    '%s finds the one posted',
    (wait) => {
      const body = `ATTACH SUB,SAVE=S1; ${wait}; S 1,=A(E1); SHOW (1); SAY 'END'; EOJ
      SUB: SAY 'SUB'; LA 3,E2; POST (3); DETACH; LIST: DC A(E1,E2),X'FF'; ${AREAS}`;
      expect(run(body)).toEqual(['SUB', '00000004', 'END']);
    },
  );

  it('keeps a resource for one task at a time', () => {
    const body = `ENQ R; ATTACH SUB,SAVE=S1,ECB=E1; SAY 'MAIN HAS IT'; DEQ R; WAIT E1; EOJ
      SUB: LA 3,R; ENQ (3); SAY 'SUB HAS IT'; DEQ (3); DETACH; R: RCB; ${AREAS}`;
    expect(run(body)).toEqual(['MAIN HAS IT', 'SUB HAS IT']);
  });

  it('cancels the task that asks for a resource which an ended one kept', () => {
    const body = `ATTACH SUB,SAVE=S1,ECB=E1; WAIT E1; ENQ R; EOJ; SUB: ENQ R; DETACH; R: RCB; ${AREAS}`;
    expect(numbers(run(body))).toEqual(['0S13I']);
  });

  it('cancels a failing subtask alone', () => {
    const body = `ATTACH SUB,SAVE=S1,ECB=E1; WAIT E1; SHOW E1; EOJ; SUB: DC H'0'; ${AREAS}`;
    expect(run(body).slice(2)).toEqual(['0S00I SUB ONE      CANCELED', '0000C000']);
  });

  it("lets a subtask share the main task's AB routine", () => {
    const body = `STXIT AB,H,AB1; ATTACH SUB,SAVE=S1,ECB=E1,ABSAVE=AB2; WAIT E1; SHOW AB2; EOJ
      SUB: DC H'0'; H: SHOW (0); DETACH; AB1: DS 9D; AB2: DS 9D; ${AREAS}`;
    expect(run(body)).toEqual(['00000020', 'FF150001']);
  });

  it('gives no privilege to a subtask whose save area has been overwritten', () => {
    const body = `ATTACH SUB,SAVE=S1,ECB=E1; XC S1+8(2),S1+8; POST GO; WAIT E1; EOJ
      SUB: WAIT GO; SSM *; DETACH; ${AREAS}`;
    expect(run(body)[1]).toContain('PRIVILEGED OPERATION');
  });

  it.each([
    ['EOJ', 'WAIT NEVER', ['0S12I SUB ONE'], 0],
    ['CANCEL', 'WAIT NEVER', ['0S12I SUB ONE', '0S02I JOB TEST'], 1],
    ['DUMP', 'WAIT NEVER', ['0S12I SUB ONE'], 1],
    ['WAIT NEVER', 'CANCEL ALL', ['0S02I SUB ONE', '0S14I JOB TEST'], 1],
    ['WAIT NEVER', 'ATTACH SUB,SAVE=S2', ['0S04I ILLEGAL SVC', '0S00I SUB ONE'], 1],
  ])('main task %s, subtask %s', (main, sub, messages, dumps) => {
    const body = `ATTACH SUB,SAVE=S1; ${main}; SUB: ${sub}; ${AREAS}`;
    const operator = TestOperator.withDos().runDeck(job(body, '// OPTION DUMP'));
    expect(said(operator).map((line) => /\d\w{4} \w+ \w+/.exec(line)?.[0])).toEqual(messages);
    expect(lastStepPrint(operator).filter((line) => line.includes('GR 0-7'))).toHaveLength(dumps);
  });
});

describe('track hold', () => {
  const DISK = "// ASSGN SYS004,X'191'";
  const BLOCKS = `C1: CCB SYS004,SEEK; C2: CCB SYS004,SEEK; C3: CCB SYS004,NOOP
    SEEK: CCW 7,TRACK,0,6; NOOP: CCW 3,TRACK,X'20',1; TRACK: DC H'0,5,1'; ${AREAS}`;

  it('keeps a second holder waiting until every hold is freed', () => {
    const body = `HOLD C1; WAIT C1; HOLD C1; WAIT C1; ATTACH SUB,SAVE=S1,ECB=E1
      FREE C1; SAY 'STILL HELD'; FREE C1; WAIT E1; EOJ
      SUB: HOLD C2; WAIT C2; SAY 'MINE'; DETACH; ${BLOCKS}`;
    const operator = TestOperator.withDos().runDeck(job(body, DISK));
    expect(said(operator)).toEqual(['BG STILL HELD', 'BG MINE']);
    expect(tablesOf(operator).heldTracks.filter(({ holder }) => holder)).toEqual([]);
  });

  it.each([
    ['FREE C1', '0S04I'],
    ['HOLD C3', '0P79I'],
  ])('cancels for %s alone', (body, number) => {
    expect(numbers(run(`${body}; EOJ; ${BLOCKS}`, DISK))[0]).toBe(number);
  });
});

describe('three partitions', () => {
  const start = (operator: TestOperator, area: string, ...commands: string[]) =>
    operator.request().type(`start ${area}`, ...commands);

  it('get the CPU in the order F1, F2, BG', () => {
    // Each waits until a byte of low storage, which the test sets, lets it count for a while.
    const body = `SAY 'UP'; POLL: EXCP C; WAIT C; CLI 4,0; BE POLL
      L 5,=F'200000'; BCT 5,*; SAY 'DONE'; EOJ; C: CCB SYSRES,W; W: CCW X'1A',HOME,0,5; HOME: DS CL5`;
    const operator = stopped(
      ...(['BG', 'F2', 'F1'] as const).map((id) => cataloged(`P${id}`, id, body)),
    );
    const { room } = operator;
    const press = (...lines: string[]) => {
      room.perform({ kind: 'request' });
      for (const text of lines) {
        operator.runFor(5);
        room.perform({ kind: 'type', text });
        room.perform({ kind: 'end' });
      }
      operator.runFor(3);
    };
    press('start', '// exec pbg');
    press('start f2', 'exec pf2');
    press('start f1', 'exec pf1');
    operator.storage.setByte(4, 1);
    expect(operator.run().console.filter((line) => line.endsWith('DONE'))).toEqual([
      'F1 DONE',
      'F2 DONE',
      'BG DONE',
    ]);
  });

  it.each([
    ['F1', '6000'],
    ['F1', '60100'],
    ['F2', '70100'],
    ['F2', '200'],
  ] as const)('%s may look at %s, but not store there', (area, address) => {
    const body = `L 5,=A(X'${address}'); L 6,0(5); SAY 'SEEN'; ST 6,0(5); EOJ`;
    const operator = start(stopped(cataloged('POKE', area, body)), area, 'exec poke');
    expect(said(operator)[0]).toBe(`${area} SEEN`);
    expect(said(operator)[2]).toContain('PROTECTION EXCEPTION');
  });

  it("cannot use another's storage by way of the supervisor or a channel", () => {
    const read = `EXCP C; WAIT C; EOJ; C: CCB SYSRES,W; W: CCW 4,X'70100',X'20',1`;
    expect(numbers(run(read))).toEqual(['0P25I', '0P73I']);
    expect(numbers(run("L 1,=A(X'70100'); POST (1); EOJ"))).toEqual(['0P77I']);
  });

  it('interleave their I/O and their console lines', () => {
    const body = `SAY 'UP'; LA 5,40
      NEXT: EXCP C; WAIT C; SAY 'BLOCK'; BCT 5,NEXT; EOJ
      C: CCB SYS001,W; W: CCW 1,PROG,X'20',4000`;
    const operator = stopped(cataloged('PBG', 'BG', body), cataloged('PF1', 'F1', body));
    operator.mount(0x180).mount(0x181);
    // The background waits at its first write, until its drive is made ready again.
    operator.perform({ kind: 'not-ready', deviceAddress: 0x180 });
    operator.request().type('start', "assgn sys001,x'180'", '// exec pbg');
    operator.request().type('ignore', 'start f1', "assgn sys001,x'181'");

    const drives: number[] = [];
    operator.room.machine.channels.observe((event) => {
      if (event.kind === 'ccw' && event.ccw.count === 4000) drives.push(event.deviceAddress);
    });
    operator.briefly(() => operator.type('exec pf1'));
    operator.room.perform({ kind: 'ready', deviceAddress: 0x180 });
    const areas = said(operator.run()).filter((line) => line.endsWith('BLOCK'));

    const changes = (list: unknown[]) => list.filter((each, at) => at > 0 && each !== list[at - 1]);
    expect(changes(areas).length).toBeGreaterThan(60);
    expect(changes(drives).length).toBeGreaterThan(60);
    expect([areas.length, drives.length]).toEqual([80, 80]);
  });
});
