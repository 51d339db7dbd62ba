import { describe, expect, it } from 'vitest';
import { runFiles } from '../../testing/file-jobs';

const headings = (lines: string[]) =>
  lines.flatMap((line) => /^\* \* \* (.*) \* \* \*$/.exec(line)?.[1] ?? []);

describe('PLIDUMP', () => {
  it('takes its options in either case, and passes over what is none', () => {
    const { lines, loaded } = runFiles(`DCL O CHAR(7) INIT('NT NR ?');
      UNSPEC(SUBSTR(O, 1, 1)) = '10010101'B; CALL PLIDUMP(O);`);
    expect(headings(lines)).toEqual(['NO FILE IS OPEN', 'END OF PL/I DUMP']);
    expect(loaded).not.toContain('KTR');
  });

  it('shows the condition in hand, and a buffer in the character set that is asked for', () => {
    const { lines } = runFiles(
      `ON CONVERSION BEGIN; CALL PLIDUMP('NR'); CALL PLIDUMP('NTNRND60S'); END; GET LIST(I);`,
      { data: '1%3' },
    );
    expect(lines.map((line) => line.replace(/^IN STATEMENT.*? IN /, ''))).toEqual(
      expect.arrayContaining([
        'A CONVERSION ON-UNIT',
        'THE CONVERSION CONDITION WAS RAISED, WITH ONCODE 613',
        "ONSOURCE = '1%3'",
        "ONCHAR = '%'",
        'PROCEDURE WITH ENTRY TEST',
      ]),
    );
    expect(lines.filter((line) => /^(BUFFER|OPENED)/.test(line))).toEqual([
      'OPENED BY IBMDOPS, TRANSMITTER IBMDSTI',
      'BUFFER: 1.3',
      'BUFFER: 1%3',
    ]);
  });

  it('has the variables in its hexadecimal part, on numbered pages', () => {
    const { lines } = runFiles(`DCL S CHAR(80) INIT((10)'FINDTHIS'); CALL PLIDUMP('NTNFNRH');`);
    const stack = lines.slice(lines.indexOf('TCA AND LIFO STORAGE'));
    expect(stack).toContainEqual(expect.stringMatching(/^\w{6} (\w{8} ){8}.*FINDTHIS/));
    const pages = lines.flatMap((line) => /PL\/I DUMP.*PAGE (\d+)$/.exec(line)?.[1] ?? []);
    expect(pages.slice(0, 2)).toEqual(['1', '2']);
  });

  it('says where the chain of DSAs is broken', () => {
    const assembler = [
      'SPOIL    CSECT',
      '         XC    72(4,13),72(13)',
      '         BR    14',
      '         END',
    ];
    const { lines } = runFiles("DCL SPOIL ENTRY; BEGIN; CALL SPOIL; CALL PLIDUMP('NFNRS'); END;", {
      assembler: assembler.join('\n'),
    });
    expect(lines.slice(2, 5)).toEqual([
      expect.stringMatching(/^THE BACK CHAIN OF THE DSA AT \w{6} IS ZERO$/),
      expect.stringMatching(/IN A BEGIN BLOCK$/),
      '* * * END OF PL/I DUMP * * *',
    ]);
  });

  it("gives DOS's own dump for Q, and goes on", () => {
    const { lines, operator, loaded } = runFiles("CALL PLIDUMP('Q'); PUT LIST('AFTER');");
    expect(operator.dosEvents).toContainEqual(expect.objectContaining({ phase: '$$BPDUMP' }));
    expect([lines.at(-1), loaded.includes('KDT')]).toEqual(['AFTER', false]);
  });
});

describe('the FLOW table', () => {
  it('keeps only the last transfers, the oldest first', () => {
    const { lines } = runFiles(
      `ON ERROR CALL PLIDUMP('NFNRS');
       A: N = 1; GOTO C;
       B: SIGNAL ERROR;
       C: DO I = 1 TO 9; N = N + 1; END;
       GOTO B;`,
      { process: 'FLOW(3)' },
    );
    const table = lines.slice(lines.indexOf('* * * FLOW TABLE * * *') + 1, -1);
    expect(table).toEqual(['8 TO 7', '9 TO 5', "5 TO 2 IN ON 'ERROR'"]);
  });
});
