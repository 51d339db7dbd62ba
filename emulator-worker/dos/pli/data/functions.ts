/** The mathematical functions, real and complex, in the host's double precision. */

export type Complex = readonly [real: number, imaginary: number];

const RADIANS_PER_DEGREE = Math.PI / 180;

/** The angle is reduced in degrees, so that SIND(180) is zero and SIND(30) a half. */
function sineOfDegrees(degrees: number): number {
  const turn = ((degrees % 360) + 360) % 360;
  const half = turn % 180;
  const acute = Math.min(half, 180 - half);
  return (turn < 180 ? 1 : -1) * (acute === 30 ? 0.5 : Math.sin(acute * RADIANS_PER_DEGREE));
}

/** Below this the series is the more accurate, and above it the continued fraction. */
const ERF_SERIES_LIMIT = 2;
const ERF_TERMS = 120;

function erf(x: number): number {
  if (Math.abs(x) >= ERF_SERIES_LIMIT) return 1 - erfc(x);
  let [term, sum] = [x, x];
  for (let n = 1; n < ERF_TERMS; n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

function erfc(x: number): number {
  if (Math.abs(x) < ERF_SERIES_LIMIT) return 1 - erf(x);
  if (x < 0) return 2 - erfc(-x);
  let fraction = x;
  for (let n = ERF_TERMS; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

export const REAL_FUNCTIONS: Readonly<Record<string, (x: number, y?: number) => number>> = {
  SQRT: Math.sqrt,
  EXP: Math.exp,
  LOG: Math.log,
  LOG2: Math.log2,
  LOG10: Math.log10,
  SIN: Math.sin,
  COS: Math.cos,
  TAN: Math.tan,
  SIND: sineOfDegrees,
  COSD: (x) => sineOfDegrees((x % 360) + 90),
  TAND: (x) => sineOfDegrees(x) / sineOfDegrees((x % 360) + 90),
  ASIN: Math.asin,
  ACOS: Math.acos,
  ATAN: (y, x = 1) => Math.atan2(y, x),
  ATAND: (y, x = 1) => Math.atan2(y, x) / RADIANS_PER_DEGREE,
  SINH: Math.sinh,
  COSH: Math.cosh,
  TANH: Math.tanh,
  ATANH: Math.atanh,
  ERF: erf,
  ERFC: erfc,
};

function quotient([a, b]: Complex, [c, d]: Complex): Complex {
  const square = c * c + d * d;
  return [(a * c + b * d) / square, (b * c - a * d) / square];
}

function squareRoot([a, b]: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(a, b) + Math.abs(a)) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(b) / (2 * larger);
  const sign = b < 0 ? -1 : 1;
  return a >= 0 ? [larger, sign * smaller] : [smaller, sign * larger];
}

const exp = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
const log = ([a, b]: Complex): Complex => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];
const sinh = ([a, b]: Complex): Complex => [Math.sinh(a) * Math.cos(b), Math.cosh(a) * Math.sin(b)];
const cosh = ([a, b]: Complex): Complex => [Math.cosh(a) * Math.cos(b), Math.sinh(a) * Math.sin(b)];
const tanh = (z: Complex): Complex => quotient(sinh(z), cosh(z));

function atanh([a, b]: Complex): Complex {
  const [real, imaginary] = log(quotient([1 + a, b], [1 - a, -b]));
  return [real / 2, imaginary / 2];
}

/** A circular function from its hyperbolic one: f(iz) / i. */
function turned(hyperbolic: (z: Complex) => Complex): (z: Complex) => Complex {
  return ([a, b]) => {
    const [real, imaginary] = hyperbolic([-b, a]);
    return [imaginary, -real];
  };
}

export const COMPLEX_FUNCTIONS: Readonly<Record<string, (z: Complex) => Complex>> = {
  SQRT: squareRoot,
  EXP: exp,
  LOG: log,
  SINH: sinh,
  COSH: cosh,
  TANH: tanh,
  ATANH: atanh,
  SIN: turned(sinh),
  COS: ([a, b]) => cosh([-b, a]),
  TAN: turned(tanh),
  ATAN: turned(atanh),
};

export function complexPower(base: Complex, [c, d]: Complex): Complex {
  const [a, b] = log(base);
  return exp([a * c - b * d, a * d + b * c]);
}
