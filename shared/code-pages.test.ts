import { expect, it } from 'vitest';
import { CODE_PAGES, recoderFor } from './code-pages';
import { fromEbcdic, toEbcdic } from './ebcdic';
import { hexBytes } from './format';

// The codes are those that Hercules 3.13 gives.
it.each([
  ['037', '5A 7B 5B 7C BA BB B0 4F'],
  ['037v2', '5A 7B 5B 7C AD BD B0 4F'],
  ['273', '4F 7B 5B B5 63 FC 5F BB'],
  ['277', '4F 4A 67 80 9E 9F 5F BB'],
  ['278', '4F 63 67 EC B5 9F 5F BB'],
  ['280', '4F B1 5B B5 90 51 5F BB'],
  ['284', 'BB 69 5B 7C 4A 5A BA 4F'],
  ['285', '5A 7B 4A 7C B1 BB BA 4F'],
  ['297', '4F B1 5B 44 90 B5 5F BB'],
  ['500', '4F 7B 5B 7C 4A 5A 5F BB'],
  ['1047', '5A 7B 5B 7C AD BD 5F 4F'],
  ['hercules', '5A 7B 5B 7C AD BD 5F 6A'],
] as const)('codes the characters that move in page %s', (page, codes) => {
  expect(hexBytes(recoderFor(page).toMachine(toEbcdic('!#$@[]^|')))).toBe(codes.replace(/ /g, ''));
});

it.each(CODE_PAGES)('loses no character of ASCII in page %s', (page) => {
  const { toMachine, fromMachine } = recoderFor(page);
  const ascii = String.fromCharCode(...Array(128).keys());
  expect(fromEbcdic(fromMachine(toMachine(toEbcdic(ascii))))).toBe(ascii);
});
