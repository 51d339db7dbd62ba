/** Decimal digits, four bits each, in a 64-bit number: arithmetic on all of them at once. */
import type { FunctionWriter } from '../wasm/function-writer';
import type { Long } from '../wasm/value';

/** So many fit beside a sign, and leave room for a carry. */
export const MOST_DIGITS = 15;

const EIGHTS = 0x8888888888888888n;
const SIXES = 0x0666666666666666n;
/** The lowest bit of every digit but the units: where a carry or a borrow shows. */
const CARRIES = 0x1111111111111110n;

/** The low half of every group of 8, 16, 32 and 64 bits. */
const LOW_HALVES = [0x0f0f0f0f0f0f0f0fn, 0x00ff00ff00ff00ffn, 0x0000ffff0000ffffn, 0xffffffffn];

/** Not zero if any digit is above 9, which is to say has its 8 bit on with its 4 or its 2. */
export function invalidDigits(digits: Long): Long {
  return digits.and(digits.shl(1).or(digits.shl(2))).and(EIGHTS);
}

/** Six in each digit that lies just below one of the bits. */
function sixesBelow(out: FunctionWriter, bits: Long): Long {
  const carries = out.let(bits.and(CARRIES));
  return carries.shr(2).or(carries.shr(3));
}

/** Six more in every digit makes it carry at ten. Those that did not carry give the six back. */
export function addDigits(out: FunctionWriter, first: Long, second: Long): Long {
  const raised = out.let(first.add(SIXES));
  const sum = out.let(raised.add(second));
  return sum.sub(sixesBelow(out, raised.xor(second).xor(sum).xor(-1)));
}

/** A digit that borrowed got sixteen, which is six too many. */
export function subtractDigits(out: FunctionWriter, larger: Long, smaller: Long): Long {
  const difference = out.let(larger.sub(smaller));
  return difference.sub(sixesBelow(out, larger.xor(smaller).xor(difference)));
}

/** Joins neighbours: digits into pairs, pairs into fours, and so on until `count` are joined. */
export function toBinary(out: FunctionWriter, digits: Long, count: number): Long {
  let value = digits;
  for (let round = 0, joined = 1; joined < Math.min(count, MOST_DIGITS); round++, joined *= 2) {
    const excess = 16n ** BigInt(joined) - 10n ** BigInt(joined);
    const highHalves = value.shr(4 * joined).and(LOW_HALVES[round]);
    value = out.let(value.sub(highHalves.mul(excess)));
  }
  return value;
}

/** For a number below 10 to the 8th. Each product and shift divides every part at once. */
function toEightDigits(out: FunctionWriter, value: Long): Long {
  const tenThousands = value.mul(109951163).shr(40);
  const fours = out.let(value.add(tenThousands.mul(2 ** 32 - 10000)));
  const hundreds = fours.mul(10486).shr(20).and(0x0000007f0000007fn);
  const pairs = out.let(fours.add(hundreds.mul(2 ** 16 - 100)));
  const tens = pairs.mul(103).shr(10).and(0x000f000f000f000fn);
  const spread = out.let(pairs.add(tens.mul(16 - 10)));
  const closer = out.let(spread.or(spread.shr(8)).and(LOW_HALVES[2]));
  return closer.or(closer.shr(16)).and(LOW_HALVES[3]);
}

/** For a number of no more than `count` digits. */
export function toDigits(out: FunctionWriter, value: Long, count: number): Long {
  const low = out.variable(value);
  if (count <= 8) return out.let(toEightDigits(out, low));
  const high = out.variable(low.and(0));
  out.if(low.isAbove(1e8 - 1), () => {
    high.set(low.div(1e8));
    low.set(low.sub(high.mul(1e8)));
    high.set(toEightDigits(out, high).shl(32));
  });
  return out.let(high.or(toEightDigits(out, low)));
}
