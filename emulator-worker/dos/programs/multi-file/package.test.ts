import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { sampleNamed } from '../../../../shared/samples/shelf';
import { newReel } from '../../../media/new-reel';
import { dataBlock, type Reel } from '../../../media/reel';
import type { TestOperator } from '../../../operator/testing/test-operator';
import {
  dataOn,
  job,
  linked,
  messagesOf,
  reelOf,
  runSample,
  textsOn,
  TM,
  withReels,
} from '../testing/tape-jobs';

const Mode = { ReadLocate: 0, Read: 1, WriteLocate: 2, Write: 3 } as const;

/** After each call, its return code, the count of words and the record area go onto drive 187. */
function call(routine: string, operands: string, ...before: string[]): string[] {
  return [...before, ` CALL ${routine},(${operands},CODE)`, ' BAL 11,NOTE'];
}

function open(file: number, mode: number, { name = 'A', serial = '' } = {}): string[] {
  const volume = serial ? `=CL8'${serial}'` : "=F'0'";
  return call(
    'OPEN',
    'NAME,VOLUME,FILE,MODE',
    named(name),
    ` MVC VOLUME,${volume}`,
    ` MVC FILE,=F'${file}'`,
    ` MVC MODE,=F'${mode}'`,
  );
}

const named = (name: string) => ` MVC NAME,=CL8'${name}'`;
const close = (option = 0, name = 'A') =>
  call('CLOSE', 'NAME,MODE', named(name), ` MVC MODE,=F'${option}'`);
const read = (name = 'A') => call('FREAD', 'NAME,AREA,WORDS', named(name), " MVC AREA,=CL24' '");
const write = (text: string, words = 5, name = 'A') =>
  call(
    'FWRITE',
    'NAME,AREA,WORDS',
    named(name),
    ` MVC AREA,=CL24'${text}'`,
    ` MVC WORDS,=H'${words}'`,
  );

function deck(table: string[], calls: string[][], assignments: string[] = []): string {
  const program = linked(
    ...calls.flat(),
    ' EOJ',
    'NOTE EXCP NOTES',
    ' WAIT NOTES',
    ' BR 11',
    ' LTORG',
    'NOTES CCB SYS009,NOTECCW',
    "NOTECCW CCW 1,CODE,X'20',32",
    'NAME DS CL8',
    'VOLUME DS CL8',
    'FILE DS F',
    'MODE DS F',
    "CODE DC F'9'",
    "WORDS DC 2H'0'",
    'AREA DS CL24',
    ' DS CL600',
    ...table.map((operands) => ` MFILE ${operands}`),
  );
  return job(
    ...program,
    "// ASSGN SYS004,X'180'",
    "// ASSGN SYS009,X'187'",
    ...assignments,
    '// EXEC',
  );
}

function run(
  reels: Reel[],
  table: string[],
  calls: string[][],
  assignments?: string[],
): TestOperator {
  return withReels(...reels)
    .mount(0x187)
    .runDeck(deck(table, calls, assignments));
}

function results(operator: TestOperator) {
  return dataOn(operator.reelOn(0x187)).map((note) => ({
    code: note[3],
    words: (note[4] << 8) | note[5],
    text: fromEbcdic(note.subarray(8)).trimEnd(),
  }));
}

const codes = (operator: TestOperator) => results(operator).map(({ code }) => code);
const numbers = (operator: TestOperator) => messagesOf(operator).map((line) => line.slice(0, 5));

const UNDEFINED = ['A,SYS004,VOLUME=REEL1,BLKSIZE=600'];
const threeFiles = () => reelOf('ONE-1', 'ONE-2', TM, 'TWO-1', 'TWO-2', TM, 'THREE-1', TM, TM);

