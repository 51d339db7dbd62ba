import { describe, expect, it } from 'vitest';
import { decodePsw, encodePsw, programExceptionName } from './psw';

describe('the PSW', () => {
  it('has its fields where the manual puts them', () => {
    const bytes = Uint8Array.of(0xfe, 0x35, 0x01, 0x80, 0x9c, 0x01, 0x23, 0x46);
    expect(decodePsw(bytes)).toEqual({
      systemMask: 0xfe,
      key: 3,
      extendedControl: false,
      machineCheckMask: true,
      wait: false,
      problemState: true,
      interruptionCode: 0x180,
      instructionLengthCode: 2,
      conditionCode: 1,
      programMask: 0xc,
      instructionAddress: 0x12346,
    });
    expect(encodePsw(decodePsw(bytes))).toEqual(bytes);
  });

  it('names program exceptions', () => {
    expect([7, 8, 0x99].map(programExceptionName)).toEqual([
      'data',
      'fixed point overflow',
      undefined,
    ]);
  });
});
