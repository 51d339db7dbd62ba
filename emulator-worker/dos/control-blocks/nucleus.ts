/** The storage map of the supervisor. Programs find its tables through the communication region. */
import { CCW_LENGTH } from '../../../shared/ccw';
import { K } from '../../machine/storage';
import { ESCAPE_LENGTH } from '../runtime/escape';
import { byte, defineBlock, flag, text, word } from './block';
import { Comreg, ComregExtension } from './comreg';
import {
  ChannelQueueEntry,
  Dib,
  ErrorEntry,
  HeldTrack,
  Jib,
  Lub,
  Pub,
  RequestDetail,
  Teb,
  Tebv,
} from './io-blocks';
import { ALL_UNITS } from './logical-units';
import { Pib, PibPart2, TASK_COUNT, USER_EXIT_KINDS, UserExit } from './pib';
import { Rastab, SdrTable, TebvStatus } from './recording-tables';
import { NAME_LENGTH, SaveArea } from './save-area';
import { SORTER_LINES, SorterEntry } from './sorter-tables';

export const SUPERVISOR_SIZE = 24 * K;

/** How large the tables were generated. */
export const Generated = {
  Partitions: 3,
  Channels: 7,
  Pubs: 32,
  Jibs: 100,
  ChannelQueue: 32,
  ErrorEntries: 5,
  HeldTracks: 16,
  /** SYSLNK, SYSIN, SYSPCH and SYSLST. */
  DibsOfPartition: 4,
} as const;

/** For each device, the CCWs that the supervisor puts ahead of a program's, and their data. */
export const PREFIX_AREA_LENGTH = 4 * CCW_LENGTH;

export const LTA_LENGTH = 1200;

/** The end of the transient area, which no phase overlays: there one leaves word for the next. */
export const LTA_COMMON_LENGTH = 200;

export const RECOVERY_WORK_LENGTH = 512;
export const FETCH_WORK_LENGTH = 7400;

export const IplStage = { Loading: 0, AwaitingRequest: 1, Dialogue: 2, Complete: 3 } as const;

/** The supervisor's pointers and switches. */
export const Switches = defineBlock(12, {
  /** FAVP. */
  firstFreeJib: byte(0),
  /** FLPTR. */
  firstFreeRequest: byte(1),
  /** The key of the task that has seized the system, or zero. */
  seizedBy: byte(2),
  iplStage: byte(3),
  /** The PUB of the device that a label message is asking about. */
  awaitedPub: byte(4),
  /** The key of the task whose SETIME is running, or zero. */
  intervalTask: byte(5),
  /** Some entry of PDTABB is pending. */
  hasSorterSignal: flag(6, 0x80),
  /** The TECB to post when the interval ends, if SETIME named one. */
  tecb: word(8),
});

/** What job control keeps of a partition from one step to the next, besides its region. */
export const JobTable = defineBlock(24, {
  /** In three-hundredths of a second since midnight. */
  jobStart: word(0),
  /** The label set that label statements go to, and the records that it has so far. */
  labelSet: byte(4),
  labelCount: byte(5),
  /** Whether this step has had a label statement. The first one replaces the earlier steps'. */
  labelsBegun: flag(6, 0x80),
  hasUserLabels: flag(6, 0x40),
  /** A step has run, so the next statement starts a page. */
  newPage: flag(6, 0x20),
  /** The step is LNKEDT, after which SYSLNK starts afresh. */
  linkEditing: flag(6, 0x10),
  /** OPTION MODEL20. */
  isModel20: flag(7, 0x80),
  /** The phase that a FETCH or LOAD did not find. */
  missingPhase: text(8, NAME_LENGTH),
});

/** Below this are the permanently assigned locations and the machine's logout area. */
const FIRST_FREE = 0x200;
let next = FIRST_FREE;

function reserve(length: number): number {
  const origin = next;
  next += Math.ceil(length / CCW_LENGTH) * CCW_LENGTH;
  return origin;
}

export const Nucleus = {
  comregs: reserve(Generated.Partitions * Comreg.length),
  comregExtension: reserve(ComregExtension.length),
  switches: reserve(Switches.length),
  jobTables: reserve(Generated.Partitions * JobTable.length),

  /** The escapes that the PSWs lead to. */
  iplEntry: reserve(ESCAPE_LENGTH),
  externalEntry: reserve(ESCAPE_LENGTH),
  svcEntry: reserve(ESCAPE_LENGTH),
  programCheckEntry: reserve(ESCAPE_LENGTH),
  machineCheckEntry: reserve(ESCAPE_LENGTH),
  ioEntry: reserve(ESCAPE_LENGTH),
  attentionEntry: reserve(ESCAPE_LENGTH),

  /** SVC 22, SR 0,0, SVC 1: releases the system, then fetches the phase that register 1 names. */
  releaseAndFetch: reserve(6),
  /** The same without its first instruction. */
  get fetchProgram(): number {
    return this.releaseAndFetch + 2;
  },
  allBoundPsw: reserve(8),
  terminatorName: reserve(NAME_LENGTH),
  attentionName: reserve(NAME_LENGTH),

  pibs: reserve(TASK_COUNT * Pib.length),
  pibsPart2: reserve(TASK_COUNT * PibPart2.length),
  userExits: reserve(USER_EXIT_KINDS.length * TASK_COUNT * UserExit.length),
  focl: reserve(Generated.Channels),
  /** One more than can be used, so that a null entry always ends the table. */
  pubs: reserve((Generated.Pubs + 1) * Pub.length),
  ficl: reserve(1 + Generated.Partitions),
  nicl: reserve(1 + Generated.Partitions),
  lubs: reserve(Generated.Partitions * ALL_UNITS.length * Lub.length),
  jibs: reserve(Generated.Jibs * Jib.length),
  channelQueue: reserve(Generated.ChannelQueue * ChannelQueueEntry.length),
  requestDetails: reserve(Generated.ChannelQueue * RequestDetail.length),
  errorEntries: reserve(Generated.ErrorEntries * ErrorEntry.length),
  tebs: reserve(Generated.Pubs * Teb.length),
  tebvTable: reserve(TebvStatus.length + Generated.Pubs * Tebv.length),
  get tebvs(): number {
    return this.tebvTable + TebvStatus.length;
  },
  sdrTable: reserve(SdrTable.length),
  rastab: reserve(Rastab.length),
  dibs: reserve(Generated.Partitions * Generated.DibsOfPartition * Dib.length),
  heldTracks: reserve(Generated.HeldTracks * HeldTrack.length),

  /** IPL reads the nucleus up to here, and clears the rest. */
  endOfImage: reserve(0),

  prefixAreas: reserve(Generated.Pubs * PREFIX_AREA_LENGTH),
  attentionSaveArea: reserve(SaveArea.length),
  fetchSaveArea: reserve(SaveArea.length),
  recoverySaveArea: reserve(SaveArea.length),
  ltaSaveArea: reserve(SaveArea.length),
  /** Each of these two is an escape, followed by its work area. */
  fetchEntry: reserve(ESCAPE_LENGTH + FETCH_WORK_LENGTH),
  recoveryEntry: reserve(ESCAPE_LENGTH + RECOVERY_WORK_LENGTH),
  lta: reserve(LTA_LENGTH - LTA_COMMON_LENGTH),
  ltaCommon: reserve(LTA_COMMON_LENGTH),
  /** PDTABB. */
  sorterFiles: reserve(SORTER_LINES * SorterEntry.length),
  backgroundSaveArea: SUPERVISOR_SIZE - SaveArea.length,
} as const;
