import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { parseLabel } from '../../../../shared/tape-labels';
import { newReel } from '../../../media/new-reel';
import { Reel } from '../../../media/reel';
import type { TestOperator } from '../../../operator/testing/test-operator';
import {
  dataOn,
  job,
  messagesOf,
  reelOf,
  runSample,
  textsOn,
  TM,
  withReels,
} from '../testing/tape-jobs';

const UNLABELLED = '// UPSI 10101';
const assign = (input: string, output: string) => [
  `// ASSGN SYS004,X'${input}'`,
  `// ASSGN SYS005,X'${output}'`,
];
const cdtp = (...cards: string[]) =>
  job(UNLABELLED, ...assign('00C', '180'), '// EXEC CDTP', ...cards, '/*');
const tppr = (...cards: string[]) =>
  job(UNLABELLED, ...assign('180', '00E'), '// EXEC TPPR', ...cards, '// END');
const tptp = (...cards: string[]) =>
  job(UNLABELLED, ...assign('180', '181'), '// EXEC TPTP', ...cards, '// END');
const intt = (...cards: string[]) =>
  job("// ASSGN SYS000,X'180'", "// ASSGN SYS001,X'181'", '// EXEC INTT', ...cards, '/*');
const isReady = (operator: TestOperator, drive: number) =>
  operator.room.device(drive, 'tape').isReady;
const withLength = (...bytes: number[]) => [0, bytes.length + 4, 0, 0, ...bytes];
const variable = (...records: string[]) =>
  Uint8Array.from(withLength(...records.flatMap((text) => withLength(...toEbcdic(text)))));

describe('the sample', () => {
  it('labels two reels, loads one, copies it, lists it and displays it', () => {
    const operator = runSample('tape-utilities');
    expect(messagesOf(operator)).toEqual([]);
    const copy = operator.reelOn(0x181);
    expect(dataOn(copy).map(({ length }) => length)).toEqual([80, 80, 480, 80]);
    expect(textsOn(copy)[5]).toMatch(/^EOF1PARTS.COPY +500002.*000001/);
    expect(operator.printer).toMatch(
      /\fPART {3}DESCRIPTION +STOCK\n\n1001 {3}RIBBON, 1403 +00024\n/,
    );
    expect(operator.printer).toMatch(/^ {18}6 F1F0F0F6D9C5/m);
    expect(operator.printer).toContain(
      'INPUT BLOCKS PROCESSED  000006\nNUMBER OF OUTPUT BLOCKS PROCESSED 000003\nEND OF JOB',
    );
  });
});

describe('INTT', () => {
  it('labels each reel with the next serial, and unloads it', () => {
    const operator = withReels(new Reel(), reelOf('OLD', TM)).runDeck(
      intt('// INTT SERIAL=(AB0099),CODE=(J SMITH)'),
    );
    expect(operator.reelOn(0x180).blocks).toEqual(
      newReel({ serial: 'AB0099', owner: 'J SMITH' }).blocks,
    );
    expect(textsOn(operator.reelOn(0x181))[0]).toMatch(/^VOL1AB01000/);
    expect(isReady(operator, 0x181)).toBe(false);
  });

  it('takes labels from cards, in ASCII too', () => {
    const deck = intt(
      '// INTT CARD,A,REWIND',
      'VOL1FIRST',
      '// END',
      'VOL1SECOND',
      'VOL2MORE',
      '// END',
    );
    const operator = withReels(new Reel(), new Reel()).runDeck(deck);
    const labels = dataOn(operator.reelOn(0x181)).map((block) => parseLabel(block)!);
    expect(labels.map(({ identifier, code }) => identifier + code)).toEqual([
      'VOL1ascii',
      'VOL2ascii',
      'HDR1ascii',
    ]);
    expect([labels[0].fields.serial, isReady(operator, 0x181)]).toEqual(['SECOND', true]);
  });
});

