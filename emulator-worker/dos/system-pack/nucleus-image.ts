/** The supervisor as it lies on the system pack: its tables, generated for the standard machine. */
import { encodePsw, type Psw } from '../../../shared/psw';
import { LowStorage } from '../../machine/low-storage';
import { Storage } from '../../machine/storage';
import { Assignments } from '../control-blocks/assignments';
import {
  type Comreg,
  ComregExtension,
  COMREG_POINTER,
  LanguageOption,
  NO_NAME,
} from '../control-blocks/comreg';
import type { DeviceTypeName } from '../control-blocks/device-types';
import { ChannelQueueEntry, Lub, NULL_INDEX, Tebv } from '../control-blocks/io-blocks';
import {
  ALL_UNITS,
  PROGRAMMER_UNITS,
  SYSTEM_UNITS,
  SystemUnit,
} from '../control-blocks/logical-units';
import { Generated, Nucleus, SUPERVISOR_SIZE } from '../control-blocks/nucleus';
import type { Partition } from '../control-blocks/partition';
import { TaskKey, TaskStatus } from '../control-blocks/pib';
import { addPub } from '../control-blocks/pub-table';
import { generateRastab, TebvStatus } from '../control-blocks/recording-tables';
import { NAME_LENGTH } from '../control-blocks/save-area';
import { SystemTables, TASK_KEYS } from '../control-blocks/system-tables';
import { LABEL_CYLINDER } from '../libraries/open-library';
import { escapeTo } from '../runtime/escape';
import { Svc } from '../runtime/routine';
import { ATTENTION_ROOT_PHASE, ATTENTION_TASK } from '../supervisor/attention';
import { SupervisorEntry } from '../supervisor/supervisor';
import { systemPsw } from '../supervisor/tasks';
import { QUIESCE_PHASE } from '../transients/termination/end-of-job';

/** Below this are the words that the IPL itself is using. */
export const IMAGE_ORIGIN = COMREG_POINTER + 4;

const { SYSRDR, SYSIPT, SYSPCH, SYSLST, SYSLOG } = SystemUnit;

/** SYSRES and SYSLNK are assigned at IPL, to the drive that was loaded from. */
const DEVICES: readonly { addresses: number[]; type: DeviceTypeName; units?: number[] }[] = [
  { addresses: [0x00c], type: '2540R', units: [SYSRDR, SYSIPT] },
  { addresses: [0x00d], type: '2540P', units: [SYSPCH] },
  { addresses: [0x00e], type: '1403', units: [SYSLST] },
  { addresses: [0x01f], type: '1052', units: [SYSLOG] },
  { addresses: [0x180, 0x181, 0x182, 0x183, 0x184, 0x185, 0x186, 0x187], type: '2400T9' },
  { addresses: [0x190, 0x191, 0x192], type: '2314' },
];

const LINES_PER_PAGE = 56;

/** Storage protection, decimal, floating point, transient overlap and timer. */
const MACHINE_CONFIGURATION = 0xf8;
/** Multiprogramming, system files on disk, batched foregrounds, subtasks and track hold. */
const SYSTEM_CONFIGURATION = 0x57;
/** Bit 0 is always on, and bit 7 says that ASCII tapes are supported. */
const STANDARD_JOB_CONTROL = 0x81;

const SVC = 0x0a;
const SR = 0x1b;

export function nucleusImage(): Uint8Array {
  const tables = new SystemTables(new Storage(SUPERVISOR_SIZE));
  placeCode(tables.storage);
  prepareTasks(tables);
  prepareIoTables(tables);
  prepareRecording(tables);
  for (const partition of tables.partitions) prepareComreg(tables, partition);
  return tables.storage.read(IMAGE_ORIGIN, Nucleus.endOfImage - IMAGE_ORIGIN);
}

function placeCode(storage: Storage): void {
  const entries = [
    [LowStorage.ExternalNewPsw, Nucleus.externalEntry, SupervisorEntry.External],
    [LowStorage.SvcNewPsw, Nucleus.svcEntry, SupervisorEntry.Svc],
    [LowStorage.ProgramNewPsw, Nucleus.programCheckEntry, SupervisorEntry.ProgramCheck],
    [LowStorage.MachineCheckNewPsw, Nucleus.machineCheckEntry, SupervisorEntry.MachineCheck],
    [LowStorage.IoNewPsw, Nucleus.ioEntry, SupervisorEntry.Io],
  ] as const;
  const setPsw = (at: number, psw: Partial<Psw>): void => storage.write(at, encodePsw(psw));
  for (const [newPsw, instructionAddress, name] of entries) {
    setPsw(newPsw, { instructionAddress });
    storage.write(instructionAddress, escapeTo(name));
  }
  setPsw(Nucleus.allBoundPsw, { ...systemPsw(0), wait: true });
  storage.write(Nucleus.iplEntry, escapeTo(SupervisorEntry.Ipl));
  storage.write(Nucleus.attentionEntry, escapeTo(ATTENTION_TASK.name));
  storage.write(Nucleus.releaseAndFetch, [SVC, Svc.SeizeOrRelease, SR, 0x00, SVC, Svc.Fetch]);
  storage.setText(Nucleus.terminatorName, NAME_LENGTH, QUIESCE_PHASE);
  storage.setText(Nucleus.attentionName, NAME_LENGTH, ATTENTION_ROOT_PHASE);
}

