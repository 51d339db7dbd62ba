/** The instructions around an address, with the source that they came from where that is known. */
import { disassemble } from '../../../../shared/disassemble';
import { printable } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { ESCAPE_OPCODE } from '../../../../shared/opcodes';
import type { CodeLine, CodeListing } from '../../../../shared/protocol/debugger-control';
import { Nucleus, SUPERVISOR_SIZE } from '../../../dos/control-blocks/nucleus';
import { NAME_LENGTH } from '../../../dos/control-blocks/save-area';
import {
  ESCAPE_LENGTH,
  ESCAPE_NAME_LENGTH,
  ESCAPE_NAME_OFFSET,
  EscapeEntry,
} from '../../../dos/runtime/escape';
import type { MachineRoom } from '../../machine-room';
import type { Programs } from './programs';

const MOST_LINES = 200;
const LINES_BEFORE = 4;
const LONGEST_INSTRUCTION = 6;
const MOST_CONSTANT_BYTES = 8;

interface Piece extends Omit<CodeLine, 'isNext' | 'hex'> {
  readonly length: number;
}

export function listCode(
  room: MachineRoom,
  programs: Programs,
  address: number,
  count: number,
): CodeListing {
  const { storage, cpu } = room.machine;
  const pieceAt = (at: number): Piece => sourcePiece(room, programs, at) ?? barePiece(room, at);
  const wanted = escapeOrigin(room, address) ?? address;
  const lines: CodeLine[] = [];
  let at = startAhead(pieceAt, wanted, Math.min(LINES_BEFORE, count - 1));
  while (lines.length < Math.min(count, MOST_LINES) && at < storage.size) {
    const { length, ...piece } = pieceAt(at);
    const hex = hexBytes(storage.read(at, Math.min(length, MOST_CONSTANT_BYTES)));
    const isNext =
      !cpu.waiting && cpu.instructionAddress >= at && cpu.instructionAddress < at + length;
    lines.push({ ...piece, hex, isNext });
    at += length;
  }
  return { place: placeOf(room, programs, address), lines };
}

/** Instructions differ in length, so this tries starts from the furthest, for one that comes out even. */
function startAhead(pieceAt: (address: number) => Piece, address: number, lines: number): number {
  for (
    let start = Math.max(address - 2 * lines * LONGEST_INSTRUCTION, address % 2);
    start < address;
    start += 2
  ) {
    const starts: number[] = [];
    let at = start;
    for (; at < address; at += pieceAt(at).length) starts.push(at);
    if (at === address) return starts.at(-lines) ?? start;
  }
  return address;
}

/** Where the escape begins that has one of its entries at `address`. */
function escapeOrigin({ dos, machine }: MachineRoom, address: number): number | undefined {
  const { bytes } = machine.storage;
  if (!dos.tables || bytes[address] !== ESCAPE_OPCODE || bytes[address + 1] > EscapeEntry.Resume)
    return undefined;
  const origin = address - 2 * bytes[address + 1];
  const isWhole = Object.values(EscapeEntry).every(
    (entry) =>
      bytes[origin + 2 * entry] === ESCAPE_OPCODE && bytes[origin + 2 * entry + 1] === entry,
  );
  return isWhole ? origin : undefined;
}

function barePiece(room: MachineRoom, address: number): Piece {
  const { storage } = room.machine;
  if (escapeOrigin(room, address) !== address)
    return { address, ...disassemble(storage.bytes, address) };
  const operands = printable(
    storage.read(address + ESCAPE_NAME_OFFSET, ESCAPE_NAME_LENGTH),
  ).trimEnd();
  return { address, length: ESCAPE_LENGTH, mnemonic: 'escape', operands };
}

function sourcePiece(room: MachineRoom, programs: Programs, address: number): Piece | undefined {
  const placed = programs.sectionAt(address);
  if (!placed || escapeOrigin(room, address) === address) return undefined;
  const offset = address - placed.origin;
  const { statements } = placed.section;
  const here = statements.filter((each) => each.offset === offset);
  const statement = here.find(({ length }) => length > 0) ?? here.at(-1);
  const label = programs.nameOf(address);
  const naming = {
    label: label?.includes('+') ? undefined : label,
    source: statement && {
      statement: statement.number,
      text: statement.text,
      macro: statement.macro,
    },
  };
  if (statement?.isInstruction) return { ...barePiece(room, address), ...naming };

  // A constant, an area, or the bytes that align what follows: all of it up to the next statement.
  const end = statements.reduce(
    (least, each) => (each.offset > offset ? Math.min(least, each.offset) : least),
    placed.length,
  );
  const length = end - offset;
  const shown = hexBytes(room.machine.storage.read(address, Math.min(length, MOST_CONSTANT_BYTES)));
  const operands = `X'${shown}${length > MOST_CONSTANT_BYTES ? '…' : ''}'`;
  return { address, length, mnemonic: 'DC', operands, ...naming };
}

function placeOf({ dos, machine }: MachineRoom, programs: Programs, address: number): string {
  const { tables } = dos;
  if (!tables) return '';
  if (address >= Nucleus.lta && address < Nucleus.ltaCommon) {
    return `Transient area, phase ${printable(machine.storage.read(Nucleus.lta, NAME_LENGTH)).trimEnd()}`;
  }
  const load = programs.loadAt(address);
  if (load) return `${load.owner}, phase ${load.phase}`;
  if (address < SUPERVISOR_SIZE) return 'Supervisor';
  return tables.partitions.find((partition) => partition.contains(address, 1))?.id ?? '';
}
