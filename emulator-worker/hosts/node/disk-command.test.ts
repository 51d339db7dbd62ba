import { expect, it } from 'vitest';
import { readCkdImage } from '../../media/ckd-image';
import { diskCommand } from './disk-command';
import { Workplace } from './testing/workplace';

/** Words with a full stop in them are files in the workplace. */
function disk(place: Workplace, line: string) {
  const result = { out: '', err: '' };
  const args =
    line.match(/\S+/g)?.map((word) => (word.includes('.') ? place.path(word) : word)) ?? [];
  const plain = (text: string) => text.replaceAll(place.path('x').slice(0, -1), '');
  const status = diskCommand(args, {
    stdout: { write: (text) => (result.out += plain(text)) },
    stderr: { write: (text) => (result.err += plain(text)) },
  });
  return { ...result, status };
}

const script = (...lines: string[]) => ['## LOAD 190', '## REQUEST', ...lines, '<<>>'].join('\n');
const SET = '<<set date=06/15/75,clock=09/00/00>>';
const cardsTo = (cuu: string, extent: string) =>
  `// JOB A\n// ASSGN SYS005,X'${cuu}'\n// DLBL UOUT,'PARTS'\n// EXTENT SYS005,${extent}\n// EXEC CDDK\nBOLT\n/*\n/&\n`;

it('makes a pack that a script mounts, a job writes on, and ls lists', async () => {
  const place = new Workplace({
    'job.jcl': cardsTo('193', 'BIG001,1,0,19,38'),
    'run.txt': script("<<add x'193',3330>>", SET, '## MOUNT 193 a.cckd'),
  });
  expect(disk(place, 'init a.cckd --type 3330 --serial big001 --owner stores').out).toBe(
    'Wrote a.cckd: CCKD, 3330 pack BIG001, 411 cylinders\n',
  );
  expect(await place.run('run @job.jcl --script @run.txt')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(disk(place, 'ls a.cckd').out.split('\n')).toEqual([
    'a.cckd: CCKD image, 3330 pack BIG001, 411 cylinders',
    'Owner: STORES',
    'VTOC: cylinder 0 head 1 to cylinder 0 head 18, 699 unused labels',
    'File                                         Type       Created Expires',
    'PARTS                                        sequential 75/166  75/173',
    '  cylinder 1 head 0 to cylinder 2 head 18: 38 tracks from 19',
    '1 file; 7619 of 7676 tracks free',
    '',
  ]);
});

it('does the same for a diskette, and leaves one that is mounted NORING as it was', async () => {
  const mount = (options: string) =>
    script("<<add x'004',3540>>", SET, `## MOUNT 004 a.imd ${options}`);
  const place = new Workplace({
    'job.jcl': cardsTo('004', 'FLOP01'),
    'ro.txt': mount('NORING'),
    'rw.txt': mount(''),
  });
  disk(place, 'init a.imd FLOP01');
  expect((await place.run('run @job.jcl --script @ro.txt')).stderr).toContain('is not kept');
  expect(disk(place, 'ls a.imd').out).toMatch(/^DATA +80 +0 01001-73026$/m);
  await place.run('run @job.jcl --script @rw.txt');
  expect(disk(place, 'convert a.imd b.img').status).toBe(0);
  expect(disk(place, 'ls b.img').out).toMatch(
    /plain image.*\n.*\nPARTS +80 +1 01001-01001 75\/06\/15 75\/06\/22\n/,
  );
});

it('converts a pack, and keeps a damaged one that it replaces', () => {
  const place = new Workplace();
  disk(place, 'init a.cckd --type 2311 --serial WORK01');
  disk(place, 'convert a.cckd work01.2311');
  expect(readCkdImage(place.bytes('work01.2311'))).toMatchObject({
    format: 'ckd',
    pack: { type: '2311' },
  });
  place.write('a.cckd', place.bytes('a.cckd').subarray(0, -2));
  expect(disk(place, 'convert a.cckd a.cckd --force').err).toMatch(
    /1 damaged track.*\n.*kept in a.cckd.bak/,
  );
});

it.each([
  ['', 'disk takes ls, init or convert'],
  ['init b.ckd', 'needs a volume serial'],
  ['init b.ckd --serial TOOLONG', 'one to six'],
  ['init b.ckd --serial A --type 3390', '--type takes one of 2311, 2314, 2319'],
  ['init a.cckd --serial A', 'add --force'],
  ['init b.ckd --serial A --type 3540', 'a diskette is written as imd or img'],
  ['convert a.cckd b.imd', 'a pack is written as ckd or cckd'],
  ['ls job.jcl', 'not a CKD disk image: it looks like text'],
  ['ls none.ckd', 'no such file'],
])('refuses "disk %s"', (line, cause) => {
  const place = new Workplace({ 'job.jcl': '// JOB A\n' });
  disk(place, 'init a.cckd WORK01');
  expect(disk(place, line)).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(cause),
  });
});

it.each([
  ['## MOUNT 191 a.cckd', 'A 3340 pack does not fit the 2314 drive at 191'],
  ['## MOUNT 180 a.cckd', 'it looks like a compressed disk pack'],
  ['## MOUNT 193 a.cckd\n## MOUNT 193 a.cckd BIN=2', 'The 3340 drive at 193 has no bin 2'],
])('refuses %j in a script', async (line, cause) => {
  const place = new Workplace({ 'run.txt': line });
  disk(place, 'init a.cckd WORK01 --type 3340');
  expect((await place.run('run --script @run.txt')).stderr).toContain(cause);
});
