/** Templates for the instructions of `instructions/shifting.ts`. */
import type { CompiledCpu } from '../compiled-cpu';
import type { Template, Templates } from '../template';
import type { Long, Truth, Word } from '../wasm/value';
import { allowOverflow } from './fixed-point';

const SIGN_BIT = 1n << 63n;

interface Shifted {
  readonly result: Long;
  readonly overflows?: Truth;
}

/** A single register is shifted as the left half of a doubleword. Counts are taken modulo 64. */
type Shift = (cpu: CompiledCpu, value: Long, places: Word) => Shifted;

const left: Shift = (_, value, places) => ({ result: value.shl(places) });
const right: Shift = (_, value, places) => ({ result: value.shr(places) });
const rightSigned: Shift = (_, value, places) => ({ result: value.shrSigned(places) });

const leftSigned: Shift = (cpu, value, places) => {
  const shifted = cpu.let(value.shl(places));
  const overflows = allowOverflow(cpu, shifted.shrSigned(places).differsFrom(value));
  return { result: value.and(SIGN_BIT).or(shifted.and(~SIGN_BIT)), overflows };
};

function single(shift: Shift, kind: 'logical' | 'arithmetic'): Template {
  return (cpu, { r1, address }) => {
    const { result, overflows } = shift(cpu, cpu.gpr(r1).toLong().shl(32), address.value);
    cpu.setGpr(r1, result.shr(32).toWord());
    if (kind === 'arithmetic') cpu.conditionCode.setBySign(cpu.gpr(r1), overflows);
  };
}

function double(shift: Shift, kind: 'logical' | 'arithmetic'): Template {
  return (cpu, { r1, address }) => {
    const { result, overflows } = shift(cpu, cpu.pair(r1), address.value);
    cpu.setPair(r1, result);
    if (kind === 'logical') return;
    cpu.conditionCode.setBySign(cpu.gpr(r1).or(cpu.gpr(r1 + 1).differsFrom(0)), overflows);
  };
}

export const SHIFTING = {
  SLL: single(left, 'logical'),
  SRL: single(right, 'logical'),
  SLA: single(leftSigned, 'arithmetic'),
  SRA: single(rightSigned, 'arithmetic'),
  SLDL: double(left, 'logical'),
  SRDL: double(right, 'logical'),
  SLDA: double(leftSigned, 'arithmetic'),
  SRDA: double(rightSigned, 'arithmetic'),
} satisfies Templates;
