import { describe, expect, it } from 'vitest';
import { INDEXED_LABELS, ON_DISK, ON_TAPE, runFiles, TAPE_DRIVE } from '../../testing/file-jobs';
import { textOf } from '../../../iocs/testing/tape-jobs';

describe('a message', () => {
  it('names the file and the key, and is folded between its words', () => {
    const { lines } = runFiles(
      `DCL NEW FILE KEYED ENV(${ON_DISK} INDEXED F(8) KEYLENGTH(3)), R CHAR(8);
       OPEN FILE(SYSPRINT) LINESIZE(50);
       DO I = 1, 2; WRITE FILE(NEW) FROM(R) KEYFROM('ABC'); END;`,
      { control: INDEXED_LABELS },
    );
    expect(lines.slice(0, 3)).toEqual([
      "IBM162I 'ONCODE'=0052 'KEY' CONDITION RAISED",
      'BECAUSE THE KEY IS ALREADY IN USE',
      "('ONFILE'= NEW) ('ONKEY'= 'ABC')",
    ]);
  });

  it('opens SYSPRINT, wherever that is', () => {
    const { operator, loaded } = runFiles(
      `DCL SYSPRINT FILE PRINT ENV(${ON_TAPE} U(121)); SIGNAL ERROR; PUT LIST('NEVER');`,
      { control: '// TLBL SYSPRIN' },
    );
    expect(textOf(operator.reelOn(TAPE_DRIVE))).toContainEqual(expect.stringMatching(/^1IBM280I/));
    expect(loaded).toEqual(expect.arrayContaining(['EDO', 'STU']));
  });

  it('leaves the trace of SNAP off the console', () => {
    const { operator } = runFiles('ON ERROR SNAP SYSTEM; BEGIN; SIGNAL ERROR; END;');
    expect(operator.latest.filter((line) => /CONDITION|STATEMENT/.test(line))).toEqual([
      "BG IBM280I TEST 'ONCODE'=0009 'ERROR' CONDITION RAISED BY SIGNAL STATEMENT",
      expect.stringMatching(/IN STATEMENT 4 .* IN PROCEDURE WITH ENTRY TEST$/),
    ]);
  });
});
