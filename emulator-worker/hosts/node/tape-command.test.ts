import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { tapeCommand } from './tape-command';

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(tmpdir(), 'ten52-tape-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const at = (name: string) => path.join(folder, name);

/** Words with a full stop in them are files in the test's folder. */
function tape(line: string) {
  const result = { out: '', err: '' };
  const args = line.match(/\S+/g)?.map((word) => (word.includes('.') ? at(word) : word)) ?? [];
  const status = tapeCommand(args, {
    stdout: { write: (text) => (result.out += text) },
    stderr: { write: (text) => (result.err += text) },
  });
  return { ...result, status };
}

it('initialises, converts and maps a reel', () => {
  expect(tape('init a.aws 111111 accounts').status).toBe(0);
  expect(tape('convert a.aws b.img --format het').status).toBe(0);
  expect(tape('map b.img').out.split('\n')).toEqual([
    `${at('b.img')}: HET image`,
    'File   Block  Contents',
    '   1       1  VOL11111110                              ACCOUNTS',
    '   1       2  HDR1',
    '   1       3  tape mark',
    '2 blocks, 1 tape mark, 160 bytes; about 1 foot of tape',
    '',
  ]);
  expect(tape('map --fields b.img').out).toMatch(/Volume serial number +111111/);
});

it('replaces a file only when told to', () => {
  fs.writeFileSync(at('a.aws'), 'precious');
  expect(tape('init a.aws')).toMatchObject({ status: 2, err: expect.stringContaining('--force') });
  expect(fs.readFileSync(at('a.aws'), 'utf8')).toBe('precious');
  expect(tape('init a.aws --force').status).toBe(0);
  expect(tape('map a.aws').out).toContain('0 blocks, 2 tape marks');
});

it('keeps a damaged image that is converted in place', () => {
  tape('init a.aws 111111');
  fs.appendFileSync(at('a.aws'), 'junk at the end');
  const before = fs.readFileSync(at('a.aws'));
  expect(tape('convert a.aws a.aws --force').err).toContain('offset 178');
  expect(fs.readFileSync(at('a.aws.bak'))).toEqual(before);
  expect(tape('map a.aws')).toMatchObject({ status: 0, err: '' });
});

it.each([
  ['', 'map, init or convert'],
  ['wind', 'not "wind"'],
  ['map', 'name of an image'],
  ['map none.aws', 'no such file'],
  ['map --force a.aws', 'no option --force'],
  ['init a.aws 1234567', 'one to six'],
  ['init a.dat', 'which format'],
  ['init a.aws --format', 'needs a value'],
  ['init a.aws --format zip', 'not "zip"'],
  ['convert a.aws', 'the one to write'],
])('refuses "%s", and writes nothing', (line, cause) => {
  expect(tape(line)).toEqual({ status: 2, out: '', err: expect.stringContaining(cause) });
  expect(fs.readdirSync(folder)).toEqual([]);
});
