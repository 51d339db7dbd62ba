/** Code for binary integers and addresses, which are worked out in the general registers. */
import type { Mnemonic } from '../../../../../shared/opcodes';
import { roundUp } from '../../../programs/boundaries';
import { wordBytes } from '../../data/encoding';
import type { Arithmetic } from '../../data/types';
import { Dsa, DsaOffset, PAGE, Register } from '../../interface/control-blocks';
import { split } from '../tree/integers';
import { type Expression, type Frame, LONGEST_MOVE, type Operation } from '../tree/tree';
import { loadFromDecimal } from './decimal';
import { type Address, at, type Emitter, Mask } from './emitter';
import { loadFromFloat } from './floating';

/** What the code for one block is made with. */
export interface Context {
  readonly code: Emitter;
  readonly frame: Frame;
}

export function regionOffset(frame: Frame, region: 'fields' | 'variables' | 'temporaries'): number {
  if (region === 'fields') return 0;
  return Dsa.length + (region === 'variables' ? 0 : roundUp(frame.variables));
}

export function frameLength(frame: Frame): number {
  return regionOffset(frame, 'temporaries') + roundUp(frame.temporaries);
}

/** An outer block's DSA is found by the chain of environments. */
function frameAddress({ code, frame }: Context, wanted: Frame): number {
  if (wanted === frame) return Register.Dsa;
  const register = code.register();
  let from: number = Register.Dsa;
  for (let each = frame; each !== wanted; each = each.parent!) {
    code.rx('L', register, at(from, DsaOffset.Environment));
    from = register;
  }
  return register;
}

function isAnchored(expression: Expression): boolean {
  return (
    expression.kind === 'frame' || (expression.kind === 'label' && expression.label.area === 'near')
  );
}

function anchoredAddress(context: Context, anchor: Expression): Address {
  if (anchor.kind === 'label') return context.code.addressOf(anchor.label);
  if (anchor.kind !== 'frame') return at(loadInteger(context, anchor));
  return at(frameAddress(context, anchor.frame), regionOffset(anchor.frame, anchor.region));
}

/** As a base and a displacement, with room for an operand's length. It takes at most one register. */
export function addressOf(context: Context, expression: Expression): Address {
  const { code } = context;
  const [variable, constant] = split(expression);
  const own = code.topRegister;
  let address: Address;
  if (variable?.kind === 'operation' && variable.operator === '+' && isAnchored(variable.left)) {
    loadInteger(context, variable.right);
    code.scoped(() => {
      const anchor = anchoredAddress(context, variable.left);
      code.rr('AR', own, anchor.base);
      address = at(own, anchor.displacement);
    });
  } else {
    address = variable ? anchoredAddress(context, variable) : at(0);
  }
  const { base } = address!;
  const displacement = address!.displacement + constant;
  if (displacement >= 0 && displacement < PAGE - LONGEST_MOVE) return at(base, displacement);
  if (base === own) {
    code.withConstant('A', own, wordBytes(displacement));
  } else {
    code.loadInteger(code.register(), displacement);
    if (base !== 0) code.rr('AR', own, base);
  }
  return at(own);
}

function isHalfword(expression: Expression): boolean {
  return (expression.type as Arithmetic).size === 2;
}

/** Gives the register, which is the next free one. */
export function loadInteger(context: Context, expression: Expression): number {
  const { code } = context;
  const register = code.topRegister;
  code.scoped(() => loadInto(context, register, expression));
  return code.register();
}

function loadInto(context: Context, register: number, expression: Expression): void {
  const { code } = context;
  switch (expression.kind) {
    case 'integer':
      return code.loadInteger(register, expression.value);
    case 'variable':
      return code.rx(
        isHalfword(expression) ? 'LH' : 'L',
        register,
        addressOf(context, expression.address),
      );
    case 'label':
      if (!isAnchored(expression)) return void code.addressOf(expression.label);
      return code.rx('LA', register, addressOf(context, expression));
    case 'frame':
      return code.rx('LA', register, addressOf(context, expression));
    case 'negate':
    case 'abs':
      return code.rr(
        expression.kind === 'abs' ? 'LPR' : 'LCR',
        register,
        loadInteger(context, expression.operand),
      );
    case 'operation':
      return operate(context, expression);
    case 'convert': {
      const { operand, type } = expression;
      const from = operand.type as Arithmetic;
      if (from.kind === 'float') return loadFromFloat(context, register, operand);
      if (from.base === 10) return loadFromDecimal(context, register, operand);
      return rescale(code, loadInteger(context, operand), type.scale - from.scale);
    }
    default:
      throw new Error(`A ${expression.kind} is no integer`);
  }
}

