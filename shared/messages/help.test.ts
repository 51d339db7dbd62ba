import { describe, expect, it } from 'vitest';
import { explainLine } from './help';

function helpOn(sheet: string, index: number) {
  const lines = sheet.split('\n').map((line) => {
    const [, system = line, operator] = /^(.*?)<<(.*)>>$/.exec(line) ?? [];
    return { system, operator };
  });
  return explainLine(lines, index);
}

const WRONG_REEL = `BG 222222
   4112A VOL SERIAL NO. ERROR  TLBL=111111 TAPEIN    SYS004=185
BG <<retry>>
BG 4112A INVALID RESPONSE
BG <<ignore>>`;

describe('the help on a line', () => {
  it.each([0, 1, 3])('tells of the wrong reel from line %i of its message', (index) => {
    expect(helpOn(WRONG_REEL, index)).toMatchObject({
      number: '4112A',
      index: 1,
      thisTime: 'Wanted serial 111111, found 222222 on drive 185.',
    });
  });

  it('says what a reply did', () => {
    expect(helpOn(WRONG_REEL, 4)).toMatchObject({
      title: 'You typed IGNORE',
      text: expect.stringMatching(/^A reply to 4112A. Uses this reel/),
    });
  });

  it.each([
    [
      'BG HDR1PAYROLL.MASTER   11111100010001000101 75001 993650000000DOS/TOS/360\n   4119A FILE UNEXPIRED                    TAPEOUT   SYS004=185',
      'Drive 185 holds PAYROLL.MASTER, to be kept until day 365 of year 99.',
    ],
    [
      'BG DTF=000003   LBL=000005\n   4131D BLOCK COUNT ERROR                 TAPEIN    SYS004=185',
      'The program counted 000003 blocks on drive 185; the label says 000005.',
    ],
    [
      "BG // ASSGN SYS004,X'2FF'\nBG 1A54D  DEVICE NOT SPECIFIED.",
      "Field 4, X'2FF', is at fault in: // ASSGN SYS004,X'2FF'",
    ],
    [
      'BG <<set date=13/45/75>>\nBG 1S03D  INVALID STATEMENT.',
      'Field 3, 13/45/75, is at fault in: set date=13/45/75',
    ],
    [
      'BG 0P08A     INTERV REQ SYS004=185\n        CCSW=0700001CC002000050 SNS=4022000000C0 CCB=001CA0',
      'The device is 185, which the program knows as SYS004.',
    ],
  ])('fills in the values of %j', (sheet, thisTime) => {
    expect(helpOn(sheet, 1)).toMatchObject({ thisTime });
  });

  it.each([
    [
      'BG 0002\n   4116A VOLUME SEQ NO. ERROR              TAPEIN    SYS004=185',
      /reel number 0002/,
    ],
    ['BG\nBG 4884D NEED PROTECT RING         SYS004=185', /drive 185 has no ring/],
    ['BG\nBG 4881I NO TLBL FOUND     TAPEIN  SYS004=185', /named TAPEIN/],
    ['BG\nBG 0P18I  C  COMM REJCT SYSLST=00E', /device is 00E/],
  ])("understands TOS's wording in %j", (sheet, thisTime) => {
    expect(helpOn(sheet, 1)).toMatchObject({ thisTime: expect.stringMatching(thisTime) });
  });

  it("knows a PL/I program's error, from its second line too", () => {
    const sheet =
      "BG IBM301I PAYROLL 'ONCODE'=0320 'ZERODIVIDE' CONDITION RAISED\n   IN STATEMENT 4";
    expect(helpOn(sheet, 1)).toMatchObject({ index: 0, entry: { number: 'IBM301I' } });
  });

  it('leaves out what it cannot tell, and makes nothing up for an unknown number', () => {
    expect(helpOn('BG 4112A VOL SERIAL NO. ERROR', 0)).toMatchObject({ thisTime: undefined });
    expect(helpOn('0I03A SPECIFY SUPERVISOR NAME', 0)).toMatchObject({
      cause: expect.stringContaining('Its A asks for an action'),
    });
  });

  it.each([
    ['BG // JOB PAYROLL', 'Job PAYROLL begins'],
    ['BG EOJ PAYROLL', 'End of job PAYROLL'],
    ['   09.00.41,DURATION 00.00.36', 'The time of day'],
    ['AR  F2     64K    458751', 'The map of storage'],
    ['BG <<>>', 'You pressed END alone'],
    ['BG HELLO FROM THE MACHINE ROOM', 'A line with no message number'],
  ])('knows %j', (line, title) => {
    expect(helpOn(line, 0)).toMatchObject({ title });
  });
});