describe('CDTP', () => {
  it.each([[['// END']], [[]]])('copies card for card after %j', (statements) => {
    const operator = withReels(newReel()).runDeck(cdtp(...statements, 'ONE', 'TWO'));
    expect(textsOn(operator.reelOn(0x180))).toEqual(['ONE', 'TWO', TM, TM]);
    expect([messagesOf(operator), isReady(operator, 0x180)]).toEqual([[], false]);
  });

  it('leads with a tape mark, starts at a later card and checks the sequence', () => {
    const deck = cdtp('// UCT TR,FF,A=(2,2),B=(2,4),R2,Q=(2,1)', '// END', 'A1', 'B2', 'C4', 'D3');
    const operator = withReels(newReel()).runDeck(deck.replace(UNLABELLED, '// UPSI 001'));
    expect(textsOn(operator.reelOn(0x180))).toEqual([TM, 'B2C4', 'D3', TM, TM]);
    expect(operator.printer.match(/CARD SEQUENCE ERROR.*/g)).toEqual([
      'CARD SEQUENCE ERROR, CURRENT 3, PREVIOUS 4',
    ]);
  });

  it('packs a field, which TPPR unpacks', () => {
    const operator = withReels(newReel());
    operator.runDeck(
      cdtp('// UCT TF,FF,A=(80,80),B=(7,7),OR', '// FS 1,2,6/3,(P,5,4),1', '// END', 'AB1234N'),
    );
    expect(hexBytes(dataOn(operator.reelOn(0x180))[0])).toBe('0012345D40C1C2');
    operator
      .runDeck(tppr('// UTP TLF,FF,A=(7,7),B=(120)', '// FS 1,(U,4,8),1', '// FS 6,(X,2),11'))
      .type('y');
    expect(operator.printer).toMatch(/^0001234N {2}C1C2$/m);
  });

  it("gets OPEN's messages for a wrong reel, and goes on to an alternate", () => {
    const cards = Array.from({ length: 20 }, (_, index) => `CARD ${index}`);
    const reels = [newReel({ serial: 'FIRST1', feet: 1 }), newReel({ serial: 'SECOND' })];
    const operator = withReels(newReel({ serial: 'WRONG' }), reels[1]);
    const output = [
      ...assign('00C', '180'),
      "// ASSGN SYS005,X'181',ALT",
      "// TLBL UOUT,'CARDS',,FIRST1",
    ];
    operator.runDeck(job(...output, '// EXEC CDTP', '// END', ...cards, '/*'));
    expect(messagesOf(operator)[0]).toMatch(/^4112A .* UOUT +SYS005=180/);
    operator.mount(0x180, reels[0]).type('newtap');
    expect(textsOn(reels[0]).some((text) => text.startsWith('EOV1'))).toBe(true);

    operator.mount(0x180, reels[0]).mount(0x181, reels[1]);
    const input = ["// ASSGN SYS004,X'180'", "// ASSGN SYS004,X'181',ALT", "// TLBL UIN,'CARDS'"];
    operator.runDeck(job(...input, '// EXEC TPPR', '// UTP TL,FF,A=(80,80),B=(120)', '// END'));
    expect(operator.printer).toContain(`${cards.join('\n')}\n END OF DATA`);
  });
});

describe('TPPR', () => {
  it('displays any block in hexadecimal, if it is not told otherwise', () => {
    const operator = withReels(reelOf('A'.repeat(60), 'BC', TM))
      .runDeck(tppr())
      .type('what', 'y');
    expect(messagesOf(operator)).toEqual(['8001D IS IT EOF', '8001D IS IT EOF']);
    expect(operator.printer).toContain(
      [
        '\f BL SZ  BL NO  RC NO....5....1....5....2....5....3....5....4....5....5....5....6....5....7....5....8....5....9....5....0',
        '',
        `      60     1    1 ${'C1'.repeat(50)}`,
        `                    ${'C1'.repeat(10)}`,
        '       2     2    2 C2C3',
      ].join('\n'),
    );
  });

  it('remarks on blocks of the wrong length', () => {
    const operator = withReels(reelOf('AAABBBC', 'DDDE', TM))
      .runDeck(tppr('// UTP TL,FF,A=(3,6),B=(120)'))
      .type('y');
    expect(operator.printer.match(/^BLOCK NO.*|^[A-E]{1,3}$/gm) ?? []).toEqual([
      'BLOCK NO. 000001, INPUT AREA OVERFLOW',
      'AAA',
      'BBB',
      'BLOCK NO. 000002, INPUT AREA UNDERFLOW',
      'BLOCK NO. 000002, RCD. NO. 02, RECORD AND REMAINDER OF BLOCK DROPPED',
      'DDD',
    ]);
  });

  it('spaces, heads and numbers the pages of a list of variable records', () => {
    const blocks = Array.from({ length: 15 }, () => variable('ONE', 'TWO'));
    const operator = withReels(reelOf(...blocks, TM))
      .runDeck(tppr('// UTP TL,FV,A=(99),B=(132),S2', '// H1 Title'))
      .type('y');
    const pages = operator.printer
      .split('\f')
      .filter((page) => page.startsWith('Title\n\nONE\n\nTWO'));
    expect(pages.map((page) => /PAGE +\d+/.exec(page)?.[0])).toEqual(['PAGE  1', 'PAGE  2']);
    expect(pages.join('').match(/ONE|TWO/g)).toHaveLength(30);
  });
});

