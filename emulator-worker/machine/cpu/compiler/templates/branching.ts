/** Templates for the instructions of `instructions/branching.ts`. */
import { ADDRESS_MASK } from '../../../storage';
import type { CompiledCpu } from '../compiled-cpu';
import type { Operands, Template, Templates } from '../template';
import { not, type Truth, type Word, word } from '../wasm/value';

/** Does all of a branch instruction but the branching, and tells whether to. */
type Decision = (cpu: CompiledCpu, operands: Operands) => Word;

function toAddress(decide: Decision): Template {
  return (cpu, operands) => cpu.branchIf(decide(cpu, operands), operands.address.value);
}

/** Register 0 stands for no branch. */
function toRegister(decide: Decision): Template {
  return (cpu, operands) => {
    const address = cpu.gpr(operands.r2).and(ADDRESS_MASK);
    const isTaken = decide(cpu, operands);
    if (operands.r2 !== 0) cpu.branchIf(isTaken, address);
  };
}

const onCondition: Decision = (cpu, { mask }) => cpu.presentCondition.isSelectedBy(mask);

const andLink: Decision = (cpu, { r1, link }) => {
  cpu.setGpr(r1, cpu.presentCondition.code.shl(28).or(cpu.programMask.shl(24)).or(link));
  return word(1);
};

const onCount: Decision = (cpu, { r1 }) => {
  cpu.setGpr(r1, cpu.gpr(r1).sub(1));
  return cpu.gpr(r1);
};

function onIndexHigh(cpu: CompiledCpu, { r1, r2: r3 }: Operands): Truth {
  const comparand = cpu.gpr(r3 | 1);
  cpu.setGpr(r1, cpu.gpr(r1).add(cpu.gpr(r3)));
  return cpu.gpr(r1).isGreater(comparand);
}

export const BRANCHING = {
  BC: toAddress(onCondition),
  BCR: toRegister(onCondition),
  BAL: toAddress(andLink),
  BALR: toRegister(andLink),
  BCT: toAddress(onCount),
  BCTR: toRegister(onCount),
  BXH: toAddress(onIndexHigh),
  BXLE: toAddress((cpu, operands) => not(onIndexHigh(cpu, operands))),
  SPM(cpu, { r1 }) {
    cpu.conditionCode.set(cpu.gpr(r1).shr(28).and(3));
    cpu.setProgramMask(cpu.gpr(r1).shr(24).and(15));
  },
} satisfies Templates;