describe('the samples of the multi-file package', () => {
  it('the self-test reads back what it wrote, with one mount, and then meets the tape mark', () => {
    const operator = runSample('multi-file-test');
    expect(messagesOf(operator)).toEqual(['8M01A MOUNT 2943 ON SYS004=180 FOR DORBIT, RING IN']);
    const words = Array.from({ length: 100 }, (_, index) =>
      hexBytes(Uint8Array.of(0, 0, 0, index + 1)),
    );
    const reel = operator.reelOn(0x180);
    expect(dataOn(reel).map(hexBytes)).toEqual([words.join(''), words.join('')]);
    expect(reel.at(2)?.kind).toBe('mark');
    const listing = `RETURN CODE 0 100 WORDS ${words.join(' ')} `;
    expect(operator.printer.replace(/\s+/g, ' ')).toContain(`${listing}${listing}RETURN CODE 1`);
  });

  it('the reduction makes three output files of A1, A3 and B2, from alternate drives', () => {
    const operator = runSample('satellite-data');
    expect(
      messagesOf(operator)
        .filter((line) => line.includes('OGO'))
        .slice(2),
    ).toEqual([
      '8M01A MOUNT OGO001 ON SYS001=180 FOR DDECOM1, NO RING',
      '8M02I KEEP OGO001 FROM SYS001=180',
      '8M01A MOUNT OGO002 ON SYS002=181 FOR DDECOM2, NO RING',
      '8M02I KEEP OGO002 FROM SYS002=181',
    ]);
    expect(operator.room.device(0x180, 'tape').isReady).toBe(false);
    for (const [drive, length] of [
      [0x182, 220],
      [0x183, 60],
      [0x184, 60],
    ]) {
      const { blocks } = operator.reelOn(drive);
      const passes = blocks.map((block) =>
        block.kind === 'mark' ? TM : [block.data[3], block.data.length],
      );
      expect(passes).toEqual([[101, length], TM, [103, length], TM, [202, length], TM, TM]);
    }
    // Five frames of eight counts: 8 * (0 + 10 + 20 + 30 + 40) + 5 * 36 + 40 * file.
    expect(operator.printer).toContain(
      'OGO001 FILE  3 IS OUTPUT FILE   2,   5 FRAMES,    1100 PARTICLES',
    );
  });

  it('the reduction skips a frame that it cannot read', () => {
    const operator = runSample('satellite-data');
    const spoilt = operator.reelOn(0x180).copy();
    spoilt.badSpots = [{ position: 1, failures: 'permanent' }];
    const { deck } = sampleNamed('satellite-data');
    operator.mount(0x180, spoilt).mount(0x181, operator.reelOn(0x181).copy());
    operator.runDeck(deck.slice(deck.indexOf('// JOB REDUCE')));
    expect(operator.printer).toMatch(
      /FRAME SKIPPED\nOGO001 FILE {2}1 IS OUTPUT FILE {3}1, {3}4 FRAMES/,
    );
  });
});

