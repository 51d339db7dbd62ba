/** Seeded statements, run on the machine and worked out here, with few registers and far operands. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../../testing/jobs';

const seed = Number(process.env.TEN52_SEED ?? 370);

type Term = readonly [text: string, value: number];

const TABLE = [3, -1, 4, 0, -5, 9, 2];
const mod = (a: number, b: number) => ((a % Math.abs(b)) + Math.abs(b)) % Math.abs(b);
const kept = ([text, value]: Term): Term =>
  Math.abs(value) > 999 ? [`MOD(${text}, 997)`, mod(value, 997)] : [text, value];

/** Every storage class, behind 5000 bytes of DSA and two blocks out. */
const DECLARATIONS = `DCL (${Array.from({ length: 20 }, (_, n) => `PAD${n}`).join(', ')}) CHAR(250);
  DCL H FIXED BIN INIT(7), W FIXED BIN(31) STATIC INIT(-12), D FIXED(5) INIT(5), F FLOAT INIT(-3), B FIXED BIN(31) BASED(ADDR(W));
  DCL T(-3:3) FIXED BIN(31) INIT(${TABLE}), U(1000:1006) FIXED(3) EXTERNAL INIT(${TABLE}), C(*) FLOAT(16) CTL;
  DCL 1 S(0:6), 2 X BIT(3), 2 Y FIXED BIN INIT(${TABLE}); ALLOCATE C(0:6) INIT(${TABLE}); ON ENDPAGE(SYSPRINT);`;

const { term } = fc.letrec<{ term: Term }>((tie) => {
  const two = (make: (a: Term, b: Term) => Term) =>
    fc.tuple(tie('term'), tie('term')).map(([a, b]) => kept(make(a, b)));
  const whole = (text: string) => `BINARY(FIXED(${text}, 9), 31)`;
  return {
    term: fc.oneof(
      { maxDepth: 6, depthSize: 'xlarge' },
      fc.constantFrom<Term>(['H', 7], ['W', -12], ['D', 5], [whole('F'), -3], ['B', -12], ['2', 2]),
      two(([a, x], [b, y]) => [`(${a} + ${b})`, x + y]),
      two(([a, x], [b, y]) => [`(${a} - ${b})`, x - y]),
      two(([a, x], [b, y]) => [`(${a} * ${b})`, x * y]),
      two(([a, x], [b, y]) => [whole(`FLOAT(${a}, 16) - 2E0 * ABS(${b})`), x - 2 * Math.abs(y)]),
      two(([a, x], [b, y]) => [`(1 * (${a} < ${b} | ^(${a} ^= 0)))`, Number(x < y || x === 0)]),
      fc.tuple(tie('term'), fc.nat(3)).map(([[a, x], form]): Term => {
        const index = `MOD(${a}, 7)`;
        return [
          [`T(${index} - 3)`, `U(1000 + ${index})`, `S(${index}).Y`, whole(`C(${index})`)][form],
          TABLE[mod(x, 7)],
        ];
      }),
    ),
  };
});

describe('compiled code', () => {
  it('works out nested expressions of every arithmetic type and storage class', () => {
    const deep = Array.from({ length: 30 }).reduce<Term>(
      ([text, value]) => [`H - T(MOD(${text}, 7) - 3)`, 7 - TABLE[mod(value, 7)]],
      ['1', 1],
    );
    const terms = [
      deep,
      ...fc.sample(
        term.filter(([text]) => text.length < 500),
        { seed, numRuns: 120 },
      ),
    ];
    const statements = terms.map(([text]) => `PUT SKIP EDIT(${text}) (F(6));`).join('\n');
    const lines = run(`${DECLARATIONS} BEGIN; BEGIN; ${statements} END; END;`).filter(Boolean);
    expect(terms.map(([text], n) => [text, Number(lines[n])])).toEqual(
      terms.map(([text, value]) => [text, value + 0]),
    );
  });

  it.each([
    ['CHAR', 'ABCDEFGHIJKLMNOPQRST', ' ', ''],
    ['BIT', '11010011101100010110', '0', 'B'],
  ])(
    'moves %s substrings that overlap, at places known early or late',
    (type, first, pad, suffix) => {
      const range = fc
        .integer({ min: 1, max: 20 })
        .chain((start) => fc.tuple(fc.constant(start), fc.nat(21 - start)));
      const moves = fc.sample(fc.tuple(range, range, fc.nat(3)), { seed, numRuns: 60 });
      const statements = moves.map(([to, from, late]) => {
        const part = ([start, length]: number[], isLate: number) =>
          `SUBSTR(R.S, ${start}${isLate ? ' + Z' : ''}, ${length})`;
        return `R.S = '${first}'${suffix}; ${part(to, late & 1)} = ${part(from, late & 2)}; PUT SKIP EDIT(R) (A);`;
      });
      const lines = run(
        `DCL 1 R, 2 A ${type}(3) INIT('101'), 2 S ${type}(20), 2 E ${type}(1) INIT('1'), Z FIXED BIN INIT(0); ${statements.join('\n')}`,
      );
      const expected = moves.map(([[to, room], [from, length]]) => {
        const moved = first.substr(from - 1, Math.min(length, room)).padEnd(room, pad);
        return `101${first.slice(0, to - 1)}${moved}${first.slice(to - 1 + room)}1`;
      });
      expect(lines.filter(Boolean)).toEqual(expected);
    },
  );
});
