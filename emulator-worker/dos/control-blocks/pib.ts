/** Tasks: their keys, program information blocks and user exits (DOS Logical Transients). */
import { address, type Block, byte, defineBlock, flag, halfword, text, word } from './block';

/** A task's key is the offset of its PIB in the table. */
export const TaskKey = {
  AllBound: 0x00,
  BG: 0x10,
  F2: 0x20,
  F1: 0x30,
  Attention: 0x40,
  /** IBM's supervisor quiesces I/O under this key. This one fetches phases under it. */
  Fetch: 0x50,
  /** Device error recovery. */
  Supervisor: 0x60,
  FirstSubtask: 0x70,
} as const;

export const TASK_COUNT = 16;

export const TaskStatus = {
  Detached: 0x80,
  TransientBound: 0x81,
  WaitBound: 0x82,
  Ready: 0x83,
  Stopped: 0x84,
  FetchBound: 0x89,
} as const;

export const Pib = defineBlock(16, {
  status: byte(0),
  cancelCode: byte(1),
  /** What the supervisor types ahead of each console request. Blank during IPL. */
  syslogId: text(2, 2),
  /** Where the task's PSW and registers are while it does not have the CPU. */
  saveArea: address(5),
  sizeIn2K: byte(8),
  partitionOrigin: address(9),
  sysresWritable: flag(12, 0x80),
  cancelInProgress: flag(12, 0x20),
  holdAssignments: flag(12, 0x08),
  firstProgrammerLub: byte(13),
  programmerLubCount: byte(14),
  batched: flag(15, 0x80),
  canceled: flag(15, 0x04),
  inAbnormalEndRoutine: flag(15, 0x01),
});
export type Pib = Block<typeof Pib>;

/** Bytes 8 to 11 of the attention routine's PIB have a use of their own. */
export const AttentionPib = defineBlock(Pib.length, {
  physicalAttention: flag(8, 0x10),
  /** REQUEST has been pressed, and the attention routine has yet to answer. */
  request: flag(8, 0x02),
  /** The same for the INTERRUPT key. */
  external: flag(8, 0x01),
  /** The save area that the owner of the transient area is not using at the moment. */
  ltaSavePointer: address(9),
});

export const PibPart2 = defineBlock(16, {
  comreg: halfword(0),
  firstSystemLub: halfword(2),
  terminationEcb: word(8),
  /** The rest are this supervisor's own. */
  timerExitPending: flag(12, 0x80),
  operatorExitPending: flag(12, 0x40),
  /** The unit whose use got the task canceled, for the message. */
  canceledUnit: halfword(14),
});
export type PibPart2 = Block<typeof PibPart2>;

/** An entry of the PC, IT, OC or AB table. `routine` is complemented while it runs. */
export const UserExit = defineBlock(8, { routine: word(0), saveArea: word(4) });
export type UserExit = Block<typeof UserExit>;

export const USER_EXIT_KINDS = ['PC', 'IT', 'OC', 'AB'] as const;
export type UserExitKind = (typeof USER_EXIT_KINDS)[number];

/** An event control block, or the start of a CCB or TECB. */
export const Ecb = defineBlock(4, { posted: flag(2, 0x80), endedAbnormally: flag(2, 0x40) });
