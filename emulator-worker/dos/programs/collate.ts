import { FROM_LATIN1, SUBSTITUTE } from '../../../shared/ebcdic';

/** Compares in the machine's order, where letters come before digits. A prefix comes first. */
export function collate(left: string, right: string): number {
  const common = Math.min(left.length, right.length);
  for (let i = 0; i < common; i++) {
    if (left[i] !== right[i]) return codeAt(left, i) - codeAt(right, i);
  }
  return left.length - right.length;
}

function codeAt(text: string, index: number): number {
  return FROM_LATIN1[text.charCodeAt(index)] ?? SUBSTITUTE;
}
