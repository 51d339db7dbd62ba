import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { PunchCommand, TapeCommand } from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import { dataBlock, Reel, TAPE_MARK } from '../../media/reel';
import { writeTapeImage } from '../../media/tape-image';
import { StandAlone } from '../../operator/testing/stand-alone';
import { Workplace } from './testing/workplace';

const CONFIG =
  '000C 2540 *\n000D 3525 *\n000E 1403\n001F 3215\n0180 3420 ipl.aws ro\n0181 3420 out.aws\n0182 3420 *\n';
const IPL = 'run --config @m.cnf --ipl 180';
const SCRIPTED = 'run --config @m.cnf --script @script.txt';
const PRINT_AND_SPACE = 0x09;

const writer = () => new StandAlone().io(0x181, TapeCommand.Write, 'NEW').say('WRITTEN');
const WRITTEN = [dataBlock(toEbcdic('NEW'))];

function workplace(program: Reel, files: ConstructorParameters<typeof Workplace>[0] = {}) {
  return new Workplace({
    'm.cnf': CONFIG,
    'ipl.aws': program,
    'out.aws': new Reel([TAPE_MARK]),
    ...files,
  });
}

describe('reels in files', () => {
  it('writes one with a ring in place, through a link, and touches no other', async () => {
    const work = workplace(writer().halt(), { 'm.cnf': CONFIG.replace('out.aws', 'link.aws') });
    symlinkSync('out.aws', work.path('link.aws'));
    const before = statSync(work.path('ipl.aws'));
    expect(await work.run(IPL)).toMatchObject({ status: 0, stdout: '## LOAD 180\nWRITTEN\n' });
    expect(work.reel('out.aws').blocks).toEqual(WRITTEN);
    expect(lstatSync(work.path('link.aws')).isSymbolicLink()).toBe(true);
    expect(statSync(work.path('ipl.aws')).ino).toBe(before.ino);
    expect(readdirSync(work.folder)).toHaveLength(4);
  });

  it('leaves a file alone when its reel is only read, or written as it was', async () => {
    for (const program of [new StandAlone().read(0x181), writer()]) {
      const work = workplace(program.halt(), { 'out.aws': new Reel(WRITTEN) });
      const before = statSync(work.path('out.aws'));
      expect((await work.run(IPL)).status).toBe(0);
      expect(statSync(work.path('out.aws'))).toMatchObject({
        ino: before.ino,
        mtimeMs: before.mtimeMs,
      });
    }
  });

  it('keeps the format of the image', async () => {
    const work = workplace(writer().halt(), {
      'out.aws': writeTapeImage(new Reel([dataBlock(toEbcdic('OLD!'))]), 'tap'),
    });
    await work.run(IPL);
    expect(work.bytes('out.aws')).toEqual(Buffer.from(writeTapeImage(new Reel(WRITTEN), 'tap')));
  });

  it('saves it when a step can never happen', async () => {
    const work = workplace(writer().idle(), { 'script.txt': '## LOAD 180\n<<hello>>\n' });
    const { status, stderr } = await work.run(SCRIPTED);
    expect([status, work.reel('out.aws').blocks]).toEqual([1, WRITTEN]);
    expect(stderr).toContain('script.txt, line 2: <<hello>> can never happen');
  });

  it('saves it when the time runs out', async () => {
    const work = workplace(writer().spin());
    expect(await work.run(`${IPL} --timeout 0.05`)).toMatchObject({
      status: 1,
      stderr: 'the timeout of 0.05 s has passed\n',
    });
    expect(work.reel('out.aws').blocks).toEqual(WRITTEN);
  });

  it('saves it when interrupted, and keeps what another program wrote meanwhile', async () => {
    const work = workplace(writer().spin());
    const running = work.run(IPL);
    await vi.waitUntil(() => work.stdout.includes('WRITTEN'), 60_000);
    work.write('out.aws', 'THEIRS');
    work.stop.abort(130);
    expect(await running).toMatchObject({
      status: 130,
      stderr: expect.stringContaining('kept as out.aws.bak'),
    });
    expect([work.reel('out.aws').blocks, work.text('out.aws.bak')]).toEqual([WRITTEN, 'THEIRS']);
  });

  it('keeps a damaged image before writing over it', async () => {
    const damaged = Buffer.concat([
      writeTapeImage(new Reel([dataBlock(toEbcdic('OLD'))]), 'aws'),
      Buffer.from('a junk tail'),
    ]);
    const work = workplace(writer().halt(), { 'out.aws': damaged });
    const { stderr } = await work.run(IPL);
    expect(stderr).toMatch(/out.aws: at offset 9 .*\n[^]*kept as out.aws.bak/);
    expect([work.reel('out.aws').blocks, work.bytes('out.aws.bak')]).toEqual([WRITTEN, damaged]);
  });

  it('gives no ring to a file that is read-only', async () => {
    const work = workplace(writer().halt());
    chmodSync(work.path('out.aws'), 0o444);
    expect((await work.run(IPL)).stderr).toContain(
      'out.aws cannot be written, so the reel is mounted with no ring',
    );
    expect(work.reel('out.aws').blocks).toEqual([TAPE_MARK]);
  });

  it('finds what was written on a reel when it is mounted again', async () => {
    const program = writer().ask().read(0x182).say('buffer').halt();
    const work = workplace(program, {
      'script.txt': '## LOAD 180\n## MOUNT 182 ./out.aws NORING\n<<>>',
    });
    expect((await work.run(SCRIPTED)).stdout).toMatch(/\nNEW +\n$/);
  });
});

