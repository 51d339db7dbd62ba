/** Opens every extent of a file at once, as work files, direct files and indexed files need. */
import { DISK_MESSAGES } from '../../../../shared/messages/disk';
import type { LabelExtent } from '../../../media/extent';
import type { FileDescription, LabelRecord } from '../../../media/vtoc-labels';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { ask, type DiskFile, fail, type Volume } from './disk-file';
import { addExtent, appendLabel, type LabelChain, markLastVolume } from './file-labels';
import { checkLimits, type Claim, clearWay, writeFormat1 } from './new-extent';
import { dataExtentsIn, findFile, matchExtent } from './old-extent';
import { hasLimits, isOnVolume, mountVolume, placeOf, type Statement } from './statements';

/** The part of a file that is on one pack. */
export interface Part {
  readonly volume: Volume;
  chain: LabelChain;
  readonly extents: LabelExtent[];
}

export interface NewFile extends Pick<Claim, 'hasUserLabels' | 'isIndispensable'> {
  readonly description: Partial<FileDescription>;
  /** To follow the format 1 label on the first pack. */
  readonly format2?: LabelRecord;
  readonly isOnOnePack?: boolean;
}

function partOf(parts: readonly Part[], statement: Statement): Part | undefined {
  return parts.find(({ volume }) => isOnVolume(statement, volume));
}

function* requireSome(task: Task, file: DiskFile, dlbl: Statement, parts: Part[]): Work<Part[]> {
  const used = parts.filter(({ extents }) => extents.length > 0);
  return used.length > 0 ? used : yield* fail(task, placeOf(file, dlbl), DISK_MESSAGES.allBypassed);
}

/** Enters the file in the VTOC of each of its packs. */
export function* createFile(
  task: Task,
  file: DiskFile,
  statements: readonly Statement[],
  { description, format2, isOnOnePack, ...wishes }: NewFile,
): Work<Part[]> {
  const parts: Part[] = [];
  for (const statement of statements) {
    const part = partOf(parts, statement);
    const place = placeOf(file, statement);
    if (isOnOnePack && !part && parts.length > 0) {
      yield* ask(task, place, DISK_MESSAGES.notOnOneUnit);
      continue;
    }
    const volume = part?.volume ?? (yield* mountVolume(task, place, statement.volumeSerial));
    const claim = { ...wishes, volume, statement, format1: part?.chain[0].address };
    const extent = yield* checkLimits(task, claim);
    if (!extent || !(yield* clearWay(task, claim, extent))) continue;
    if (part) {
      part.chain = yield* addExtent(task, volume, part.chain, extent);
      part.extents.push(extent);
      continue;
    }
    const volumeSequence = statement.volumeSequence + parts.length;
    let chain = yield* writeFormat1(task, claim, extent, { ...description, volumeSequence });
    if (format2 && parts.length === 0) chain = yield* appendLabel(task, volume, chain, format2);
    parts.push({ volume, chain, extents: dataExtentsIn(chain) });
  }
  const last = (yield* requireSome(task, file, statements[0], parts)).at(-1)!;
  yield* markLastVolume(task, last.volume, last.chain);
  return parts;
}

/** A statement without tracks stands for all the extents that the file has on its pack. */
export function* findWholeFile(
  task: Task,
  file: DiskFile,
  statements: readonly Statement[],
  takeNewExtent?: (part: Part, statement: Statement) => Work<boolean>,
): Work<Part[]> {
  const parts: Part[] = [];
  for (const statement of statements) {
    let part = partOf(parts, statement);
    if (!part) {
      const volume = yield* mountVolume(task, placeOf(file, statement), statement.volumeSerial);
      const volumeSequence = statement.volumeSequence + parts.length;
      const isFirst = parts.length === 0;
      const chain = yield* findFile(task, { volume, statement, volumeSequence, isFirst });
      if (!chain) continue;
      parts.push((part = { volume, chain, extents: [] }));
    }
    if (!hasLimits(statement)) {
      part.extents.splice(0, Infinity, ...dataExtentsIn(part.chain));
      continue;
    }
    const match = matchExtent(task, part.volume, statement, part.chain);
    if (match) part.extents.push(match.extent);
    else if (takeNewExtent && (yield* takeNewExtent(part, statement))) continue;
    else yield* ask(task, part.volume, DISK_MESSAGES.noMatchingExtent);
  }
  return yield* requireSome(task, file, statements[0], parts);
}
