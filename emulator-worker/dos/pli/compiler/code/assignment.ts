/** Code that stores a value, and code that branches on one. */
import { BLANK } from '../../../../../shared/ebcdic';
import type { Arithmetic } from '../../data/types';
import { known } from '../tree/integers';
import type { Expression, Label, Relation, Variable } from '../tree/tree';
import { addressOf, combine, type Context, loadInteger } from './binary';
import { decimalField } from './decimal';
import { type Address, beyond, Mask } from './emitter';
import { combineFloats, floatMnemonic, loadFloat } from './floating';

const MASKS: Readonly<Record<Relation, number>> = {
  '=': Mask.Equal,
  '¬=': Mask.Low | Mask.High,
  '<': Mask.Low,
  '<=': Mask.Low | Mask.Equal,
  '>': Mask.High,
  '>=': Mask.High | Mask.Equal,
};

const FIRST_BIT = 0x80;

function isDecimal({ type }: Expression): boolean {
  return type.kind === 'fixed' && type.base === 10;
}

function storageOf(context: Context, expression: Expression): Address {
  if (expression.kind === 'constant') return context.code.constant(expression.bytes);
  return addressOf(context, (expression as Variable).address);
}

function bitMask({ bit }: Variable): number {
  return FIRST_BIT >> (known(bit) ?? 0);
}

export function generateAssignment(context: Context, target: Variable, source: Expression): void {
  const { code } = context;
  const { size } = target.type as Arithmetic;
  if (target.type.kind === 'char') return moveCharacters(context, target, source);
  if (target.type.kind === 'bit') return setBit(context, target, source);
  if (target.type.kind === 'float') {
    loadFloat(context, source);
    return code.rx(floatMnemonic('ST', target), 0, storageOf(context, target));
  }
  if (isDecimal(target)) {
    const field = decimalField(context, source);
    return code.packed('ZAP', { address: storageOf(context, target), size }, field);
  }
  const register = loadInteger(context, source);
  code.rx(size === 2 ? 'STH' : 'ST', register, storageOf(context, target));
}

function moveCharacters(context: Context, target: Variable, source: Expression): void {
  const { code } = context;
  const length = known(target.length)!;
  const moved = Math.min(length, known((source as Variable).length)!);
  const to = storageOf(context, target);
  if (moved > 0) {
    let from = storageOf(context, source);
    const isApart =
      source.kind !== 'variable' || (source.owner && target.owner && source.owner !== target.owner);
    if (!isApart && moved > 1) {
      // MVC goes a byte at a time, and would copy what it had just stored.
      const copy = code.scratch(moved);
      code.ss('MVC', moved, copy, from);
      from = copy;
    }
    code.ss('MVC', moved, to, from);
  }
  if (length > moved) code.si('MVI', beyond(to, moved), BLANK);
  if (length > moved + 1)
    code.ss('MVC', length - moved - 1, beyond(to, moved + 1), beyond(to, moved));
}

function setBit(context: Context, target: Variable, source: Expression): void {
  const { code } = context;
  const address = storageOf(context, target);
  const set = (isOn: boolean): void =>
    code.si(isOn ? 'OI' : 'NI', address, isOn ? bitMask(target) : ~bitMask(target));
  if (source.kind === 'constant') return set((source.bytes[0] & FIRST_BIT) !== 0);
  const [off, done]: Label[] = [{ area: 'code' }, { area: 'code' }];
  generateBranch(context, source, false, off);
  set(true);
  code.branch(Mask.Always, done);
  code.place(off);
  set(false);
  code.place(done);
}

function compare(context: Context, left: Expression, right: Expression): void {
  const { code } = context;
  if (left.type.kind === 'float') combineFloats(context, 'compare', left, right);
  else if (isDecimal(left))
    code.packed('CP', decimalField(context, left), decimalField(context, right));
  else if (left.type.kind !== 'char') combine(context, 'compare', left, right);
  else
    code.ss(
      'CLC',
      known((left as Variable).length)!,
      storageOf(context, left),
      storageOf(context, right),
    );
}

/** Goes to the label if the condition is as `when` says. */
export function generateBranch(
  context: Context,
  condition: Expression,
  when: boolean,
  label: Label,
): void {
  const { code } = context;
  switch (condition.kind) {
    case 'not':
      return generateBranch(context, condition.operand, !when, label);
    case 'both':
    case 'either': {
      const decidesAlone = condition.kind === 'either';
      const after: Label = { area: 'code' };
      generateBranch(context, condition.left, decidesAlone, decidesAlone === when ? label : after);
      generateBranch(context, condition.right, when, label);
      return code.place(after);
    }
    case 'compare':
      code.scoped(() => compare(context, condition.left, condition.right));
      return code.branch(
        when ? MASKS[condition.relation] : Mask.Always - MASKS[condition.relation],
        label,
      );
    case 'variable':
      code.scoped(() => code.si('TM', storageOf(context, condition), bitMask(condition)));
      return code.branch(when ? Mask.Ones : Mask.Equal, label);
    case 'constant':
      if (((condition.bytes[0] & FIRST_BIT) !== 0) === when) code.branch(Mask.Always, label);
      return undefined;
    default:
      throw new Error(`A ${condition.kind} is no truth value`);
  }
}
