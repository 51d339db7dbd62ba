import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readMachineFile } from '../../../../shared/machines/machine-file';
import { OperatorError } from '../../../operator/operator-error';
import { Bundle } from './bundle';
import { Examination, surveyBundle } from './examine';

const zipOf = (files: Record<string, string | Uint8Array>) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [
        name,
        typeof data === 'string' ? strToU8(data) : data,
      ]),
    ),
  );
const open = (zip: Uint8Array) => Bundle.open([{ path: 'a.zip', file: new Blob([zip]) }]);

async function notesOf(files: Record<string, string>) {
  const { report } = await Examination.of(await open(zipOf(files)), Object.keys(files)[0]);
  return report.notes.map(({ message }) => message);
}

/** Changes the size that the directory declares for the first member. */
function declaring(size: number, zip: Uint8Array): Uint8Array {
  const view = new DataView(zip.buffer);
  view.setUint32(view.getUint32(zip.length - 6, true) + 24, size, true);
  return zip;
}

describe('a zip from someone else', () => {
  it.each([
    ['../../up.aws', 'is outside the folder'],
    ['/tapes/root.aws', 'is outside the folder'],
    ['C:\\tapes\\drive.aws', 'is outside the folder'],
    ['https://example.invalid/here.aws', 'is not fetched'],
  ])('cannot name %s', async (name, cause) => {
    const files = { 'a/m.cnf': `180 3420 ${name}\nINCLUDE ${name}`, 'a/here.aws': '' };
    expect(await notesOf(files)).toEqual(Array(2).fill(expect.stringContaining(cause)));
  });

  it('has its own file taken for one of another computer', async () => {
    expect(await notesOf({ 'm.cnf': '180 3420 D:\\herc\\A.AWS', 'tape/a.aws': '' })).toEqual([
      'tape/a.aws is taken for D:\\herc\\A.AWS',
    ]);
  });

  it('has no member outside its folder, too deep, or of a zip within it', async () => {
    const bundle = await open(
      zipOf({
        '../up': '',
        '/root': '',
        [`${'d/'.repeat(20)}deep`]: '',
        '__MACOSX/._m.cnf': '',
        'inner.zip': zipOf({ 'm.cnf': '180 3420 *' }),
      }),
    );
    expect(bundle.paths).toEqual(['inner.zip']);
    expect((await surveyBundle(bundle)).configurations).toEqual([]);
  });

  it('is not unpacked past the size that it declares, or past the limit', async () => {
    const zeros = () => zipOf({ big: new Uint8Array(1 << 20) });
    await expect((await open(declaring(10, zeros()))).read('big')).rejects.toThrow(
      'longer than it says',
    );
    await expect((await open(declaring(2 ** 31, zeros()))).read('big')).rejects.toThrow(
      'larger than 512 MB',
    );
    await expect((await open(zeros())).readText('big')).rejects.toThrow('larger than 256 KB');
  });

  it('cannot multiply itself by symbols or by INCLUDE', async () => {
    const symbols = `DEFSYM A x\n${'DEFSYM A $(A)$(A)\n'.repeat(40)}180 3420 *`;
    expect(await notesOf({ 'm.cnf': symbols })).toContain('a word is longer than 4096 characters');
    expect(await notesOf({ 'm.cnf': 'INCLUDE m.cnf\n'.repeat(20) })).toEqual(
      expect.arrayContaining([
        'INCLUDE goes more than 8 files deep',
        'a configuration has at most 10000 lines',
      ]),
    );
  });

  it('is known by the content of a configuration with another name', async () => {
    const bundle = await open(zipOf({ 'notes.txt': 'Hello', 'machine.txt': '0180 3420 *' }));
    expect((await surveyBundle(bundle)).configurations).toEqual(['machine.txt']);
  });

  it('gives its true contents or a refusal, however it is damaged', async () => {
    const text = '0180 3420 reel.aws ro\n'.repeat(5);
    const sound = zipOf({ 'm.cnf': text, other: 'x' });
    const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(damage, fc.nat(2), async (changes, cut) => {
        const zip = sound.slice(0, sound.length - cut * 9);
        for (const [at, byte] of changes) zip[at] = byte;
        const read = await open(zip)
          .then((bundle) => bundle.readText('m.cnf'))
          .catch((error) => error);
        if (read !== text) expect(read).toBeInstanceOf(OperatorError);
      }),
      { numRuns: 400, seed: 9 },
    );
  });

  it('gives a sound machine or none, whatever its configuration says', async () => {
    const word = fc.oneof(
      fc.constantFrom(
        ...`0180 00C 00D 0-FFF 180.9,FFF 2540 3420 2314 1403 1052 3270 3540 * a.aws ro eof 7track
        maxsize=9 sf=x "a $(A) \${A:=} #ten52 MAINSIZE 16K DEFSYM A INCLUDE m.cnf CODEPAGE 819/500
        LOADUNIT ARCHMODE S/360 constructor __proto__`.split(/\s+/),
      ),
      fc.string({ maxLength: 4 }),
    );
    const line = fc.array(word, { maxLength: 5 }).map((words) => words.join(' '));
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 12 }), async (lines) => {
        const text = ['# A machine with some words at random', ...lines].join('\n');
        const bundle = await open(zipOf({ 'm.cnf': text, 'a.aws': '' }));
        const { file, notes } = (await Examination.of(bundle, 'm.cnf')).report;
        if (file) expect(readMachineFile(file).problems).toEqual([]);
        else expect(notes.map(({ severity }) => severity)).toContain('error');
      }),
      { numRuns: 300, seed: 9 },
    );
  });
});
