/** The binary format of the WebAssembly Core Specification, as much of it as the compiler needs. */

/** Bytes, nested at will so that joining two pieces copies neither. */
export type Code = number | readonly Code[];

export const Op = {
  Unreachable: 0x00,
  Block: 0x02,
  Loop: 0x03,
  If: 0x04,
  Else: 0x05,
  End: 0x0b,
  Br: 0x0c,
  BrIf: 0x0d,
  BrTable: 0x0e,
  Drop: 0x1a,
  Select: 0x1b,
  LocalGet: 0x20,
  LocalSet: 0x21,
  F64Mul: 0xa2,
  F64Div: 0xa3,
  I32WrapI64: 0xa7,
  I64ExtendI32S: 0xac,
  I64ExtendI32U: 0xad,
  I64TruncF64S: 0xb0,
  F64ConvertI64S: 0xb9,
} as const;

/** The two integer types have their operations in the same order, from different first opcodes. */
export const I32 = {
  id: 0x7f,
  constant: 0x41,
  firstComparison: 0x45,
  firstArithmetic: 0x67,
  /** By the number of bytes. Short loads fill with zeros. */
  load: { 1: 0x2d, 2: 0x2f, 4: 0x28 },
  store: { 1: 0x3a, 2: 0x3b, 4: 0x36 },
} as const;

export const I64 = {
  id: 0x7e,
  constant: 0x42,
  firstComparison: 0x50,
  firstArithmetic: 0x79,
  load: { 1: 0x31, 2: 0x33, 4: 0x35, 8: 0x29 },
  store: { 1: 0x3c, 2: 0x3d, 4: 0x3e, 8: 0x37 },
} as const;

export type Type = typeof I32 | typeof I64;

/** The type of a block that gives no result. */
export const VOID = 0x40;

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { Type: 1, Import: 2, Function: 3, Export: 7, Code: 10 } as const;
const Kind = { Function: 0x00, Memory: 0x02 } as const;
const FUNCTION_TYPE = 0x60;
const AT_LEAST_NO_PAGES = [0x00, 0x00];

/** LEB128: seven bits to a byte, with the top bit on in all but the last. */
export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number | bigint): Code {
  const isBig = typeof value === 'bigint';
  const low = isBig ? Number(value & 0x7fn) : value & 0x7f;
  if (value >= -0x40 && value < 0x40) return low;
  return [low | 0x80, signed(isBig ? value >> 7n : value >> 7)];
}

export function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let index = 0; index < code.length; index++) {
    const piece = code[index];
    if (typeof piece === 'number') bytes.push(piece);
    else flatten(piece, bytes);
  }
  return bytes;
}

function name(text: string): Code {
  return vector([...text].map((letter) => letter.charCodeAt(0)));
}

/** A module that imports `host.memory` and exports `run`, from one word to one word. */
export function moduleWith(locals: readonly Type[], body: Code): Uint8Array<ArrayBuffer> {
  const section = (id: number, item: Code): Code => [id, vector(flatten([vector([item])]))];
  const declarations = vector(locals.map((type) => [1, type.id]));
  const code = flatten([declarations, body, Op.End]);
  const codeHead = flatten([1, unsigned(code.length)]);
  const head = flatten([
    MAGIC_AND_VERSION,
    section(Section.Type, [FUNCTION_TYPE, vector([I32.id]), vector([I32.id])]),
    section(Section.Import, [name('host'), name('memory'), Kind.Memory, AT_LEAST_NO_PAGES]),
    section(Section.Function, 0),
    section(Section.Export, [name('run'), Kind.Function, 0]),
    [Section.Code, unsigned(codeHead.length + code.length), codeHead],
  ]);
  return new Uint8Array(head.concat(code));
}
