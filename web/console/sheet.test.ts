import { expect, test } from 'vitest';
import { textOf, transcript, typeOn } from './sheet';

const system = (text: string) => ({ by: 'system', text }) as const;
const operator = (text: string) => ({ by: 'operator', text }) as const;

test('keeps the two ribbons apart, and shows END alone', () => {
  const sheet = typeOn([], [system('BG '), operator('map\n'), system('BG '), operator('\n')]);
  expect(transcript(sheet)).toBe('BG <<map>>\nBG <<>>\n\n');
});

test('a backspace takes back only what the operator typed', () => {
  const { current } = typeOn([system('BG ')], [operator('ab\b\b\b\bc')]);
  expect(textOf(current)).toBe('BG c');
});

test('no control character reaches the paper', () => {
  const { current } = typeOn([], [system('a\x1b[2Jb\x9bc\r\x07')]);
  expect(textOf(current)).toBe('a [2Jb c  ');
});
