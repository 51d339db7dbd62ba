/**
 * $$BODSPV and $$BOVDMP: the replies DSPLYV and CANCELV.
 *
 * Departure: both are laid out in this system's own way, with tracks as EXTENT counts them.
 */
import { trackNumber } from '../../../../shared/disk-geometry';
import { printable } from '../../../../shared/ebcdic';
import { decimal, hex, hexBytes } from '../../../../shared/format';
import { type Extent, LabelExtentType, relativeTracksOf } from '../../../media/extent';
import { filesIn, type PlacedLabel, type VtocFile } from '../../../media/vtoc';
import { FileType, type LabelDate } from '../../../media/vtoc-labels';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { type CallablePhase, implementPhase } from '../../services/phases';
import { isListWritable, printLine } from '../../services/system-files';
import type { DiskFile, Volume } from './disk-file';
import { readUsedLabels, readVolume } from './vtoc-io';

export const VTOC_DISPLAY: CallablePhase<DiskFile> = { name: '$$BODSPV' };
export const VTOC_DUMP: CallablePhase<DiskFile> = { name: '$$BOVDMP' };

const BYTES_OF_LINE = 48;

const ORGANISATIONS: Readonly<Record<number, string | undefined>> = {
  [FileType.Sequential]: 'SD',
  [FileType.Direct]: 'DA',
  [FileType.Indexed]: 'IS',
};

const EXTENT_KINDS: Readonly<Record<number, string | undefined>> = {
  [LabelExtentType.Overflow]: ' (OVERFLOW)',
  [LabelExtentType.Index]: ' (INDEX)',
  [LabelExtentType.UserLabels]: ' (USER LABELS)',
  [LabelExtentType.SplitCylinder]: ' (SPLIT)',
};

export function dateText({ year, day }: LabelDate): string {
  return `${decimal(year % 100, 2)}/${decimal(day, 3)}`;
}

function tracksText({ type }: Volume, extent: Extent): string {
  const first = String(trackNumber(type, extent.first));
  return first.padStart(5) + String(relativeTracksOf(type, extent).length).padStart(7);
}

/** A line for each extent. The ID comes last, so that a narrow console wraps nothing else. */
function fileLines(volume: Volume, file: VtocFile): string[] {
  const kind = `${ORGANISATIONS[file.fileType] ?? '  '} ${file.isSecured ? 'DSF' : '   '}`;
  return file.extents.map((extent) => {
    const use = EXTENT_KINDS[extent.type] ?? '';
    return `${tracksText(volume, extent)} ${dateText(file.expires)}  ${kind} ${file.name}${use}`;
  });
}

function displayLines(volume: Volume, labels: readonly PlacedLabel[]): string[] {
  const columns = 'TRACK NUMBER EXPIRES TYPE   ';
  return [
    `VTOC OF ${volume.serial}`,
    `${columns}FILE ID`,
    `${tracksText(volume, volume.vtoc).padEnd(columns.length)}(VTOC)`,
    ...filesIn(labels).flatMap((file) => fileLines(volume, file)),
  ];
}

function dumpLines({ address, key, data }: PlacedLabel): string[] {
  const place = hex(address.cylinder, 4) + hex(address.head, 4) + hex(address.record, 2);
  const format = printable(data.subarray(0, 1));
  const rows = [key, data.subarray(0, BYTES_OF_LINE), data.subarray(BYTES_OF_LINE)];
  return [
    `${place}  FORMAT ${format} LABEL  ${format === '1' ? printable(key) : ''}`,
    ...rows.map((bytes) => `  ${hexBytes(bytes).replace(/.{8}/g, '$& ')}`),
  ];
}

function* display(task: Task, file: DiskFile): Work {
  const volume = yield* readVolume(task, file);
  if (!('vtoc' in volume)) return yield* typeLines(task, 'THE PACK HAS NO VTOC');
  const labels = yield* readUsedLabels(task, volume);
  for (const line of displayLines(volume, labels)) yield* typeLines(task, line);
}

function* dump(task: Task, file: DiskFile): Work {
  const volume = yield* readVolume(task, file);
  if (!('vtoc' in volume) || !(yield* isListWritable(task))) return;
  const labels = yield* readUsedLabels(task, volume);
  const lines = [...displayLines(volume, labels), '', ...labels.flatMap(dumpLines)];
  for (const [index, line] of lines.entries()) {
    if (yield* isListWritable(task))
      yield* printLine(task, line.trimEnd(), index === 0 ? '1' : ' ');
  }
}

export const VTOC_DISPLAY_PHASES: readonly Routine[] = [
  implementPhase(VTOC_DISPLAY, display),
  implementPhase(VTOC_DUMP, dump),
];
