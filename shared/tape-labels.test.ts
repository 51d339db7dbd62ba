import { expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from './ebcdic';
import { buildLabel, describeLabel, parseLabel } from './tape-labels';

const TRAILER = 'EOV1NEW.FILE         11111100020001000101 75166 752000000005DOS/TOS/360';

it('builds a file label with each field in its columns', () => {
  const label = buildLabel('EOV1', {
    fileId: 'NEW.FILE',
    fileSerial: '111111',
    volumeSequence: 2,
    fileSequence: 1,
    generation: 1,
    version: 1,
    created: '75166',
    expires: 75200,
    security: 0,
    blockCount: 1000005,
    systemCode: 'DOS/TOS/360',
  });
  expect(fromEbcdic(label)).toBe(TRAILER.padEnd(80));
  expect(() => buildLabel('VOL1', { serial: '1234567' })).toThrow('too long');
});

it('parses and describes a label', () => {
  const label = toEbcdic(TRAILER, 80);
  expect(parseLabel(label)).toMatchObject({
    identifier: 'EOV1',
    code: 'ebcdic',
    fields: { fileId: 'NEW.FILE', expires: '75200', blockCount: '000005' },
  });
  expect(describeLabel(label)).toContainEqual({ name: 'Block count', column: 55, value: '000005' });
});

it('lays out an ANSI volume label, which may be padded', () => {
  const text = `${'VOL1ABC'.padEnd(37)}${'FOURTEEN LONG.'.padEnd(42)}1`;
  const label = buildLabel('VOL1', { serial: 'ABC', owner: 'FOURTEEN LONG.' }, 'ascii');
  expect(new TextDecoder().decode(label)).toBe(text);
  expect(parseLabel(new TextEncoder().encode(`${text}^^^^`))?.fields.serial).toBe('ABC');
});

it('takes nothing else for a label', () => {
  expect(parseLabel(toEbcdic('VOL1111111', 81))).toBeUndefined();
  expect(describeLabel(toEbcdic('VOLUME', 80))).toEqual([]);
});