describe('TPTP', () => {
  it('copies blocks of any length, from as many reels as the operator says', () => {
    const operator = withReels(reelOf(TM, 'X'.repeat(20000), 'Y', TM), newReel())
      .runDeck(tptp())
      .type('n');
    operator.mount(0x180, reelOf('Z', TM)).type('newtap', 'y');
    expect(textsOn(operator.reelOn(0x181))).toEqual(['X'.repeat(20000), 'Y', 'Z', TM, TM]);
  });

  it('reblocks variable records', () => {
    const operator = withReels(reelOf(variable('A'), variable('BB', 'CCC'), TM), newReel());
    operator.runDeck(tptp('// UTT TR,FV,A=(40),B=(16)')).type('y');
    expect(dataOn(operator.reelOn(0x181))).toEqual([variable('A', 'BB'), variable('CCC')]);
  });

  it('leaves both tapes in place for the next file', () => {
    const copy = tptp('// UTT TC,FU,A=(80),B=(80),IN,ON');
    const operator = withReels(reelOf('ONE', TM, 'TWO', TM, TM), newReel())
      .runDeck(copy + copy)
      .type('y', 'y');
    expect(textsOn(operator.reelOn(0x181))).toEqual(['ONE', TM, 'TWO', TM, TM]);
  });

  it('cancels at a record that is too long for the output block', () => {
    const operator = withReels(reelOf(variable('TOO LONG'), TM), newReel()).runDeck(
      tptp('// UTT TR,FV,A=(40),B=(12)'),
    );
    expect(messagesOf(operator)[0]).toBe('8U18I BLOCK NO. 000001, OUTPUT AREA OVERFLOW');
  });
});

describe('a faulty job', () => {
  const FAULTS: [string, string][] = [
    ['8U01I', cdtp('// UCT TC,FF,A=(80,80),B=(80,80)', 'DATA')],
    ['8U02I', tptp('// WHAT')],
    ['8U02I', tptp('// H1 NOT A PRINTER')],
    ['8U03I', tptp('// UCT TC,FF,A=(80,80),B=(80,80)')],
    [
      '8U04I INVALID FORMAT. UTILITY MODIFIER CARD, IZ',
      tptp('// UTT TC,FF,A=(80,80),B=(80,80),IZ'),
    ],
    ['8U04I', cdtp('// UCT TC,FF,A=(80,80),B=(80,80),Q=(79,3)', '// END')],
    ['8U05I UTILITY MODIFIER CARD HAS NO B', tptp('// UTT TC,FF,A=(80,80)')],
    ['8U06I', tptp('// UTT TR,FF,A=(80,150),B=(80,80)')],
    ['8U06I', tptp('// UTT TR,FF,A=(0,80),B=(80,80)')],
    ['8U07I', tptp('// UTT TC,FF,A=(80,160),B=(80,240)')],
    ['8U07I', tppr('// UTP TL,FF,A=(80,80),B=(80)')],
    ['8U08I', tppr('// UTP TL,FU,A=(80),B=(120)')],
    ['8U09I', tptp('// UTT TR,FF,A=(80,160),B=(40,160)')],
    ['8U10I', tptp('// UTT TF,FF,A=(80,80),B=(80,80)')],
    ['8U11I', tptp('// FS 1,2,3')],
    ['8U12I', tptp('// UTT TF,FF,A=(80,80),B=(80,80)', '// FS 0,1,1')],
    ['8U13I', tptp('// UTT TF,FF,A=(80,80),B=(80,80)', '// FS 1,2,1/1,(X,41),1')],
    ['8U14I SYS004 IS NOT ASSIGNED TO A TAPE', job('// EXEC TPPR', '// END')],
    ['8U14I SYS000', job('// EXEC INTTP', '// INTTP SERIAL=(1)')],
    ['8U15I', tptp().replace("X'181'", "X'180'")],
    ['8U16I', tptp().replace(UNLABELLED, '// UPSI 01')],
    ['8U20I', intt('// INTT REWIND')],
    ['8U20I', intt('// INTT SERIAL=(TOOLONG)')],
    ['8U20I INVALID INTT STATEMENT, NO SERIAL FOLLOWS 999999', intt('// INTT SERIAL=(999999)')],
    ['8U21I VOL1 CARD MISSING OR INVALID FOR SYS001', intt('// INTT CARD', 'VOL1FIRST', '// END')],
  ];

  it('is canceled with the cause, on console and printer, and no reel is written on', () => {
    const reels = [reelOf('KEEP', TM), reelOf('KEEP', TM)];
    const operator = withReels(...reels).runDeck(FAULTS.map(([, deck]) => deck).join(''));
    const messages = messagesOf(operator);
    expect(messages).toEqual(
      FAULTS.flatMap(([start]) => [start, '0S02I'].map((text) => expect.stringContaining(text))),
    );
    expect(operator.printer.match(/^8U.*/gm)).toEqual(
      messages.filter((line) => line.startsWith('8U')),
    );
    expect(reels.map(textsOn)).toEqual([
      ['KEEP', TM],
      ['KEEP', TM],
    ]);
  });

  it('is canceled in a partition that is too small for its blocks', () => {
    const operator = withReels(newReel(), newReel()).type('alloc f1=232k,f2=232k').runDeck(tptp());
    expect(messagesOf(operator)[0]).toMatch(/^8U17I/);
  });
});
