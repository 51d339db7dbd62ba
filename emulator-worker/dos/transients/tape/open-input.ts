/**
 * $$BOMT01 and $$BOMT07: open a reel of an input file with standard labels, to be read forward
 * (DOS/VS LIOCS Volume 2, "Open Input Standard Labels, Forward").
 *
 * Departure: what OPEN learns is kept in the DTF table, and not on the label cylinder.
 */
import type { Message } from '../../../../shared/messages/message';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { LABEL_FIELDS, type LabelField } from '../../../../shared/tape-labels';
import type { Routine, Work } from '../../runtime/routine';
import { overlayWith } from '../../services/phases';
import { nextFile } from '../open/open-table';
import { FIELDS, nextInSequence, readPastVolumeLabels, showHeader } from './file-labels';
import { INPUT_MESSAGE_WRITER } from './message-writers';
import type { LabelRead } from './reel';
import {
  expectNewReel,
  keepLabelFields,
  positionForOpen,
  postOpen,
  type TapeFile,
  tapeFileOf,
} from './tape-file';
import { Occasion, readUserLabels } from './user-labels';

/** Each check says whether to go on with this reel, or to start again with the one now mounted. */
type Verdict = 'go on' | 'start again';

/** After a header: those that end its labels, its data and its trailer labels. */
const TAPE_MARKS_OF_FILE = 3;

function* checkVolumeLabel({ table, reel, tlbl }: TapeFile): Work<Verdict> {
  const label = yield* reel.read();
  if (!reel.decide('First block of the reel', 'VOL1', label.description)) {
    reel.noteSerial('');
    yield* reel.ask(TAPE_MESSAGES.noVolumeLabelOnInput, { found: label.text });
    return 'go on';
  }
  const { serial } = LABEL_FIELDS.volume;
  const found = label.field(serial);
  reel.noteSerial(found);
  // Later reels have serials of their own, which the TLBL statement does not know.
  if (table.isOpen || !tlbl.fileSerial) return 'go on';
  if (reel.decide(serial.title, tlbl.fileSerial, found.trimEnd())) return 'go on';

  const details = { found, serial: tlbl.fileSerial };
  const reply = yield* reel.ask(TAPE_MESSAGES.wrongVolumeSerial, details);
  if (reply === 'IGNORE') tlbl.fileSerial = found;
  return reply === 'NEWTAP' ? 'start again' : 'go on';
}

/** A field that the TLBL statement left out agrees with anything. */
export function agrees(
  { reel }: TapeFile,
  label: LabelRead,
  field: LabelField,
  wanted: string,
): boolean {
  return wanted === '' || reel.decide(field.title, wanted, label.field(field).trimEnd());
}

function* passed(file: TapeFile, isRight: boolean, message: Message, found: string): Work<boolean> {
  if (isRight) return true;
  return (yield* file.reel.ask(message, { found, serial: file.tlbl.fileSerial })) === 'IGNORE';
}

function* checkField(
  file: TapeFile,
  header: LabelRead,
  name: 'fileSerial' | 'volumeSequence' | 'fileSequence' | 'fileId',
  message: Message,
): Work<boolean> {
  const isRight = agrees(file, header, FIELDS[name], file.tlbl[name]);
  return yield* passed(file, isRight, message, header.field(FIELDS[name]));
}

function* checkEdition(file: TapeFile, header: LabelRead): Work<boolean> {
  const { generation, version, created } = FIELDS;
  const isRight =
    agrees(file, header, generation, file.tlbl.generation) &&
    agrees(file, header, version, file.tlbl.version) &&
    agrees(file, header, created, file.tlbl.creationDate);
  const found = [generation, version, created].map((field) => header.field(field)).join('');
  return yield* passed(file, isRight, TAPE_MESSAGES.wrongHeaderLabel, found);
}

/** Spaces over the files that come before the wanted one. */
function* findHeader({ reel, tlbl }: TapeFile): Work<LabelRead> {
  for (;;) {
    const label = yield* readPastVolumeLabels(reel);
    const found = label.field(FIELDS.fileSequence);
    if (!label.is('HDR1') || found >= tlbl.fileSequence) return label;
    reel.decide(FIELDS.fileSequence.title, tlbl.fileSequence, found);
    for (let marks = 0; marks < TAPE_MARKS_OF_FILE; marks++) yield* reel.passTapeMark();
  }
}

function* checkHeaderLabel(file: TapeFile): Work<Verdict> {
  const { reel } = file;
  const header = yield* findHeader(file);
  if (!reel.decide('First block of the file', 'HDR1', header.description)) {
    yield* reel.ask(TAPE_MESSAGES.noHeaderLabel, { found: header.text });
    if (!header.isTapeMark) yield* reel.backspace();
    return 'go on';
  }
  const isAccepted =
    (yield* checkField(file, header, 'fileId', TAPE_MESSAGES.wrongFileId)) &&
    (yield* checkField(file, header, 'fileSerial', TAPE_MESSAGES.wrongFileSerial)) &&
    (yield* checkField(file, header, 'volumeSequence', TAPE_MESSAGES.wrongVolumeSequence)) &&
    (yield* checkField(file, header, 'fileSequence', TAPE_MESSAGES.wrongFileSequence)) &&
    (yield* checkEdition(file, header));
  if (!isAccepted) return 'start again';
  yield* showHeader(file, header);
  yield* readUserLabels(file, Occasion.Open);
  return 'go on';
}

function* checkLabels(file: TapeFile): Work<Verdict> {
  const isAtLoadPoint = yield* positionForOpen(file);
  if (isAtLoadPoint && (yield* checkVolumeLabel(file)) === 'start again') return 'start again';
  return yield* checkHeaderLabel(file);
}

const OPEN_INPUT_PHASE_2: Routine = {
  name: '$$BOMT07',
  run(task) {
    const file = tapeFileOf(task);
    keepLabelFields(file);
    postOpen(file);
    return nextFile(task);
  },
};

const OPEN_INPUT: Routine = {
  name: '$$BOMT01',
  *run(task) {
    const file = tapeFileOf(task, INPUT_MESSAGE_WRITER);
    const { table, tlbl } = file;
    if (table.isOpen) tlbl.volumeSequence = nextInSequence(tlbl.volumeSequence);
    while ((yield* checkLabels(file)) === 'start again') expectNewReel(task);
    table.blockCount = 0;
    return overlayWith(task, OPEN_INPUT_PHASE_2.name);
  },
};

export const OPEN_INPUT_PHASES: readonly Routine[] = [OPEN_INPUT, OPEN_INPUT_PHASE_2];
