import { expect, test } from 'vitest';
import { parseAddress, parseBytes, parsePsw, parseRegister, parseWord } from './hex-entry';

test('takes hexadecimal as it is written in dumps and in source', () => {
  expect(parseAddress("x'7fFFF'", 0x80000)).toBe(0x7ffff);
  expect([...parseBytes('47F0 C006')]).toEqual([0x47, 0xf0, 0xc0, 0x06]);
  expect(parsePsw('FF060000 80002000')).toEqual([0xff060000, 0x80002000]);
  expect(parseRegister('R15')).toBe(15);
});

test('says what is wrong', () => {
  expect(() => parseAddress('80000', 0x80000)).toThrow('ends at 07FFFF');
  expect(() => parseAddress(' ', 0x80000)).toThrow('Give the address');
  expect(() => parseBytes('47F')).toThrow('two digits');
  expect(() => parseWord('1O')).toThrow('"O"');
  expect(() => parseWord('123456789')).toThrow('eight digits');
  expect(() => parsePsw('00')).toThrow('not 2');
  expect(() => parseRegister('16')).toThrow('0 to 15');
});
