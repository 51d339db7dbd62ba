/** XFR ends one part of a program. The parts after the first are subphases, which FETCH loads in turn. */
import { joinBytes } from '../../../media/bytes';
import type { Assembly } from '../../programs/assembler/assembly';
import type { Text } from '../../programs/object-deck/object-module';
import { HeaderSymbol } from '../phase-format';

export interface Part {
  readonly text: Text[];
  entryPoint?: number;
}

/** The XFR macro is a constant of its entry point, with a name of a kind that marks it. */
export function partsOf({ symbols, statements }: Assembly, text: readonly Text[]): Part[] {
  const marks = [...symbols.values()]
    .filter(({ name }) => name.startsWith(HeaderSymbol.Transfer))
    .map(({ statement }) => statements[statement - 1].code);
  const parts: Part[] = [{ text: [] }];
  for (const piece of text) {
    const part = parts[parts.length - 1];
    if (marks.includes(piece.bytes)) {
      part.entryPoint = (piece.bytes[0] << 8) | piece.bytes[1];
      parts.push({ text: [] });
    } else if (piece.bytes.length > 0) {
      part.text.push(piece);
    }
  }
  return parts;
}

function head(address: number, length: number): Uint8Array {
  return Uint8Array.of(address >> 8, address, length >> 8, length);
}

/** Only the text itself is kept, so that a subphase leaves the areas between its pieces as they are. */
export function encodeSubphase({ text, entryPoint }: Part): Uint8Array {
  const runs: { address: number; end: number; pieces: Uint8Array[] }[] = [];
  for (const { address, bytes } of text) {
    if (runs.at(-1)?.end !== address) runs.push({ address, end: address, pieces: [] });
    const run = runs[runs.length - 1];
    run.pieces.push(bytes);
    run.end += bytes.length;
  }
  return joinBytes([
    ...runs.flatMap(({ address, end, pieces }) => [head(address, end - address), ...pieces]),
    head(entryPoint ?? text[0]?.address ?? 0, 0),
  ]);
}
