/** Sound inputs with a few things wrong, which get much further into a parser than noise does. */
import fc from 'fast-check';

/** TEN52_FUZZ=20 makes each fuzz test twenty times as long, with a new seed, which a failure prints. */
export function fuzzing(numRuns: number): fc.Parameters<unknown> {
  const times = Number(process.env.TEN52_FUZZ);
  return {
    endOnFailure: true,
    ...(times ? { numRuns: numRuns * times } : { seed: 1052, numRuns }),
  };
}

const EXTREMES =
  `0 1 -1 2 7 9 18 79 81 255 256 4095 4096 32767 32768 65535 65536 16777215 2147483648
  99999999999999999999 X'FFF' X'00' X'FFFFFFFF' ( ) () (( '' ' , ,, = * & . / SYS000 SYS255 YES NO
  __proto__ constructor é`.split(/\s+/);

const WORD = /[\w$#@&]+|\S/g;

function damageLine(line: string, words: readonly string[], place: number, pick: number): string {
  const found = [...line.matchAll(WORD)];
  if (found.length === 0) return line;
  const { 0: word, index } = found[place % found.length];
  const choices = [EXTREMES, EXTREMES, words, ['']][pick % 4];
  const damaged = line.slice(0, index) + choices[(pick >> 2) % choices.length];
  // A continuation mark stays in its column.
  const rest = line.slice(index + word.length);
  return line.length === 72
    ? (damaged + rest.slice(0, -1)).padEnd(71).slice(0, 71) + line[71]
    : (damaged + rest).slice(0, 80);
}

const anyNumber = fc.noBias(fc.nat());

/** Words changed or left out, and lines dropped, doubled or moved. */
export function damagedText(text: string): fc.Arbitrary<string> {
  const words = [...new Set(text.match(WORD))];
  const changes = fc.array(fc.tuple(anyNumber, anyNumber, anyNumber, anyNumber), {
    minLength: 1,
    maxLength: 3,
  });
  return changes.map((list) => {
    const lines = text.split('\n');
    for (const [kind, line, place, pick] of list) {
      const at = line % lines.length;
      if (kind % 8 === 0) lines.splice(at, 1);
      else if (kind % 8 === 1) lines.splice(place % lines.length, 0, lines[at]);
      else lines[at] = damageLine(lines[at], words, place, pick);
    }
    return lines.join('\n');
  });
}

/** Bytes changed, mostly near the start where the headers are, and at times the end cut off. */
export function damagedBytes(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const within = (length: number) => fc.noBias(fc.nat(Math.min(length, bytes.length) - 1));
  const place = fc.oneof(within(40), within(1200), within(Infinity));
  const value = fc.oneof(fc.constantFrom(0, 0xff, 0x80, 0x7f), fc.noBias(fc.nat(255)));
  const changes = fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 6 });
  return fc.tuple(changes, fc.option(place, { freq: 2 })).map(([list, end]) => {
    const damaged = bytes.slice(0, list.length % 2 ? undefined : (end ?? undefined));
    for (const [offset, byte] of list) damaged[offset] = byte;
    return damaged;
  });
}
