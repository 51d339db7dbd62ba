/** Machine code as an assembler would take it back: explicit operands, in decimal. */
import { hex, hexBytes } from './format';
import { EXTENDED_BRANCHES, instructionFor, instructionLength, type Shape } from './opcodes';

export interface Disassembly {
  /** In bytes. */
  readonly length: number;
  /** `DC` for what is not an instruction. */
  readonly mnemonic: string;
  readonly operands: string;
}

/** `D(B)`, or `D(first,B)` with an index or a length, less the registers that are zero. */
function storageOperand(text: Uint8Array, at: number, first?: number): string {
  const base = text[at] >> 4;
  const displacement = ((text[at] & 15) << 8) | text[at + 1];
  if (first === undefined) return base ? `${displacement}(${base})` : `${displacement}`;
  if (base) return `${displacement}(${first},${base})`;
  return first ? `${displacement}(${first})` : `${displacement}`;
}

function operandsOf(shape: Shape, text: Uint8Array): (string | number)[] {
  const left = text[1] >> 4;
  const right = text[1] & 15;
  switch (shape) {
    case 'R1,R2':
    case 'M1,R2':
      return [left, right];
    case 'R1':
      return [left];
    case 'I':
      return [text[1]];
    case 'R1,D2(X2,B2)':
    case 'M1,D2(X2,B2)':
      return [left, storageOperand(text, 2, right)];
    case 'R1,R3,D2(B2)':
    case 'R1,M3,D2(B2)':
      return [left, right, storageOperand(text, 2)];
    case 'R1,D2(B2)':
      return [left, storageOperand(text, 2)];
    case 'D1(B1),I2':
      return [storageOperand(text, 2), `X'${hex(text[1], 2)}'`];
    case 'D2(B2)':
      return [storageOperand(text, 2)];
    case 'none':
      return [];
    case 'D1(L,B1),D2(B2)':
      return [storageOperand(text, 2, text[1] + 1), storageOperand(text, 4)];
    case 'D1(L1,B1),D2(L2,B2)':
      return [storageOperand(text, 2, left + 1), storageOperand(text, 4, right + 1)];
    case 'D1(L1,B1),D2(B2),I3':
      return [storageOperand(text, 2, left + 1), storageOperand(text, 4), right];
  }
}

/** The instruction at `offset`. One that the end of `bytes` cuts short is shown as a constant. */
export function disassemble(bytes: Uint8Array, offset = 0): Disassembly {
  const text = bytes.subarray(offset, offset + instructionLength(bytes[offset]));
  const { length } = text;
  const instruction = instructionFor(text[0], text[1]);
  if (instruction?.length !== length) {
    return { length, mnemonic: 'DC', operands: `X'${hexBytes(text)}'` };
  }
  const operands = operandsOf(instruction.shape, text);
  const branch = EXTENDED_BRANCHES.find(
    ({ base, mask }) => base === instruction.mnemonic && mask === operands[0],
  );
  if (branch) return { length, mnemonic: branch.mnemonic, operands: `${operands[1]}` };
  return { length, mnemonic: instruction.mnemonic, operands: operands.join(',') };
}