describe('the multi-file package', () => {
  it('does nothing for an unknown name', () => {
    const calls = [open(2, Mode.Read, { name: 'B' }), close(1, 'B'), read('B'), write('X', 5, 'B')];
    const operator = run([threeFiles()], UNDEFINED, calls);
    expect(codes(operator)).toEqual([1, 1, 3, 3]);
    expect(operator.room.device(0x180, 'tape')).toMatchObject({ position: 0, isReady: true });
    expect(messagesOf(operator)).toEqual([]);
  });

  it('goes back from file 3 to file 2, and on to any other, with one mount', () => {
    const calls = [3, 2, 3, 1, 3].flatMap((file) => [open(file, Mode.Read), read(), close()]);
    const operator = run([threeFiles()], UNDEFINED, calls);
    const texts = results(operator)
      .filter((_, index) => index % 3 === 1)
      .map(({ text }) => text);
    expect(texts).toEqual(['THREE-1', 'TWO-1', 'THREE-1', 'ONE-1', 'THREE-1']);
    expect(numbers(operator)).toEqual(['8M01A']);
  });

  it('takes file 0 for the last file asked for', () => {
    const calls = [open(2, Mode.Read), close(), open(0, Mode.Read), read()];
    expect(results(run([threeFiles()], UNDEFINED, calls))[3].text).toBe('TWO-1');
  });

  it('delivers an unreadable block with code 2', () => {
    const reel = reelOf('FIRST');
    reel.append(dataBlock(toEbcdic('SECOND'), true));
    for (const block of reelOf('THIRD', TM).blocks) reel.append(block);
    const operator = run([reel], UNDEFINED, [
      open(1, Mode.Read),
      read(),
      read(),
      read(),
      read(),
      read(),
    ]);
    expect(codes(operator).slice(1)).toEqual([0, 2, 0, 1, 1]);
    expect(results(operator)[2].text).toBe('SECOND');
  });

  it('gives code 2 for a block that is too long, and for a part of a fixed record', () => {
    const reel = reelOf('AAAABBBBC', 'DDDDEE', 'FFFF', TM);
    const calls = [open(1, Mode.Read), ...Array.from({ length: 5 }, () => read())];
    const found = results(run([reel], ['A,SYS004,RECFM=FB,LRECL=4,BLKSIZE=8'], calls)).slice(1);
    expect(found.map(({ code, text }) => code + text)).toEqual([
      '2AAAA',
      '2BBBB',
      '0DDDD',
      '2EE',
      '0FFFF',
    ]);
  });

  it.each([
    ['V', ['0018000000140000', '00100000000C0000', '00100000000C0000']],
    ['VB', ['0024000000140000', '00100000000C0000']],
  ])('writes and reads back %s records', (format, starts) => {
    const calls = [
      open(1, Mode.Write),
      write('....FIRST'),
      write('....SECOND', 3),
      write('....THIRD', 3),
      close(),
    ];
    const table = [`A,SYS004,RECFM=${format},BLKSIZE=40`];
    const operator = run([newReel()], table, [
      ...calls,
      open(1, Mode.Read),
      read(),
      read(),
      read(),
      read(),
    ]);
    expect(dataOn(operator.reelOn(0x180)).map((block) => hexBytes(block.subarray(0, 8)))).toEqual(
      starts,
    );
    const found = results(operator)
      .slice(-4)
      .map(({ code, words, text }) => [code, words, text.slice(4)]);
    expect(found).toEqual([
      [0, 5, 'FIRST'],
      [0, 3, 'SECOND'],
      [0, 3, 'THIRD'],
      [1, 3, ''],
    ]);
  });

  it('counts whole words of an undefined block', () => {
    const operator = run([reelOf('X'.repeat(402), TM)], UNDEFINED, [open(1, Mode.Read), read()]);
    expect(results(operator)[1]).toMatchObject({ code: 0, words: 100 });
  });

  it('locates records for reading and writing', () => {
    const fill = (text: string) => [...write('-'), ' L 2,AREA', ` MVC 0(8,2),=CL8'${text}'`];
    const fetch = [...read(), ' L 2,AREA', ' MVC AREA(8),0(2)', ' BAL 11,NOTE'];
    const calls = [open(1, Mode.WriteLocate), fill('ONE'), fill('TWO'), fill('THREE'), close()];
    const table = ['A,SYS004,RECFM=FB,LRECL=8,BLKSIZE=16'];
    const operator = run([newReel()], table, [...calls, open(1, Mode.ReadLocate), fetch, fetch]);
    expect(textsOn(operator.reelOn(0x180))).toEqual(['ONE     TWO', 'THREE', TM, TM]);
    expect(results(operator).at(-1)).toEqual({ code: 0, words: 2, text: 'TWO' });
  });

  it('appends a third file to a reel of two', () => {
    const calls = [open(3, Mode.Write), write('NEW'), close(), open(3, Mode.Read), read()];
    const operator = run([reelOf('ONE', TM, 'TWO', TM, TM)], UNDEFINED, calls);
    expect(textsOn(operator.reelOn(0x180))).toEqual(['ONE', TM, 'TWO', TM, 'NEW', TM, TM]);
    expect(results(operator)[4].text).toBe('NEW');
  });

  const records = Array.from({ length: 8 }, (_, index) => `RECORD ${index}`);
  const overflowing = [open(1, Mode.Write), ...records.map((text) => write(text)), close()];
  const nextFile = [open(2, Mode.Write), write('NEXT FILE'), close()];
  const shortReel = () => Object.assign(newReel(), { marker: { imageBytes: 110 } });

  it('asks for another reel at the end of one, and loses no record', () => {
    const [first, second] = [shortReel(), newReel()];
    const operator = run([first], UNDEFINED, [...overflowing, ...nextFile]);
    expect(numbers(operator)).toEqual(['8M01A', '8M05I', '8M01A', '0P08A']);
    operator.mount(0x180, second);
    expect(new Set(codes(operator))).toEqual(new Set([0]));
    expect(textsOn(first)).toEqual([...records.slice(0, 5), TM, TM]);
    expect(textsOn(second)).toEqual([...records.slice(5), TM, 'NEXT FILE', TM, TM]);
  });

  it('goes on to an alternate drive by itself', () => {
    const operator = run([shortReel(), newReel()], UNDEFINED, overflowing, [
      "// ASSGN SYS004,X'181',ALT",
    ]);
    expect(textsOn(operator.reelOn(0x181))).toEqual([...records.slice(5), TM, TM]);
  });

  it('unloads one reel before it asks for the next, and checks a volume label', () => {
    const calls = [open(1, Mode.Read), close(), open(1, Mode.Read, { serial: 'REEL2' }), read()];
    const operator = run([threeFiles()], UNDEFINED, calls);
    operator.mount(0x180, newReel({ serial: 'OTHER' })).mount(0x180, newReel({ serial: 'REEL2' }));
    expect(
      messagesOf(operator)
        .filter((line) => line.startsWith('8M'))
        .slice(1),
    ).toEqual([
      '8M02I KEEP REEL1 FROM SYS004=180',
      '8M01A MOUNT REEL2 ON SYS004=180 FOR A, NO RING',
      '8M03I WRONG REEL OTHER ON SYS004=180',
      '8M01A MOUNT REEL2 ON SYS004=180 FOR A, NO RING',
    ]);
    expect(results(operator)[3].text).toMatch(/^VOL1REEL2/);
  });

  it.each([
    ['ignore', /^NEW/],
    ['cancel', /^VOL1/],
    ['newtap', /^VOL1/],
  ])('asks before it writes over a label: %s', (reply, firstBlock) => {
    const reel = newReel({ serial: 'REEL1' });
    const operator = run([reel], UNDEFINED, [open(1, Mode.Write), write('NEW'), close()]);
    operator.type('what', reply);
    expect(numbers(operator).slice(0, 3)).toEqual(['8M01A', '8M04D', '8M04D']);
    expect(textsOn(reel)[0]).toMatch(firstBlock);
  });

  it('keeps track of a drive that has two names', () => {
    const table = [...UNDEFINED, 'B,SYS004,VOLUME=REEL1,RECFM=F,BLKSIZE=5'];
    const calls = [open(1, Mode.Read), close(), open(2, Mode.Read, { name: 'B' }), read('B')];
    const operator = run([threeFiles()], table, calls);
    expect(results(operator)[3].text).toBe('TWO-1');
    expect(numbers(operator)).toEqual(['8M01A']);
  });

  it.each([
    ['8M10I NO TABLE OF NAMES FOR OPEN', [], [open(1, Mode.Read)]],
    ['8M11I A: SYS005 IS NOT ASSIGNED TO A TAPE', ['A,SYS005,BLKSIZE=80'], [open(1, Mode.Read)]],
    ['8M12I A: INVALID MODE 4', UNDEFINED, [open(1, 4)]],
    ['8M12I A: INVALID FILE -1', UNDEFINED, [open(-1, Mode.Read)]],
    ['8M12I A: INVALID WORD COUNT 151', UNDEFINED, [open(4, Mode.Write), write('X', 151)]],
    ['8M13I A: NOT OPEN FOR INPUT', UNDEFINED, [read()]],
    ['8M13I A: NOT OPEN FOR OUTPUT', UNDEFINED, [open(1, Mode.Read), write('X')]],
    ['8M14I A: A IS STILL OPEN ON SYS004=180', UNDEFINED, [open(1, Mode.Read), open(2, Mode.Read)]],
    ['8M15I A: NO FILE 7 ON SYS004=180', UNDEFINED, [open(7, Mode.Write)]],
    ['8M15I A: NO FILE 5 ON SYS004=180', UNDEFINED, [open(5, Mode.Read), read()]],
  ])('cancels with %s', (message, table, calls) => {
    const operator = run([threeFiles()], table, calls);
    const messages = messagesOf(operator);
    expect(messages[messages.indexOf(message) + 1]).toMatch(/^0S02I/);
    expect(textsOn(operator.reelOn(0x180))).toEqual(textsOn(threeFiles()));
  });

  it('flags a faulty MFILE', () => {
    const faults = [
      'RECFM=X,BLKSIZE=80',
      'RECFM=F',
      'RECFM=FB,BLKSIZE=80,LRECL=30',
      'VOLUME=TOOLONG',
    ];
    const cards = faults.map((operands) => ` MFILE A,SYS004,${operands}`);
    const { printer } = withReels().runDeck(job('// EXEC ASSEMBLY', ...cards, ' END', '/*'));
    expect(printer).toMatch(
      /RECFM MUST[^]*BLKSIZE MUST[^]*LRECL IS[^]*AT MOST 6[^]*\b4 STATEMENTS FLAGGED/,
    );
  });
});