describe('cards and paper', () => {
  const copier = () =>
    new StandAlone().read(0x00c).io(0x00e, PRINT_AND_SPACE).io(0x00d, PunchCommand.Punch).halt();

  it('puts the decks in the reader, and writes --printer and --punch', async () => {
    const work = workplace(copier(), { 'a.jcl': 'FIRST\r\n' });
    const { status, stdout } = await work.run(
      `${IPL} @a.jcl --printer @list.txt --punch @cards.txt`,
    );
    expect([status, stdout]).toEqual([0, '## READER 00C a.jcl\n## LOAD 180\n']);
    expect([work.text('list.txt'), work.text('cards.txt')]).toEqual(['FIRST\n', 'FIRST\n']);
  });

  it('uses the files and options of the configuration', async () => {
    const config =
      '00C 3505 a.jcl trunc eof\n00D 3525 cards.bin\n00E 1403 list.txt crlf noclear\n180 3420 ipl.aws';
    const work = workplace(copier(), {
      'm.cnf': config,
      'a.jcl': `${'FIRST'.padEnd(80)}TOO FAR\n`,
      'list.txt': 'OLD\r\n',
    });
    expect((await work.run(IPL)).status).toBe(0);
    expect(work.text('list.txt')).toBe('OLD\r\nFIRST\r\n');
    expect(work.bytes('cards.bin')).toEqual(Buffer.from(toEbcdic('FIRST', 80)));
  });

  it('gives a second printer a file of its own', async () => {
    const work = workplace(new StandAlone().io(0x00f, PRINT_AND_SPACE, 'SECOND').halt(), {
      'm.cnf': `${CONFIG}00F 1403`,
    });
    await work.run(`${IPL} --printer @list.txt`);
    expect([work.text('list.txt'), work.text('list.00F.txt')]).toEqual(['', 'SECOND\n']);
  });

  it('says what was not kept', async () => {
    const { stderr } = await workplace(copier(), { 'a.jcl': 'FIRST\n' }).run(`${IPL} @a.jcl`);
    expect(stderr).toContain('to keep what is printed (1 line), add --printer FILE');
  });
});

describe('scripts and configurations as people save them', () => {
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');
  it.each([
    ['CRLF and Ctrl-Z', (text: string) => `${crlf(text)}\x1a`],
    ['a byte-order mark', (text: string) => `\ufeff${text}`],
    ['UTF-16', (text: string) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
    ['big-endian UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', (text: string) => Buffer.from(text, 'latin1')],
  ])('reads %s', async (_, save) => {
    const files = { 'm.cnf': save(CONFIG), 'script.txt': save('## LOAD 180\n<<a ¬ b>>\n') };
    const outcome = await workplace(new StandAlone().ask().idle(), files).run(SCRIPTED);
    expect(outcome).toEqual({ status: 0, stdout: '## LOAD 180\n? <<a ¬ b>>\n', stderr: '' });
  });
});

describe('refusals', () => {
  it.each([
    ['run --fast', 'there is no option --fast here'],
    ['run --script', '--script needs a value'],
    ['run --ipl 180 --ipl 181', '--ipl is given twice'],
    ['run --ipl tape', '--ipl takes a device address'],
    ['run --timeout soon', '--timeout takes a number of seconds'],
    ['job.jcl', '"job.jcl" is not a command'],
    ['--port 70000', '--port takes a number up to 65535'],
    ['run --config @none.cnf', 'cannot read none.cnf: no such file or directory'],
    ['run --config @ipl.aws', 'ipl.aws is not a configuration: it looks like a tape image'],
    ['run --config @m.cnf --ipl 2FF', '--ipl 2FF: There is no device at 2FF.'],
    ['run --config @m.cnf', "m.cnf has no pack of ten52's DOS"],
    [`${IPL} @none.jcl`, 'cannot read none.jcl'],
    [`${IPL} @ipl.aws`, 'ipl.aws: not a card deck: it looks like a tape image'],
    [`${IPL} --printer @out.aws`, 'out.aws cannot take output'],
    [`${IPL} --printer @m.cnf`, 'm.cnf cannot take output'],
    [`${IPL} --printer @none/list.txt`, 'cannot write none/list.txt'],
    [
      `${SCRIPTED} --printer @list.txt`,
      'script.txt, line 2: m.cnf: not an AWS, HET or SIMH tape image',
    ],
    ['system-pack @out.aws', 'out.aws already exists'],
  ])('%s', async (commandLine, cause) => {
    const work = workplace(writer().halt(), { 'script.txt': '## LOAD 180\n## MOUNT 182 m.cnf\n' });
    expect(await work.run(commandLine)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
    expect(work.reel('out.aws').blocks).toEqual([TAPE_MARK]);
    expect(existsSync(work.path('list.txt'))).toBe(false);
  });

  it('fails when the load does', async () => {
    const outcome = await workplace(writer().halt()).run('run --config @m.cnf --ipl 181');
    expect(outcome).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The load from 181 failed'),
    });
  });
});

it('answers --help and --version', async () => {
  const work = new Workplace();
  expect(await work.run('run --help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--timeout SECONDS'),
  });
  expect((await work.run('--version')).stdout).toMatch(/^ten52 \d+\.\d+\.\d+\n$/);
});