/** Dividing cuts toward zero, as the language wants, where a shift would cut downward. */
function rescale(code: Emitter, register: number, bits: number): void {
  if (bits > 0) code.shift('SLA', register, bits);
  if (bits >= 0) return;
  code.rr('LR', 0, register);
  code.shift('SRDA', 0, 32);
  code.withConstant('D', 0, wordBytes(2 ** -bits));
  code.rr('LR', register, 1);
}

/** Enough for any operand's own address, and for one that it converts from. */
const REGISTERS_IN_RESERVE = 4;

/** Gives the registers of both. The first is the next free one, and the second may be 14. */
function loadBoth(context: Context, left: Expression, right: Expression): [number, number] {
  const { code } = context;
  if (code.freeRegisters > REGISTERS_IN_RESERVE)
    return [loadInteger(context, left), loadInteger(context, right)];
  const saved = code.scratch(4);
  code.scoped(() => code.rx('ST', loadInteger(context, left), saved));
  const register = loadInteger(context, right);
  code.rr('LR', Register.Link, register);
  code.rx('L', register, saved);
  return [register, Register.Link];
}

const INSTRUCTIONS: Readonly<Record<string, readonly [Mnemonic, Mnemonic, Mnemonic?]>> = {
  '+': ['AR', 'A', 'AH'],
  '-': ['SR', 'S', 'SH'],
  and: ['NR', 'N'],
  or: ['OR', 'O'],
  compare: ['CR', 'C', 'CH'],
};

/** With the second operand straight from storage, where that can be done. */
export function combine(
  context: Context,
  operator: string,
  left: Expression,
  right: Expression,
): void {
  const { code } = context;
  const [registers, word, halfword] = INSTRUCTIONS[operator];
  if (right.kind === 'integer')
    return code.withConstant(word, loadInteger(context, left), wordBytes(right.value));
  const mnemonic = isHalfword(right) ? halfword : word;
  if (right.kind !== 'variable' || !mnemonic || code.freeRegisters <= REGISTERS_IN_RESERVE) {
    return code.rr(registers, ...loadBoth(context, left, right));
  }
  const register = loadInteger(context, left);
  code.rx(mnemonic, register, addressOf(context, right.address));
}

function operate(context: Context, { operator, left, right, shift = 0 }: Operation): void {
  const { code } = context;
  if (operator in INSTRUCTIONS) return combine(context, operator, left, right);
  const constant = right.kind === 'integer' ? right.value : 0;
  if (operator === '>>') return code.shift('SRA', loadInteger(context, left), constant);
  if (operator === '*' && constant > 0 && Number.isInteger(Math.log2(constant))) {
    return code.shift('SLA', loadInteger(context, left), Math.log2(constant));
  }
  const [first, second] = loadBoth(context, left, right);
  if (operator === '*') {
    code.rr('LR', 1, first);
    code.rr('MR', 0, second);
    // A product of more than one word overflows here.
    code.shift('SLDA', 0, 32);
    return code.rr('LR', first, 0);
  }
  code.rr('LR', 0, first);
  code.rr('SR', 1, 1);
  code.shift('SRDA', 0, 32 - shift);
  code.rr('DR', 0, second);
  if (operator === '/') return code.rr('LR', first, 1);
  // MOD is never negative, where a remainder has the sign of the dividend.
  const done = { area: 'code' } as const;
  code.rr('LTR', first, 0);
  code.branch(Mask.Equal | Mask.High, done);
  code.rr('LPR', second, second);
  code.rr('AR', first, second);
  code.place(done);
}
