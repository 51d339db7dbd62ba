/** HDR1, EOV1 and EOF1 as they are written, and the dates in them. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { decimal } from '../../../../shared/format';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { buildLabel, LABEL_BYTES, LABEL_FIELDS } from '../../../../shared/tape-labels';
import { julianDate } from '../../control-blocks/comreg';
import { RETENTION_PERIOD } from '../../control-blocks/label-records';
import type { Work } from '../../runtime/routine';
import type { LabelRead, Reel } from './reel';
import type { TapeFile } from './tape-file';
import { matchDensity } from './volume-labels';

export const FIELDS = LABEL_FIELDS.file;

const FIRST = '0001';
const SEQUENCE_DIGITS = 4;
const DAYS_OF_YEAR = 365;

/** The next volume or file. A number that was not given stays so. */
export function nextInSequence(number: string): string {
  if (!/^\d+$/.test(number)) return number;
  return decimal(Number(number) + 1, SEQUENCE_DIGITS).slice(-SEQUENCE_DIGITS);
}

/** Both dates are `yyddd`. As in IBM's system, there are no leap years and no centuries. */
function daysAfter(date: string, days: number): string {
  const daysPast = Number(date.slice(2)) + days - 1;
  const year = Number(date.slice(0, 2)) + Math.floor(daysPast / DAYS_OF_YEAR);
  return decimal(year % 100, 2) + decimal((daysPast % DAYS_OF_YEAR) + 1, 3);
}

/** Fills in what the TLBL statement of an output file left out, but for the serial. */
export function applyDefaults({ task, table, tlbl }: TapeFile): void {
  const today = julianDate(task.comreg);
  const isRetained = tlbl.dateForm === RETENTION_PERIOD;
  if (isRetained) tlbl.expirationDate = ` ${daysAfter(today, tlbl.retentionDays)}`;
  if (!tlbl.fromTplab) tlbl.creationDate = ` ${today}`;
  tlbl.expirationDate ||= ` ${today}`;
  tlbl.fileId ||= table.filename;
  tlbl.volumeSequence ||= FIRST;
  tlbl.fileSequence ||= FIRST;
  tlbl.generation ||= FIRST;
  tlbl.version ||= table.isAscii ? '00' : '01';
}

export function fileLabel({ table, tlbl }: TapeFile, identifier: string): Uint8Array {
  return buildLabel(identifier, {
    fileId: tlbl.fileId,
    fileSerial: tlbl.fileSerial,
    volumeSequence: tlbl.volumeSequence,
    fileSequence: tlbl.fileSequence,
    generation: tlbl.generation,
    version: tlbl.version,
    created: tlbl.creationDate,
    expires: tlbl.expirationDate,
    // To ANSI, anything but a blank restricts who may read the file.
    security: table.isAscii ? ' ' : tlbl.security,
    blockCount: table.blockCount,
    systemCode: tlbl.systemCode,
  });
}

/** HDRINFO=YES. */
export function* showHeader({ table, reel }: TapeFile, header: LabelRead): Work {
  if (!table.showsHeader) return;
  const { fileId, expires } = FIELDS;
  const found = header.text.slice(fileId.offset, expires.offset + expires.length);
  yield* reel.ask(TAPE_MESSAGES.headerInformation, { found });
}

/** Whether the block after the volume labels leaves the reel free to be written on. */
export function isExpired(reel: Reel, header: LabelRead): boolean {
  const today = julianDate(reel.task.comreg);
  const expires = header.is('HDR1') ? header.field(FIELDS.expires).slice(1).trim() : '';
  const isOver = !/^\d/.test(expires) || expires <= today;
  const wanted = `${today} (today) or earlier`;
  return reel.decide('Expiration date of the old file', wanted, expires || 'none', isOver);
}

/** False if the file that is there must be kept, and the operator has brought another reel. */
export function* mayOverwrite(reel: Reel, header: LabelRead): Work<boolean> {
  if (isExpired(reel, header)) return true;
  return (yield* reel.ask(TAPE_MESSAGES.fileUnexpired, { found: header.text })) === 'IGNORE';
}

/** For a file that may be on any kind of reel. */
export function* readFirstBlock(reel: Reel): Work<LabelRead> {
  const first = yield* reel.read();
  reel.decide('First block of the reel', 'VOL1 or a tape mark', first.description, true);
  reel.noteSerial(first.is('VOL1') ? first.field(LABEL_FIELDS.volume.serial) : '');
  return first;
}

/** Puts a header of binary zeros, which names no file, in place of the block that was just read. */
export function* writeDummyHeader(reel: Reel): Work {
  yield* reel.backspace();
  yield* matchDensity(reel);
  const header = new Uint8Array(LABEL_BYTES);
  header.set(toEbcdic('HDR1'));
  yield* reel.write(header);
  yield* reel.writeTapeMark();
}

/** The first block that is not one of the volume labels. */
export function* readPastVolumeLabels(reel: Reel): Work<LabelRead> {
  for (;;) {
    const label = yield* reel.read();
    if (!label.is('VOL', 'UVL')) return label;
  }
}
