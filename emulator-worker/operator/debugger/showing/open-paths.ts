/** The way of each OPEN, CLOSE and end of volume through its phases, read from the journal. */
import type { OpenPath, PathDecision } from '../../../../shared/protocol/debugger-trace';
import { type Entry, type FileInHand, isTransient } from '../recording/journal';
import type { Operations } from './operations';
import { kindOfFirstPhase, purposeOf } from './phase-purposes';

const MOST_PATHS = 100;
const MOST_OPERATIONS_OF_PHASE = 50;

interface Phase {
  readonly phase: string;
  readonly purpose: string;
  readonly time: number;
  readonly decisions: PathDecision[];
  readonly messages: string[];
  readonly operationIds: number[];
}

interface Path extends Pick<OpenPath, 'id' | 'kind' | 'partition' | 'startTime'> {
  readonly files: FileInHand[];
  readonly phases: Phase[];
  endTime: number | null;
  outcome: OpenPath['outcome'];
}

export function openPathsOf(operations: Operations): OpenPath[] {
  const paths: Path[] = [];
  /** There is one transient area, so only one is under way. */
  let path: Path | undefined;
  for (const entry of operations.trace.journal.entries) {
    if (path) follow(path, entry);
    if (path?.outcome !== 'running') path = begin(entry);
    if (path && path !== paths.at(-1)) paths.push(path);
  }
  return paths.slice(-MOST_PATHS).map((each) => finish(each, operations));
}

function begin(entry: Entry): Path | undefined {
  const kind = entry.kind === 'loaded' ? kindOfFirstPhase(entry.phase) : undefined;
  if (!kind || entry.kind !== 'loaded') return undefined;
  const { serial: id, owner: partition, time: startTime } = entry;
  const phases = [newPhase(entry.phase, startTime)];
  return { id, kind, partition, startTime, files: [], phases, endTime: null, outcome: 'running' };
}

function newPhase(phase: string, time: number): Phase {
  return { phase, purpose: purposeOf(phase), time, decisions: [], messages: [], operationIds: [] };
}

function follow(path: Path, entry: Entry): void {
  const { phases, files } = path;
  const last = phases[phases.length - 1];
  const end = (outcome: Path['outcome']): void =>
    void Object.assign(path, { outcome, endTime: entry.time });
  if (entry.kind === 'reset') return end('canceled');
  if (entry.kind === 'typed' && entry.partition === path.partition) last.messages.push(entry.text);
  if (!('owner' in entry) || entry.owner !== path.partition) return;
  switch (entry.kind) {
    case 'left-transient':
      return end('done');
    case 'file':
      // Until a monitor has run, the table is that of the OPEN before.
      if (last.phase === '$$BOPENR' || files.some(({ address }) => address === entry.file.address))
        return;
      files.push(entry.file);
      return;
    case 'decision': {
      const { phase, field, wanted, found, agrees } = entry;
      // A phase that has called a message writer goes on afterwards, without being fetched again.
      if (phase !== last.phase && isTransient(phase)) phases.push(newPhase(phase, entry.time));
      phases[phases.length - 1].decisions.push({ field, wanted, found, agrees });
      return;
    }
    case 'loaded':
      if (/^\$\$BEOJ|^\$JOBCTL/.test(entry.phase)) return end('canceled');
      if (isTransient(entry.phase)) phases.push(newPhase(entry.phase, entry.time));
  }
}

/** `inArea` has the transient area. If another was fetched since, that was a call and has returned. */
function phaseAt(phases: Phase[], time: number, inArea: string): Phase {
  const index = Math.max(
    phases.findLastIndex((each) => each.time <= time),
    0,
  );
  if (phases[index].phase === inArea || !isTransient(inArea)) return phases[index];
  const isListed = phases.at(index + 1)?.phase === inArea;
  const returnedTo = isListed ? { ...phases[index + 1], time } : newPhase(inArea, time);
  phases.splice(index + 1, Number(isListed), returnedTo);
  return returnedTo;
}

function finish({ files, ...path }: Path, operations: Operations): OpenPath {
  const { trace } = operations;
  const { ring, startTimes } = trace.operations;
  const { startTime, endTime, phases, partition } = path;
  const end = ring.firstAfter(startTimes, endTime ?? Infinity);
  for (let id = Math.max(ring.firstAfter(startTimes, startTime), trace.firstId); id < end; id++) {
    const { names } = trace.operations.setting(id);
    if (names?.partition !== partition || names.system) continue;
    const { operationIds } = phaseAt(phases, startTimes[ring.slot(id)], names.phase);
    if (operationIds.length < MOST_OPERATIONS_OF_PHASE) operationIds.push(id);
  }
  const programs = operations.programsAt(startTime);
  return {
    ...path,
    fileNames: files.map(({ address, name }) => programs.fileNameAt(address) ?? name),
  };
}
