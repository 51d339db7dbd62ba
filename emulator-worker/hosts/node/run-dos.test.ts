import { describe, expect, it } from 'vitest';
import { readCkdImage, writeCkdImage } from '../../media/ckd-image';
import { generateSystemPack, refreshSystemPack } from '../../dos/system-pack/system-pack';
import { Workplace } from './testing/workplace';

const job = (name: string, ...cards: string[]) => [`// JOB ${name}`, ...cards, '/&', ''].join('\n');

describe('running decks under DOS', () => {
  it('loads DOS, runs them in order, and leaves a sheet that replays', async () => {
    const work = new Workplace({ 'one.jcl': job('ONE'), 'two.jcl': job('TWO') });
    const first = await work.run('run @one.jcl @two.jcl --printer @list.txt');
    expect(first).toMatchObject({ status: 0, stderr: '' });
    expect(first.stdout).toMatch(
      /<<set date=\d\d\/\d\d\/\d\d,clock=[^]*EOJ ONE[^]*EOJ TWO[^]*1C00A/,
    );
    expect(work.text('list.txt')).toContain('// JOB TWO');

    work.write('sheet.txt', first.stdout);
    expect(await work.run('run --script @sheet.txt')).toEqual(first);
  });

  it('says when a message is left unanswered', async () => {
    const work = new Workplace({ 'one.jcl': job('ONE', '// PAUSE MOUNT THE MASTER') });
    const { status, stderr } = await work.run('run @one.jcl');
    expect(status).toBe(0);
    expect(stderr).toMatch(/ended with a message unanswered: BG .*\n1 card not read/);
  });

  it('brings the pack of another release up to date when it is loaded, and only then', async () => {
    const old = writeCkdImage(generateSystemPack([]));
    const work = new Workplace({
      'm.cnf': '01F 1052\n190 2314 dos.ckd',
      'dos.ckd': old,
      'stop.txt': '## STOP',
    });
    await work.run('run --config @m.cnf --script @stop.txt');
    expect(work.bytes('dos.ckd').equals(old)).toBe(true);
    await work.run('run --config @m.cnf --ipl 190');
    expect(refreshSystemPack(readCkdImage(work.bytes('dos.ckd')).pack)).toBe(false);
  });

  it('writes a system pack, and finds it in a configuration', async () => {
    const config = '00C 2540 *\n00D 3525 *\n00E 1403 list.txt\n01F 1052\n190 2314 dos.ckd\n';
    const work = new Workplace({ 'm.cnf': config, 'one.jcl': job('ONE') });
    expect((await work.run('system-pack @dos.ckd')).status).toBe(0);
    expect(await work.run('run --config @m.cnf @one.jcl')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('BG EOJ ONE'),
    });
  });
});
