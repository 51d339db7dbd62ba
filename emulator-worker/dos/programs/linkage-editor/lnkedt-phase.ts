/** `// EXEC LNKEDT`: the linkage editor as a phase of DOS. */
import { LIBRARIAN_MESSAGES } from '../../../../shared/messages/librarian';
import { LINKAGE_EDITOR_MESSAGES } from '../../../../shared/messages/linkage-editor';
import { messageLine } from '../../../../shared/messages/message';
import type { TrackAddress } from '../../../media/pack';
import { LinkageControl } from '../../control-blocks/comreg';
import { SaveArea } from '../../control-blocks/save-area';
import type { CatalogOutcome, Library } from '../../libraries/library';
import {
  LIBRARY_WORK_LENGTH,
  openLibrary,
  openTemporaryPhases,
} from '../../libraries/open-library';
import { type Routine, Svc, svc, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { cancelJob } from '../../services/phases';
import { readSyslnk } from '../../services/syslnk';
import { canList } from '../../services/system-files';
import { memberReader, printListing, resetLinkage, setLinkage } from '../program-io';
import { linkMessageLine } from './input-log';
import { link, type Linked, type LinkTarget } from './linkage-editor';
import { linkListing } from './map';
import { UNNAMED_PHASE } from './program';

const NO_ROOM = {
  'library-full': LINKAGE_EDITOR_MESSAGES.libraryFull,
  'directory-full': LINKAGE_EDITOR_MESSAGES.directoryFull,
};

export const LNKEDT: Routine = {
  name: 'LNKEDT',
  workLength: LIBRARY_WORK_LENGTH,
  *run(task) {
    const readModule = memberReader(task, 'relocatable');
    const linked = yield* link(yield* readSyslnk(task), { readModule }, linkTarget(task));
    const { log, actions } = linked;
    const isAbandoned = log.fatal !== undefined || (log.errors.length > 0 && actions.has('CANCEL'));
    yield* resetLinkage(task, LinkageControl.AllowExec);
    const diskAddresses = new Map<string, TrackAddress>();
    const refusal = isAbandoned ? log.fatal : yield* store(task, linked, diskAddresses);

    if (!isAbandoned && refusal === undefined) {
      task.programObserver?.({ kind: 'linked', program: linked.program });
    }

    const messages = refusal === undefined ? [] : [refusal];
    if (actions.has('NOMAP') || !canList(task)) {
      for (const error of log.errors) yield* typeLines(task, error);
    } else {
      const { jobName, jobDate: date, linesPerPage } = task.comreg;
      const listing = linkListing(linked, { jobName, date, linesPerPage, diskAddresses });
      yield* printListing(task, [...listing, ...messages.map((text) => ({ text }))]);
    }
    if (log.errors.length > 0)
      messages.push(linkMessageLine(LINKAGE_EDITOR_MESSAGES.errorsOccurred));
    for (const message of messages) yield* typeLines(task, message);
    if (isAbandoned || refusal !== undefined) cancelJob(task);
    return svc(Svc.Eoj);
  },
};

/** A program begins after its partition's save area, and the label area that LBLTYP asked for. */
function linkTarget({ tables, partition, comreg: { labelAreaLength } }: Task): LinkTarget {
  const foregroundPrefix = SaveArea.length + labelAreaLength;
  const allocated = tables.partitions.filter(({ size }) => size > 0);
  const loadPoints = new Map(
    allocated.map(({ id, programOrigin }) => [
      id,
      { start: programOrigin + labelAreaLength, foregroundPrefix },
    ]),
  );
  return { partition: partition.id, loadPoints };
}

/**
 * Writes the phases where `// EXEC` alone finds them, and under OPTION CATAL into the core image
 * library as well. Gives the message that says why not, if it cannot.
 */
function* store(
  task: Task,
  { images }: Linked,
  diskAddresses: Map<string, TrackAddress>,
): Work<string | undefined> {
  const { catalog } = task.comreg;
  if (catalog && images.some(({ name }) => name === UNNAMED_PHASE)) {
    return messageLine(LIBRARIAN_MESSAGES.unnamedPhase);
  }
  const temporary = openTemporaryPhases(task);
  yield* temporary.delete(() => true);
  let outcome: CatalogOutcome = yield* temporary.catalogAll(images);
  if (outcome === 'cataloged') yield* setLinkage(task, LinkageControl.AllowExec);

  const home: Library = catalog ? openLibrary(task, 'coreImage') : temporary;
  if (catalog) outcome = yield* home.catalogAll(images);
  if (outcome !== 'cataloged') return linkMessageLine(NO_ROOM[outcome]);
  for (const { name, firstTrack } of yield* home.entries()) {
    diskAddresses.set(name, home.trackAddress(firstTrack));
  }
  return undefined;
}
