import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { STANDARD_MACHINE_ID } from '../../../../shared/protocol/machines';
import { writeCkdImage } from '../../../media/ckd-image';
import { newReel } from '../../../media/new-reel';
import { Pack } from '../../../media/pack';
import { writeTapeImage } from '../../../media/tape-image';
import { StandAlone } from '../../../operator/testing/stand-alone';
import { TestPage } from '../testing/test-page';

const zipped = (files) => [{ path: 'system.zip', file: new Blob([zipSync(files)]) }];
const machine = (storage, ...devices) => ({
  version: 1,
  storage,
  devices: devices.map((device) => {
    const [address, type] = device.split(' ');
    return { address, type };
  }),
});

const ECHO = writeTapeImage(
  new StandAlone().read(0x012).io(0x009, 0x09).io(0x002, 0x09).halt(),
  'aws',
);

const SYSTEM = zipped({
  'mine/conf/echo.cnf': strToU8(
    [
      'CPUSERIAL 000611',
      'CODEPAGE 819/1047',
      'MAINSIZE 1',
      'INCLUDE conf/tapes.inc',
      '0002 3211 prt/out.txt',
      '0009 3210',
      '0012 2501 JCL\\one.jcl ascii eof trunc',
      '0130 2311 dasd/gone.2311',
      '0131 2314 dasd/small.2311',
      '0140 3390 dasd/later.3390',
    ].join('\r\n'),
  ),
  'mine/conf/tapes.inc': strToU8('0280 2401 echo.aws ro\n0281 3420 work.aws maxsize=200000'),
  'mine/hercules.rc': strToU8('sh anything\nipl 280\n'),
  'mine/jcl/one.jcl': strToU8(`A[1] ^ B${' '.repeat(80)}CUT OFF\n`),
  'mine/echo.aws': ECHO,
  'mine/work.aws': writeTapeImage(newReel({ serial: 'WORK' }), 'aws'),
  'mine/dasd/small.2311': writeCkdImage(new Pack('2311', 2)),
});

async function importSystem(page: TestPage, files = SYSTEM, name = 'Echo') {
  const [path] = (await page.emulator.surveyBundle(files)).configurations;
  const report = await page.emulator.importConfiguration(files, path, name);
  await page.settle();
  return report;
}

describe('a Hercules configuration in a zip', () => {
  it('becomes a machine that loads its own tape, and is there after a reload', async () => {
    let page = await TestPage.open();
    const { file, notes } = await importSystem(page);
    expect(file).toMatchObject({ storage: '1M', codePage: '1047', loadUnit: '280' });
    expect(notes.map(({ line, severity, message }) => `${line} ${severity} ${message}`)).toEqual([
      '1 passed-over CPUSERIAL',
      '8 error dasd/gone.2311 is missing, so 130 is left empty',
      expect.stringMatching(/^9 error .*small.2311 is a 2311 pack, which a 2314 disk drive/),
      expect.stringMatching(/^10 error device type 3390 is not supported/),
    ]);

    page = await page.reload();
    expect(page.state.dos).toBeNull();
    expect(page.state.panel).toMatchObject({ loadUnit: 0x280, storageSize: 1 << 20 });
    expect(page.device('tape', 0x280)).toMatchObject({ model: '2401', reel: { ring: false } });
    expect(page.device('tape', 0x281).reel).toMatchObject({ serial: 'WORK', ring: true });
    expect(await page.emulator.loadableUnits()).toEqual([{ deviceAddress: 0x280, name: 'echo' }]);
    const [card] = await page.emulator
      .deckText(page.item('one').id)
      .then((text) => text.split('\n'));
    expect(card).toBe('AÝ1¨ ¬ B');

    await page.emulator.perform({ kind: 'load', deviceAddress: 0x280 });
    await page.settle();
    expect(page.sheet.trim()).toBe('A[1] ^ B');
    expect(page.printed).toBe('A[1] ^ B');
    await expect(page.emulator.quickLoad()).resolves.toBeUndefined();
    await page.settle();
    expect(page.sheet).toContain("add x'280',2400t9");
  });

  it('comes back the same from its export', async () => {
    const page = await TestPage.open();
    const { file } = await importSystem(page);
    const { current } = await page.emulator.machines();
    const { contents } = await page.emulator.exportMachine(current);
    const files = unzipSync(new Uint8Array(await contents.arrayBuffer()));
    expect(files['tape/echo.aws']).toEqual(ECHO);
    expect(strFromU8(files['cards/one.jcl'])).toBe('A[1] ^ B\n');
    expect(strFromU8(files['hercules.cnf'])).toContain('0281 3420 tape/work.aws maxsize=200000');

    const again = await importSystem(page, [{ path: 'echo.zip', file: contents }], 'Again');
    expect(again.notes.map(({ message }) => message)).toEqual(['NUMCPU', 'MAXCPU']);
    expect(again.file).toEqual(file);
    expect(page.device('tape', 0x280).reel).toMatchObject({ name: 'echo (2)', ring: false });
  });
});

describe('kept machines', () => {
  it('each keep their own reels, and DOS is fitted to other addresses', async () => {
    const page = await TestPage.open();
    await page.mount(0x181, 'Work reel');
    const file = machine('128K', '009 3215', '00C 1403', '012 2501', '280-29F 3420', '230 2314');
    const id = await page.emulator.keepMachine({ name: 'Other', file });
    await page.emulator.useMachine(id);
    await page.emulator.quickLoad();
    await page.mount(0x281, 'Short work reel');
    expect(page.messages).toContain('so it does not know of 29C, 29D, 29E, 29F');
    await page.emulator.runSample('hello');
    await page.until(() => page.sheet.includes('EOJ'));
    expect(page.batches.flatMap(({ printing = [] }) => printing)[0].deviceAddress).toBe(0x00c);

    await page.emulator.useMachine(STANDARD_MACHINE_ID);
    await page.settle();
    expect(page.device('tape', 0x181).reel?.name).toBe('Work reel');
    expect(page.item('Short work reel').mountedOn).toBeUndefined();

    await page.emulator.useMachine(id);
    const later = await page.reload();
    expect(later.state.dos?.stage).toBe('running');
    expect(later.device('tape', 0x281).reel?.name).toBe('Short work reel');
  });

  it('refuses what cannot be done, and changes nothing', async () => {
    const { emulator, ...page } = await TestPage.open();
    const file = machine('16K', '00C 2501');
    const id = await emulator.keepMachine({ name: 'Tiny', file });
    await expect(emulator.keepMachine({ name: ' Tiny', file })).rejects.toThrow(
      'already a machine',
    );
    await expect(
      emulator.keepMachine({ id, name: 'Tiny', file: machine('16K', '00C 9999') }),
    ).rejects.toThrow('devices[0].type');
    await expect(emulator.removeMachine(STANDARD_MACHINE_ID)).rejects.toThrow('must stay');
    await emulator.useMachine(id);
    await expect(emulator.removeMachine(id)).rejects.toThrow('is in the room');
    await expect(emulator.quickLoad()).rejects.toThrow('DOS needs a console');
    expect((await emulator.machines()).machines[1].file.devices).toEqual(file.devices);
    expect(page.notices).toEqual([]);
  });
});
