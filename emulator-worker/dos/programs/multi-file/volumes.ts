/** Getting the right reel onto a drive, and the tape to the right file. */
import { TapeCommand } from '../../../../shared/ccw';
import { MULTI_FILE_MESSAGES } from '../../../../shared/messages/multi-file';
import { LABEL_BYTES, parseLabel } from '../../../../shared/tape-labels';
import { Assignments } from '../../control-blocks/assignments';
import type { Routine, Work } from '../../runtime/routine';
import { readLine } from '../../services/console';
import { cancelJob, fetchTransient, LEAVE_TRANSIENT } from '../../services/phases';
import { backToStartOfFile, explore, moveTape, passTapeMarks } from '../../services/tape-search';
import { abend, type NamedFile, tell } from './table';

/** Leaves the tape at the start of the file that the entry asks for. */
export function* goToFile(file: NamedFile): Work {
  const {
    task,
    entry,
    sharers: [drive],
  } = file;
  const { unit } = entry;
  const isOnEarlierReel = drive.isContinuation && entry.file <= drive.firstFile;
  if (drive.isMounted && (drive.mountedSerial !== entry.serial || isOnEarlierReel)) {
    yield* unload(file);
  }
  const isAtFirstFile = entry.file === 1;
  if (!drive.isMounted) {
    yield* requestReel(file, entry.serial, entry.isOutput && isAtFirstFile);
    Object.assign(drive, {
      isMounted: true,
      mountedSerial: entry.serial,
      firstFile: 1,
      currentFile: 1,
    });
  } else if (isAtFirstFile && entry.isOutput) {
    if (!(yield* acceptReel(file, entry.serial, true)))
      yield* requestReel(file, entry.serial, true);
    drive.currentFile = 1;
  } else if (isAtFirstFile || drive.currentFile === 0) {
    yield* moveTape(task, unit, TapeCommand.Rewind);
    drive.currentFile = drive.firstFile;
  }

  const ahead = entry.file - drive.currentFile;
  if (ahead < 0) yield* backToStartOfFile(task, unit, -ahead);
  else if (!(yield* passTapeMarks(task, unit, ahead)))
    yield* abend(file, MULTI_FILE_MESSAGES.noSuchFile);
  drive.currentFile = entry.file;
}

/** Leaves the tape at load point. An empty serial asks for a scratch reel. */
function* requestReel(file: NamedFile, serial: string, overwrites: boolean): Work {
  const ring = file.entry.isOutput ? 'RING IN' : 'NO RING';
  do yield* tell(file, MULTI_FILE_MESSAGES.mount, { serial: serial || 'SCRATCH', ring });
  while (!(yield* acceptReel(file, serial, overwrites)));
}

/** Only a reel with a volume label can be checked. One that will not do is unloaded. */
function* acceptReel(file: NamedFile, serial: string, overwrites: boolean): Work<boolean> {
  const {
    task,
    entry: { unit },
  } = file;
  yield* moveTape(task, unit, TapeCommand.Rewind);
  const label = parseLabel((yield* explore(task, unit, TapeCommand.Read, LABEL_BYTES + 1)).data);
  yield* moveTape(task, unit, TapeCommand.Rewind);
  if (label?.identifier !== 'VOL1') return true;

  const found = label.fields.serial ?? '';
  if (serial && found !== serial) yield* tell(file, MULTI_FILE_MESSAGES.wrongReel, { found });
  else if (!overwrites || (yield* mayOverwrite(file, found))) return true;
  yield* moveTape(task, unit, TapeCommand.RewindAndUnload);
  return false;
}

function* mayOverwrite(file: NamedFile, found: string): Work<boolean> {
  for (;;) {
    yield* tell(file, MULTI_FILE_MESSAGES.labelled, { found });
    const reply = (yield* readLine(file.task)).trim();
    if (reply === 'CANCEL') cancelJob(file.task);
    if (reply === 'IGNORE' || reply === 'NEWTAP') return reply === 'IGNORE';
  }
}

export function* unload(file: NamedFile): Work {
  const {
    task,
    entry,
    sharers: [drive],
  } = file;
  yield* moveTape(task, entry.unit, TapeCommand.RewindAndUnload);
  const serial = (!drive.isContinuation && drive.mountedSerial) || 'SCRATCH';
  yield* tell(file, MULTI_FILE_MESSAGES.keep, { serial });
  drive.isMounted = drive.isContinuation = false;
}

/** One tape mark ends the file and another the reel. The tape stays between them. */
export function* writeTapeMarks({ task, entry: { unit } }: NamedFile): Work {
  yield* moveTape(task, unit, TapeCommand.WriteTapeMark);
  yield* moveTape(task, unit, TapeCommand.WriteTapeMark);
  yield* moveTape(task, unit, TapeCommand.BackspaceBlock);
}

/** The file goes on at the start of a scratch reel, on the alternate drive if there is one. */
export function* continueOnNextReel(file: NamedFile): Work {
  const {
    task,
    entry,
    sharers: [drive],
  } = file;
  yield* writeTapeMarks(file);
  const serial = (!drive.isContinuation && entry.serial) || 'SCRATCH';
  yield* tell(file, MULTI_FILE_MESSAGES.endOfReel, { serial });
  yield* moveTape(task, entry.unit, TapeCommand.RewindAndUnload);
  yield* fetchTransient(task, SWITCH_DRIVES.name, entry.unit);
  yield* requestReel(file, '', true);
  drive.isContinuation = true;
  drive.firstFile = entry.file;
}

/** Only a transient may change an assignment. Register 0 has the logical unit. */
export const SWITCH_DRIVES: Routine = {
  name: '$$BMFALT',
  run(task) {
    const [unit] = task.gpr;
    if (task.pub(unit)) new Assignments(task.tables, task.partition).switchToAlternate(unit);
    return LEAVE_TRANSIENT;
  },
};
