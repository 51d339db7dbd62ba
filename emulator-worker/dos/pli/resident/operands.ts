/** The operands of a service: where they are, and their values. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { ADDRESS_MASK } from '../../../machine/storage';
import { bytesForBits, insertBits, wordBytes } from '../data/encoding';
import { truncate } from '../data/rational';
import {
  type DataType,
  isArithmetic,
  isString,
  LONGEST_STRING,
  sizeOf,
  VARYING_PREFIX,
} from '../data/types';
import { decodeValue, fitted, toNumber, type Value } from '../data/values';
import { Register } from '../interface/control-blocks';
import { Addressing, decodeDed, OperandEntry, ServiceList } from '../interface/service-call';
import type { Runtime } from './runtime';
import { pushStack } from './storage';

export interface Operand {
  readonly type: DataType;
  readonly address: number;
  /** Of a bit string: the bits that it begins beyond the address. */
  readonly bit: number;
  /** Of a string. For a VARYING one, the most that it holds. */
  readonly length: number;
  /** An integer that has no address. */
  readonly immediate?: number;
  /** A string that is yet to be made: its address and length go in the two words at `address`. */
  readonly isResult?: boolean;
}

export function readOperands({ storage, task, tca }: Runtime, list: number): Operand[] {
  const program = task.address(Register.Program);
  const { count } = ServiceList.at(storage, list);
  return OperandEntry.table(storage, list + ServiceList.length, count & 0xff).map(
    (entry): Operand => {
      const { addressing, displacement, bit } = entry;
      if (addressing === Addressing.Absent) return undefined as unknown as Operand;
      const type = decodeDed(storage, program + entry.ded);
      if (addressing === Addressing.Immediate)
        return { type, address: 0, bit, length: 0, immediate: entry.immediate };
      const length = Math.max(
        0,
        entry.lengthIsIndirect ? storage.word(tca.origin + entry.length) : entry.length,
      );
      if (addressing === Addressing.Indirect) {
        const word = storage.word(tca.origin + displacement);
        const isBits = type.kind === 'bit';
        return {
          type,
          address: (isBits ? word >>> 3 : word) & ADDRESS_MASK,
          bit: isBits ? word & 7 : 0,
          length,
        };
      }
      const base = addressing === Addressing.Program ? program : task.address(Register.Dsa);
      return {
        type,
        address: base + displacement,
        bit,
        length,
        isResult: addressing === Addressing.Result,
      };
    },
  );
}

/** A string's present characters or bits. A VARYING length that was never set is kept in range. */
export function contentsOf({ storage }: Runtime, operand: Operand): Operand {
  const { type, address, length } = operand;
  if (!isString(type) || !type.varying) return operand;
  const current = Math.min(storage.halfword(address), length);
  return {
    type: { ...type, varying: false },
    address: address + VARYING_PREFIX,
    bit: 0,
    length: current,
  };
}

export function readValue(rt: Runtime, operand: Operand): Value {
  const { type, address, bit, length, immediate } = contentsOf(rt, operand);
  let size = isString(type) ? length : sizeOf(type);
  if (type.kind === 'bit') size = bytesForBits(bit + length);
  const bytes =
    immediate === undefined ? rt.storage.read(address, size) : wordBytes(immediate).subarray(-size);
  return decodeValue(bytes, type, { offset: bit, length });
}

/** Of a string operand: its characters, or its bits as 0 and 1. */
export function readText(rt: Runtime, operand: Operand): string {
  const value = readValue(rt, operand);
  return value.kind === 'number' ? '' : value.text;
}

/** Of a binary integer, a pointer or a file. */
export function readInteger(rt: Runtime, operand: Operand): number {
  const { type, address, immediate } = operand;
  if (immediate !== undefined) return immediate;
  if (!isArithmetic(type) || type.size === 4) return rt.storage.word(address);
  return Number(truncate(toNumber(readValue(rt, operand)).real));
}

export function readAddress(rt: Runtime, operand: Operand): number {
  return readInteger(rt, operand) & ADDRESS_MASK;
}

export function writeInteger(
  { storage }: Runtime,
  { type, address }: Operand,
  value: number,
): void {
  if (isArithmetic(type) && type.size === 2) storage.setHalfword(address, value);
  else storage.setWord(address, value);
}

/** To a string operand, cut or padded. For a bit string, `text` is of 0 and 1. */
export function writeText(rt: Runtime, target: Operand, text: string): void {
  const { storage } = rt;
  const { type, bit, isResult } = target;
  const kind = type.kind === 'bit' ? 'bit' : 'char';
  let { address, length } = target;
  if (isResult) {
    length = Math.min(text.length, LONGEST_STRING);
    address = pushStack(rt, length);
    storage.setWord(target.address, address);
    storage.setWord(target.address + 4, length);
  } else if (isString(type) && type.varying) {
    length = Math.min(length, text.length);
    storage.setHalfword(address, length);
    address += VARYING_PREFIX;
  }
  if (length === 0) return;
  // The check comes first, so that a wild length is an addressing exception and not a huge string.
  const old = storage.read(address, kind === 'bit' ? bytesForBits(bit + length) : length);
  const whole = fitted(text, length, kind);
  storage.write(address, kind === 'bit' ? insertBits(old, bit, whole) : toEbcdic(whole));
}
