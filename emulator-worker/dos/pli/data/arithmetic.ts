/** The four operations, exactly, on real or complex numbers. */
import { type Numeric, numeric } from './number-text';
import { add, divide, multiply, sign, subtract } from './rational';

/** Nothing for a division by zero. The result's type is for the caller to decide. */
export function exactResult(
  operator: '+' | '-' | '*' | '/',
  x: Numeric,
  y: Numeric,
): Numeric | undefined {
  const { type, real: a, imaginary: b } = x;
  const { real: c, imaginary: d } = y;
  switch (operator) {
    case '+':
      return numeric(type, add(a, c), add(b, d));
    case '-':
      return numeric(type, subtract(a, c), subtract(b, d));
    case '*':
      return numeric(
        type,
        subtract(multiply(a, c), multiply(b, d)),
        add(multiply(a, d), multiply(b, c)),
      );
    case '/': {
      const square = add(multiply(c, c), multiply(d, d));
      if (sign(square) === 0) return undefined;
      const real = add(multiply(a, c), multiply(b, d));
      const imaginary = subtract(multiply(b, c), multiply(a, d));
      return numeric(type, divide(real, square), divide(imaginary, square));
    }
  }
}
