/** Opens a sequential or direct file with the label routines of DOS, and keeps its extents. */
import { trackNumber } from '../../../../shared/disk-geometry';
import { FileUse } from '../../../../shared/messages/disk';
import { relativeTracksOf } from '../../../media/extent';
import type { FileDescription } from '../../../media/vtoc-labels';
import { address, type Block, byte, defineBlock, halfword } from '../../control-blocks/block';
import { NO_UNIT } from '../../control-blocks/label-records';
import { packTypeField } from '../../iocs/disk/fields';
import type { Work } from '../../runtime/routine';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';
import { createFile, findWholeFile, type Part } from '../../transients/disk/all-extents';
import { FileCodes, readStatements } from '../../transients/disk/statements';
import type { DirectFile, SequentialFile } from '../language/magnetic-dtfs';
import { fileError, type Model20 } from '../machine';
import { claim } from './protection';
import { formatTrack, SECTORS_OF_TRACK } from './sectors';

const MOST_VOLUMES = 4;
const USUAL_EXTENTS = 3;

/** Sectors are counted from the start of the pack. An entry whose `end` is zero ends the table. */
export const Extent = defineBlock(12, {
  unit: halfword(0),
  volume: byte(2),
  packType: packTypeField(3),
  first: address(4),
  end: address(8),
});
export type Extent = Block<typeof Extent>;

type SectorFile = SequentialFile | DirectFile;

interface Request {
  readonly filename: string;
  readonly use: number;
  /** For a new file. */
  readonly description?: Partial<FileDescription>;
}

const OPEN_PHASE: CallablePhase<Request, Part[]> = { name: '$$BIJ2OD' };

export const OPEN_SECTOR_FILE = implementPhase(OPEN_PHASE, function* (task, request) {
  const { filename, use, description } = request;
  const file = { filename, use, unit: NO_UNIT, bin: 0 };
  const statements = yield* readStatements(task, file, FileCodes.Unindexed);
  if (!description) return yield* findWholeFile(task, file, statements);
  return yield* createFile(task, file, statements, { description, hasUserLabels: false });
});

function extentsOfVolume(file: SectorFile): number {
  return file.DSKXTNT || USUAL_EXTENTS;
}

function tableOf({ task }: Model20, file: SectorFile): Extent[] {
  return Extent.table(task.storage, file.annex, MOST_VOLUMES * extentsOfVolume(file));
}

export function extentsOf(machine: Model20, file: SectorFile): Extent[] {
  return tableOf(machine, file).filter(({ end }) => end !== 0);
}

/** A Model 20's packs come with their sectors, so a new file's tracks are formatted here. */
export function* openExtents(
  machine: Model20,
  file: SectorFile,
  description: Partial<FileDescription>,
): Work {
  const { task } = machine;
  const isNew = file.TYPEFLE === 'OUTPUT';
  const uses =
    'SEEKADR' in file
      ? [FileUse.DirectInput, FileUse.DirectOutput]
      : [FileUse.SequentialInput, FileUse.SequentialOutput];
  yield* claim(machine, file);
  const request = { filename: file.filename, use: uses[Number(isNew)] };
  const parts = yield* callPhase(task, OPEN_PHASE, isNew ? { ...request, description } : request);
  if (
    parts.length > MOST_VOLUMES ||
    parts.some(({ extents }) => extents.length > extentsOfVolume(file))
  ) {
    fileError(file, 'MORE EXTENTS THAN DSKXTNT IN');
  }

  const length = MOST_VOLUMES * extentsOfVolume(file) * Extent.length;
  file.annex ||= machine.allocate(length);
  task.storage.fill(file.annex, length, 0);
  const entries = tableOf(machine, file);
  for (const [number, { volume, extents }] of parts.entries()) {
    for (const extent of extents) {
      const [first, last] = [extent.first, extent.last].map((each) =>
        trackNumber(volume.type, each),
      );
      const isSplit = relativeTracksOf(volume.type, extent).length !== last + 1 - first;
      if (isSplit || volume.type === '2321') fileError(file, 'EXTENT CANNOT HOLD SECTORS IN');
      const entry = Object.assign(entries.shift()!, {
        unit: volume.unit,
        volume: number,
        packType: volume.type,
        first: first * SECTORS_OF_TRACK,
        end: (last + 1) * SECTORS_OF_TRACK,
      });
      for (let track = first; isNew && track <= last; track++)
        yield* formatTrack(task, entry, track);
    }
  }
}
