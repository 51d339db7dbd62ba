import { expect, it } from 'vitest';
import { PrinterText } from './printer-text';

function textOf(...lines: [number, number, string][]) {
  let written = '';
  const paper = new PrinterText((text) => (written += text));
  for (const [page, line, text] of lines) paper.print({ page, line, text });
  paper.finish();
  return written;
}

it('keeps blank lines, and begins each new page with a form feed', () => {
  expect(textOf([1, 1, 'A'], [1, 4, 'B'], [2, 1, 'C'], [4, 2, 'D'])).toBe(
    'A\n\n\nB\n\fC\n\f\f\nD\n',
  );
});

it('merges overprinting that strikes nothing else', () => {
  expect(textOf([1, 1, 'AB'], [1, 1, ' B C'], [1, 2, 'D'])).toBe('AB C\nD\n');
});

it('keeps both of two characters that strike each other', () => {
  expect(textOf([1, 1, 'TOTAL'], [1, 1, '_____'])).toBe('TOTAL\r_____\n');
});
