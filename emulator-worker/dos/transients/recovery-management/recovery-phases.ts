/**
 * $$BSDRUP and $$BCCHHR, which keep the tables of error recording (DOS Logical Transients, charts NG
 * to NK).
 *
 * Departure: the machine is always a System/370, so $$BCCHHR never has cause to type 0I25I.
 */
import { CcwFlag, DiskCommand } from '../../../../shared/ccw';
import { decimal } from '../../../../shared/format';
import { GEOMETRY, recordsPerTrack } from '../../../media/pack';
import { SystemUnit } from '../../control-blocks/logical-units';
import {
  LOAD_LIST_SLOTS,
  LoadListSlot,
  SDR_HEADER_LENGTH,
} from '../../control-blocks/recording-tables';
import { TRACK_DATA_LENGTH } from '../../libraries/directory';
import { LIBRARIES, Library, type TrackIo } from '../../libraries/library';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { findRecord } from '../../services/disk-io';
import { cancelJob, LEAVE_TRANSIENT } from '../../services/phases';
import { execute } from '../../services/physical-io';
import { packTypeOf } from '../../services/system-disk-files';
import { CARD_LENGTH } from '../../services/system-files';
import { resumeRecording, suspendRecording } from './recording-switch';

/** In register 3. Any other value says that register 2 points at a new header. */
const SdrRequest = { Suspend: 1, Resume: 2 } as const;

const UPDATE_SDR_TABLE: Routine = {
  name: '$$BSDRUP',
  run(task) {
    const { sdrTable } = task.tables;
    if (task.gpr[3] === SdrRequest.Suspend) {
      suspendRecording(task);
    } else if (task.gpr[3] === SdrRequest.Resume) {
      resumeRecording(task);
    } else {
      sdrTable.outboardRecording = false;
      sdrTable.header = task.storage.read(task.address(2), SDR_HEADER_LENGTH);
    }
    return LEAVE_TRANSIENT;
  },
};

/** As much of a directory track as the transient area has room for. */
const SLICE_LENGTH = 720;

function inSlices(task: Task): TrackIo {
  return {
    *read(track): Work<Uint8Array> {
      const found: number[] = [];
      for (let offset = 0; offset === found.length && offset < TRACK_DATA_LENGTH;) {
        const command = DiskCommand.ReadData;
        const flags = CcwFlag.ChainData | CcwFlag.Skip;
        const skip = offset > 0 ? [{ command, flags, length: offset, address: task.workArea }] : [];
        const read = [...findRecord({ ...track, record: 1 }), ...skip];
        read.push({ command, length: SLICE_LENGTH });
        found.push(...(yield* execute(task, SystemUnit.SYSRES, read)).data);
        offset += SLICE_LENGTH;
      }
      return Uint8Array.from(found);
    },
    write: () => cancelJob(task),
  };
}

function noteDevices(task: Task): void {
  const { rastab } = task.tables;
  const recorder = task.pub(SystemUnit.SYSREC);
  rastab.sysresAddress = task.pub(SystemUnit.SYSRES)?.deviceAddress ?? 0;
  rastab.syslogAddress = task.pub(SystemUnit.SYSLOG)?.deviceAddress ?? 0;
  rastab.sysrecAddress = recorder?.deviceAddress ?? 0;
  if (!recorder) return;
  rastab.sysrecRecordsPerTrack = recordsPerTrack(packTypeOf(recorder), 0, CARD_LENGTH);
  rastab.sysrecTracksPerCylinder = GEOMETRY[packTypeOf(recorder)].heads;
}

/** Puts the disk address of each $$RASTnn phase of the core image library into the load list. */
const SCAN_DIRECTORY: Routine = {
  name: '$$BCCHHR',
  *run(task) {
    noteDevices(task);
    const library = new Library(LIBRARIES.coreImage, inSlices(task));
    const slots = LoadListSlot.table(task.storage, task.tables.rastab.origin, LOAD_LIST_SLOTS);
    const entries = yield* library.entries();
    for (const [number, slot] of slots.entries()) {
      const entry = entries.find(({ name }) => name === `$$RAST${decimal(number, 2)}`);
      const track = entry && library.trackAddress(entry.firstTrack);
      slot.cylinderHeadRecord = track ? (track.cylinder << 16) | (track.head << 8) | 1 : 0;
    }
    return LEAVE_TRANSIENT;
  },
};

export const RECOVERY_MANAGEMENT_PHASES: readonly Routine[] = [UPDATE_SDR_TABLE, SCAN_DIRECTORY];