function prepareTasks(tables: SystemTables): void {
  for (const key of TASK_KEYS) {
    tables.pib(key).status = TaskStatus.Detached;
    tables.joinPartition(key, tables.background);
  }
  const systemTasks = [
    [TaskKey.Attention, 'AR', Nucleus.attentionSaveArea],
    [TaskKey.Fetch, 'SP', Nucleus.fetchSaveArea],
    [TaskKey.Supervisor, 'SP', Nucleus.recoverySaveArea],
    // The background has no prefix until IPL is complete.
    [TaskKey.BG, '', Nucleus.backgroundSaveArea],
  ] as const;
  for (const [key, syslogId, saveArea] of systemTasks) {
    Object.assign(tables.pib(key), { syslogId, saveArea });
  }
  for (const partition of tables.partitions) {
    const { pib, key, id, firstLub, isBackground } = partition;
    tables.joinPartition(key, partition);
    pib.firstProgrammerLub = firstLub + SYSTEM_UNITS.length;
    pib.programmerLubCount = PROGRAMMER_UNITS.length;
    pib.batched = isBackground;
    if (!isBackground) pib.syslogId = id;
  }
  tables.attention.ltaSavePointer = Nucleus.ltaSaveArea;
}

/** Each entry points to the next, and the last to none. */
function chainFree(entries: readonly { next: number }[]): void {
  entries.forEach(
    (entry, index) => (entry.next = index + 1 < entries.length ? index + 1 : NULL_INDEX),
  );
}

function prepareIoTables(tables: SystemTables): void {
  const { storage, partitions } = tables;
  chainFree(tables.jibs);
  chainFree(ChannelQueueEntry.table(storage, Nucleus.channelQueue, Generated.ChannelQueue));
  tables.switches.awaitedPub = NULL_INDEX;
  for (const pub of tables.pubTable) pub.channel = NULL_INDEX;
  storage.fill(Nucleus.lubs, partitions.length * ALL_UNITS.length * Lub.length, NULL_INDEX);
  storage.write(Nucleus.ficl, [0, ...partitions.map(({ pib }) => pib.firstProgrammerLub)]);
  storage.write(Nucleus.nicl, [
    SYSTEM_UNITS.length,
    ...partitions.map(() => PROGRAMMER_UNITS.length),
  ]);

  for (const { addresses, type, units = [] } of DEVICES) {
    const [first] = addresses.map((address) => tables.pubIndex(addPub(tables, address, type)));
    for (const unit of units) {
      for (const partition of unit === SYSLOG ? partitions : [tables.background]) {
        new Assignments(tables, partition).assignPermanently(unit, first);
      }
    }
  }
}

function prepareRecording({ storage, rastab, sdrTable, tebvStatus }: SystemTables): void {
  tebvStatus.errorBlockLength = Tebv.length;
  tebvStatus.statusBlockLength = TebvStatus.length;
  sdrTable.readyForRecording = sdrTable.outboardRecording = true;
  generateRastab(storage, rastab);
}

function prepareComreg(tables: SystemTables, { comreg, isBackground }: Partition): void {
  Object.assign(comreg, {
    jobName: NO_NAME,
    problemProgramBegin: SUPERVISOR_SIZE,
    endOfSupervisor: SUPERVISOR_SIZE,
    machineConfiguration: MACHINE_CONFIGURATION,
    systemConfiguration: SYSTEM_CONFIGURATION,
    standardOptions: LanguageOption.LIST | LanguageOption.XREF | LanguageOption.ERRS,
    standardJobControl: STANDARD_JOB_CONTROL,
    standardLog: true,
    batchJustIssued: isBackground,
    labelCylinder: LABEL_CYLINDER,
    foclAddress: Nucleus.focl,
    pubAddress: Nucleus.pubs,
    favpAddress: Nucleus.switches,
    jibAddress: Nucleus.jibs,
    tebAddress: Nucleus.tebs,
    ficlAddress: Nucleus.ficl,
    niclAddress: Nucleus.nicl,
    lubAddress: Nucleus.lubs,
    linesPerPage: LINES_PER_PAGE,
    pibAddress: Nucleus.pibs,
    channelQueueLength: Generated.ChannelQueue,
    dibAddress: Nucleus.dibs,
    errorBlockAddress: Nucleus.errorEntries,
    // The background's entry is the second of each table, so these are "the table less 8".
    programCheckTable: tables.userExit('PC', TaskKey.AllBound).origin,
    intervalTimerTable: tables.userExit('IT', TaskKey.AllBound).origin,
    operatorTable: tables.userExit('OC', TaskKey.AllBound).origin,
    timerOwnerKey: TaskKey.BG,
    lubidAddress: Nucleus.requestDetails,
    openPrefix: '$$BO',
    ltaSavePointerAddress: tables.attention.origin + 8,
    pibPart2Address: Nucleus.pibsPart2,
    backgroundComreg: Nucleus.comregs,
    extensionAddress: Nucleus.comregExtension,
  } satisfies Partial<Comreg>);
  Object.assign(ComregExtension.at(tables.storage, Nucleus.comregExtension), {
    trackHoldTable: Nucleus.heldTracks,
    pibPartGap: Nucleus.pibsPart2 - Nucleus.pibs,
    abnormalEndTable: tables.userExit('AB', TaskKey.AllBound).origin,
    sdrTable: Nucleus.sdrTable,
    volumeStatisticsTable: Nucleus.tebvTable,
    rastab: Nucleus.rastab,
  });
}
