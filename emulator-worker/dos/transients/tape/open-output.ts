/**
 * $$BOMT03 and $$BOMT04: make sure that a reel may be written on, and write the header labels of an
 * output file (DOS/VS LIOCS Volume 2, "Open Output Standard Labels").
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { LABEL_FIELDS } from '../../../../shared/tape-labels';
import type { Routine, Work } from '../../runtime/routine';
import { callPhase, cancelJob, overlayWith } from '../../services/phases';
import { nextFile } from '../open/open-table';
import {
  applyDefaults,
  FIELDS,
  fileLabel,
  mayOverwrite,
  nextInSequence,
  readPastVolumeLabels,
  showHeader,
} from './file-labels';
import { OUTPUT_MESSAGE_WRITER } from './message-writers';
import { LabelRead, type Reel, requireRing } from './reel';
import {
  expectNewReel,
  keepLabelFields,
  positionForOpen,
  postOpen,
  type TapeFile,
  tapeFileOf,
} from './tape-file';
import { Occasion, writeUserLabels } from './user-labels';
import { matchDensity, NEW_VOLUME_LABELS } from './volume-labels';

/** False if the checks must start again, with another reel or a new label. */
function* checkVolumeLabel({ task, table, reel, tlbl }: TapeFile): Work<boolean> {
  const label = yield* reel.read();
  if (!reel.decide('First block of the reel', 'VOL1', label.description)) {
    const details = { found: label.text, serial: tlbl.fileSerial };
    const serial = yield* reel.ask(TAPE_MESSAGES.noVolumeLabelOnOutput, details);
    if (serial !== 'NEWTAP') yield* callPhase(task, NEW_VOLUME_LABELS, { file: reel.file, serial });
    return false;
  }
  const field = LABEL_FIELDS.volume.serial;
  const found = label.field(field);
  reel.noteSerial(found);
  // Every reel of a file carries the serial of the first in its file labels.
  if (table.isOpen) return true;
  if (tlbl.fileSerial && !reel.decide(field.title, tlbl.fileSerial, found.trimEnd())) {
    const details = { found, serial: tlbl.fileSerial, refused: ['BYPASS'] };
    if ((yield* reel.ask(TAPE_MESSAGES.wrongVolumeSerial, details)) === 'NEWTAP') return false;
  }
  tlbl.fileSerial = found;
  return true;
}

/** Leaves the tape where HDR1 belongs. False if the checks must start again. */
function* takeReel(file: TapeFile): Work<boolean> {
  const { reel } = file;
  if (!(yield* checkVolumeLabel(file))) return false;
  if (!(yield* mayOverwrite(reel, yield* readPastVolumeLabels(reel)))) return false;
  yield* reel.backspace();
  yield* matchDensity(reel);
  return true;
}

/** Backs over the tape marks and the later trailer labels of a file, if the tape is after one. */
function* readBackToTrailer(reel: Reel): Work<LabelRead | undefined> {
  if (!(yield* reel.readBackward()).isTapeMark) return undefined;
  while (!(yield* reel.isAtLoadPoint())) {
    const label = yield* reel.readBackward();
    if (!label.isTapeMark && !/^(UTL|EOF[2-9])/.test(label.text)) return label;
  }
  return undefined;
}

/** Away from load point, the new file takes its numbers from the trailer label of the one before. */
function* followLastFile({ task, reel, tlbl }: TapeFile): Work {
  const label = yield* readBackToTrailer(reel);
  reel.decide('Label of the file before', 'EOF1', label?.description ?? 'none');
  if (!label?.is('EOF1')) {
    yield* reel.unload();
    yield* reel.ask(TAPE_MESSAGES.positionedWrong);
    cancelJob(task);
  }
  yield* reel.passTapeMark();
  tlbl.fileSerial = label.field(FIELDS.fileSerial);
  tlbl.volumeSequence = label.field(FIELDS.volumeSequence);
  tlbl.fileSequence = nextInSequence(label.field(FIELDS.fileSequence));
}

const WRITE_HEADER_LABELS: Routine = {
  name: '$$BOMT04',
  *run(task) {
    const file = tapeFileOf(task, OUTPUT_MESSAGE_WRITER);
    const header = fileLabel(file, 'HDR1');
    yield* file.reel.write(header);
    yield* showHeader(file, new LabelRead(header, false));
    yield* writeUserLabels(file, Occasion.Open);
    yield* file.reel.writeTapeMark();
    keepLabelFields(file);
    postOpen(file);
    return nextFile(task);
  },
};

const OPEN_OUTPUT: Routine = {
  name: '$$BOMT03',
  *run(task) {
    const file = tapeFileOf(task, OUTPUT_MESSAGE_WRITER);
    applyDefaults(file);
    file.table.blockCount = 0;
    for (;;) {
      yield* requireRing(file.reel);
      if (!(yield* positionForOpen(file))) {
        yield* followLastFile(file);
        break;
      }
      if (yield* takeReel(file)) break;
      expectNewReel(task);
    }
    return overlayWith(task, WRITE_HEADER_LABELS.name);
  },
};

export const OPEN_OUTPUT_PHASES: readonly Routine[] = [OPEN_OUTPUT, WRITE_HEADER_LABELS];
