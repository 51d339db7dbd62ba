import { describe, expect, it } from 'vitest';
import { parseHerculesConfig } from './hercules-config';

const parse = (...lines: string[]) => parseHerculesConfig(lines.join('\n'), 'm.cnf');

describe('a Hercules configuration', () => {
  it('gives the devices with their files and options', () => {
    const { devices, storageSize, warnings } = parse(
      '# a comment',
      '* another',
      'ARCHMODE S/370',
      'mainsize 4   # megabytes',
      'CPUSERIAL 000611',
      'CODEPAGE 819/037',
      '000C 3505 a.jcl b.jcl ascii eof trunc',
      '000D 3525 punch.txt ascii',
      '000E\t1403\t"my list.txt" crlf noclear',
      '001F 1052-C /',
      '0180 3420 system.tap ro',
      '0181 3420 *',
      '0182 2400 short.aws maxsizeK=20 eotmargin=480',
      '0:0190 2311 pack#1.ckd ro',
    );
    expect(warnings).toEqual([]);
    expect(storageSize).toBe(4 << 20);
    expect(devices).toMatchObject([
      {
        deviceAddress: 0x00c,
        kind: 'reader',
        files: ['a.jcl', 'b.jcl'],
        endOfFile: true,
        truncate: true,
      },
      { kind: 'punch', files: ['punch.txt'], ebcdic: false },
      { kind: 'printer', files: ['my list.txt'], crlf: true, append: true },
      { kind: 'console', model: '1052', files: [] },
      { kind: 'tape', files: ['system.tap'], readOnly: true, endOfTapeMarker: undefined },
      { kind: 'tape', files: [], readOnly: false },
      { kind: 'tape', endOfTapeMarker: 20_000 },
      { deviceAddress: 0x190, kind: 'disk', model: '2311', files: ['pack#1.ckd'], readOnly: true },
    ]);
  });

  it('expands ranges, counts, lists and symbols', () => {
    const { devices } = parse('DEFSYM DIR tapes', '180-181,18A.2,A80 3420 $(DIR)/$(CUU).${E:=aws}');
    expect(devices.map(({ files }) => files[0])).toEqual(
      ['180', '181', '18A', '18B', 'A80'].map((address) => `tapes/${address}.aws`),
    );
  });

  it('names what it leaves out', () => {
    const { devices, warnings } = parse(
      '00C0-00C3 3270',
      'MAINSIZ 2',
      '000C 3505 3505 sockdev',
      '180 3420 a.aws fast',
    );
    expect(devices.map(({ files }) => files)).toEqual([[], ['a.aws']]);
    expect(warnings).toEqual([
      'm.cnf, line 1: device type 3270 is not supported, and is left out',
      'm.cnf, line 2: MAINSIZ is not a statement that ten52 knows, and is ignored',
      'm.cnf, line 3: sockdev is not supported, so the reader has no file',
      'm.cnf, line 4: the option fast is not supported, and is ignored',
    ]);
  });

  it.each([
    ['0190 3350 a.ckd', 'device type 3350 is not supported'],
    ['0190', 'the device type is missing'],
    ['0180 3420 *', 'there is already a device at 180'],
    ['018G 3420 *', '"018G" is not a device address'],
    ['0183-0181 3420 *', 'the range 0183-0181 holds no address'],
    ['1000 3420 *', '1000 is past FFF'],
    ['0181 3420 a.aws maxsize=big', 'maxsize= takes a number'],
    ['0181 3420 $(HOME)/a.aws', '$(HOME) has no value'],
    ['0190 2314 a.ckd sf=a_*.ckd', 'shadow files'],
    ['000E 1403 |lpr', 'output to a program'],
    ['ARCHMODE ESA/390', 'ARCHMODE ESA/390 is not supported'],
    ['MAINSIZE 32', 'MAINSIZE is 1 to 16 megabytes'],
    ['MAINSIZE', 'MAINSIZE is 1 to 16 megabytes'],
    ['INCLUDE more.cnf', 'INCLUDE is not supported'],
  ])('refuses %s', (line, message) => {
    expect(() => parse('0180 3420 *', line)).toThrow(`m.cnf, line 2: ${message}`);
  });

  it('refuses a file with no device', () => {
    expect(() => parse('// JOB ONE')).toThrow('m.cnf names no device');
  });
});
