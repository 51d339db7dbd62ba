import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../operator/testing/test-operator';
import { SystemTables } from '../control-blocks/system-tables';

const SET = 'set date=06/15/75,clock=09/00/00';

const loaded = () => new TestOperator().play('## LOAD 190');

describe('the IPL dialogue', () => {
  it('is silent until REQUEST, and has no prefix until it is complete', () => {
    const operator = loaded();
    expect(operator.console).toEqual([]);
    expect(operator.request().type(SET).console).toEqual([
      '0I10A GIVE IPL CONTROL STATEMENTS',
      `<<${SET}>>`,
      '0I20I DOS IPL COMPLETE',
      'BG 1I00A  READY FOR COMMUNICATIONS.',
      'BG',
    ]);
  });

  it.each([
    ['hello', '0I11I'],
    ['', '0I18A'],
    ['set date=06/15/75', '0I11I'],
    ['set date=6/15/75,clock=09/00/00', '0I11I'],
    ['set date=06/15/75,clock=24/00/00', '0I11I'],
    ["add x'00e',1403", '0I15I'],
    ["add x'188',9999", '0I11I'],
    ["add x'788',2400t9", '0I11I'],
    ["add x'188',2400t9,x'90'", '0I11I'],
    ["del x'2ff'", '0I12I'],
    ["del x'190'", '0I11I'],
  ])('answers %j with %s', (line, number) => {
    expect(loaded().request().type(line).latest[0]).toMatch(number);
  });

  it('keeps the standard assignments on their devices when others are added and deleted', () => {
    const iplStatements = ["add x'009',2501", "del x'00d'", "add x'280',2400t7,x'68'"];
    const operator = TestOperator.withDos({ iplStatements }).type("assgn sys004,x'280'");
    expect(operator.type('listio units').latest).toEqual(
      expect.arrayContaining([
        'BG   0     09             * UA *',
        'BG   0     0C             SYSRDR',
        'BG   0     0E             SYSLST',
        'BG   1     90             SYSRES',
        'BG   2     80      BG     SYS004           68',
      ]),
    );
    expect(operator.type('listio syspch').latest).toContain('BG  SYSPCH             ** UA **');
  });

  it('says when the table of devices is full', () => {
    const operator = loaded().request();
    for (let unit = 10; unit < 27; unit++) operator.type(`add x'2${unit}',2400t9`);
    expect(operator.console.join()).not.toContain('0I13I');
    expect(operator.type("add x'227',2400t9").latest[0]).toMatch('0I13I');
  });

  it('takes its statements from cards after INTERRUPT, and goes on to the jobs', () => {
    const operator = loaded().feed('SET DATE=03/01/76,CLOCK=23/59/00\n// JOB A\n/&').interrupt();
    expect(operator.console.slice(0, 2)).toEqual(['0I20I DOS IPL COMPLETE', 'BG // JOB A']);
    expect(operator.console[2]).toMatch('23.59.0');
    expect(new SystemTables(operator.storage).background.comreg.dayOfYear).toBe('061');
  });
});
