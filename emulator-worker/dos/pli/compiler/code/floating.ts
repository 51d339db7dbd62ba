/** Code for FLOAT. A value is worked out in floating-point register 0. */
import type { Mnemonic } from '../../../../../shared/opcodes';
import { encodeReal, wordBytes } from '../../data/encoding';
import { ONE, shifted } from '../../data/rational';
import { type Arithmetic, float } from '../../data/types';
import type { Expression } from '../tree/tree';
import { addressOf, type Context, loadInteger } from './binary';
import { beyond } from './emitter';

const LONG = float(2, 53);

/** Unnormalized, with the units in the last digit; and the same with 2 to the 31st added. */
const INTEGER_EXPONENT = 0x4e000000;
const BIASED_ZERO = Uint8Array.of(...wordBytes(INTEGER_EXPONENT), 0x80, 0, 0, 0);
/** Adding it leaves the whole part of a number in the low word, in two's complement. */
const TRUNCATOR = Uint8Array.of(0x4f, 0x08, 0, 0, 0, 0, 0, 0);

const STEMS: Readonly<Record<string, string>> = {
  '+': 'A',
  '-': 'S',
  '*': 'M',
  '/': 'D',
  compare: 'C',
};

function isLong({ type }: Expression): boolean {
  return (type as Arithmetic).size === 8;
}

/** The short or the long form of an instruction. */
export function floatMnemonic(stem: string, expression: Expression, suffix = ''): Mnemonic {
  return `${stem}${isLong(expression) ? 'D' : 'E'}${suffix}` as Mnemonic;
}

function fromStorage(context: Context, stem: string, operand: Expression): void {
  const { code } = context;
  const mnemonic = floatMnemonic(stem, operand);
  if (operand.kind === 'constant') code.withConstant(mnemonic, 0, operand.bytes);
  if (operand.kind === 'variable')
    code.scoped(() => code.rx(mnemonic, 0, addressOf(context, operand.address)));
}

export function loadFloat(context: Context, expression: Expression): void {
  const { code } = context;
  switch (expression.kind) {
    case 'constant':
    case 'variable':
      return fromStorage(context, 'L', expression);
    case 'negate':
    case 'abs':
      loadFloat(context, expression.operand);
      return code.rr(floatMnemonic(expression.kind === 'abs' ? 'LP' : 'LC', expression, 'R'), 0, 0);
    case 'operation':
      return combineFloats(context, expression.operator, expression.left, expression.right);
    case 'convert':
      if (expression.operand.type.kind === 'fixed')
        return code.scoped(() => fromBinary(context, expression.operand));
      return isLong(expression)
        ? loadLong(context, expression.operand)
        : loadFloat(context, expression.operand);
    default:
      throw new Error(`A ${expression.kind} is no floating-point number`);
  }
}

function loadLong(context: Context, expression: Expression): void {
  const { code } = context;
  loadFloat(context, expression);
  if (isLong(expression)) return;
  code.rr('LER', 2, 0);
  code.rr('SDR', 0, 0);
  code.rr('LER', 0, 2);
}

export function combineFloats(
  context: Context,
  operator: string,
  left: Expression,
  right: Expression,
): void {
  const { code } = context;
  const stem = STEMS[operator];
  loadFloat(context, left);
  if (right.kind === 'constant' || right.kind === 'variable')
    return fromStorage(context, stem, right);
  code.scoped(() => {
    const saved = code.scratch(8);
    code.rx('STD', 0, saved);
    loadFloat(context, right);
    code.rr('LDR', 2, 0);
    code.rx('LD', 0, saved);
    code.rr(floatMnemonic(stem, left, 'R'), 0, 2);
  });
}

function fromBinary(context: Context, operand: Expression): void {
  const { code } = context;
  const work = code.scratch(8);
  const register = loadInteger(context, operand);
  code.withConstant('X', register, BIASED_ZERO.subarray(4));
  code.rx('ST', register, beyond(work, 4));
  code.loadInteger(register, INTEGER_EXPONENT);
  code.rx('ST', register, work);
  code.rx('LD', 0, work);
  code.withConstant('SD', 0, BIASED_ZERO);
  const { scale } = operand.type as Arithmetic;
  if (scale !== 0) code.withConstant('MD', 0, encodeReal(shifted(ONE, 2, -scale), LONG).bytes);
}

export function loadFromFloat(context: Context, register: number, operand: Expression): void {
  const { code } = context;
  const work = code.scratch(8);
  loadLong(context, operand);
  code.withConstant('AD', 0, TRUNCATOR);
  code.rx('STD', 0, work);
  code.rx('L', register, beyond(work, 4));
}
