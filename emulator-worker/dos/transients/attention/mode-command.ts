/**
 * MODE, which says what to do about the machine checks that the hardware puts right by itself: $$BATTNQ
 * scans it, $$BATTNR reports and $$BATTNS applies it (DOS Logical Transients, charts PA to PF).
 */
import { decimal } from '../../../../shared/format';
import type { Statement } from '../../commands/statement';
import {
  accumulatorOf,
  LEAST_COUNT_LIMIT,
  LEAST_HOURS_LIMIT,
  RecordingMode,
} from '../../control-blocks/recording-tables';
import type { SystemTables } from '../../control-blocks/system-tables';
import { typeLines } from '../../services/console';
import { hoursSinceFirstError } from '../../supervisor/machine-check';
import { commandPhase, runCommandPhase } from './command-phase';

/** Instruction retry, or error correction: in main storage or in control storage. */
type Kind = 'HIR' | 'ECC';

interface ModeRequest {
  readonly statement: Statement;
  kind?: Kind;
  storage?: 'M' | 'C';
  mode?: 'R' | 'Q' | 'TH';
  errors?: number;
  hours?: number;
}

const MODES = {
  R: RecordingMode.Record,
  Q: RecordingMode.Quiet,
  TH: RecordingMode.Threshold,
} as const;

/** `MODE STATUS`, `MODE R` or `MODE HIR|ECC[,M|C][,R|Q|TH][,E=eeee][,T=tttt]` */
export const MODE_PHASE = commandPhase('$$BATTNQ', (task, { statement }) => {
  const first = statement.oneOf(['STATUS', 'R', 'HIR', 'ECC']);
  const request: ModeRequest = { statement };
  if (first === 'HIR' || first === 'ECC') {
    request.kind = first;
    while (statement.hasMore) scanOperand(request, first);
  }
  statement.end();
  if (first === 'STATUS') return runCommandPhase(task, MODE_STATUS_PHASE, undefined);
  return runCommandPhase(task, APPLY_MODE_PHASE, request);
});

function scanOperand(request: ModeRequest, kind: Kind): void {
  const { statement } = request;
  function set<Field extends keyof ModeRequest>(field: Field, value: ModeRequest[Field]): void {
    if (request[field] !== undefined) statement.reject();
    request[field] = value;
  }
  function limit(least: number): number {
    const value = Number(statement.match(statement.value(), /^\d{1,4}$/));
    return value >= least ? value : statement.reject();
  }
  const operand = statement.oneOf(['M', 'C', 'R', 'Q', 'TH', 'E', 'T']);
  if (operand === 'E') set('errors', limit(LEAST_COUNT_LIMIT[kind]));
  else if (operand === 'T') set('hours', limit(LEAST_HOURS_LIMIT));
  else if (operand === 'M' || operand === 'C') set('storage', operand);
  else set('mode', operand);
}

export const APPLY_MODE_PHASE = commandPhase<ModeRequest>('$$BATTNS', ({ tables }, request) => {
  if (request.kind === undefined) return recordEverything(tables);
  if (!isValid(tables, request)) request.statement.reject();
  const { rastab } = tables;
  const { kind, storage, mode, errors, hours } = request;
  if (storage === 'C') {
    if (mode) rastab.controlStorageMode = MODES[mode];
    return;
  }
  const accumulator = accumulatorOf(tables.storage, rastab, kind);
  accumulator.countLimit = errors ?? accumulator.countLimit;
  accumulator.hoursLimit = hours ?? accumulator.hoursLimit;
  if (mode === 'R') accumulator.count = 0;
  if (mode) rastab[kind === 'HIR' ? 'retryRecorded' : 'mainStorageRecorded'] = mode === 'R';
  if (kind === 'HIR' && mode === 'Q') {
    rastab.mainStorageRecorded = false;
    rastab.controlStorageMode = RecordingMode.Quiet;
  }
});

/** Control storage has a threshold mode but no limits. ECC is heard only while HIR is. */
function isValid({ rastab }: SystemTables, request: ModeRequest): boolean {
  const { kind, storage, mode } = request;
  const hasLimits = request.errors !== undefined || request.hours !== undefined;
  if (!mode && !hasLimits) return false;
  if (storage === 'C' ? hasLimits : mode === 'TH') return false;
  if (kind === 'HIR') return storage === undefined;
  return rastab.retryRecorded || mode === 'Q' || mode === undefined;
}

function recordEverything({ storage, rastab }: SystemTables): void {
  rastab.retryRecorded = rastab.mainStorageRecorded = true;
  rastab.controlStorageMode = RecordingMode.Record;
  accumulatorOf(storage, rastab, 'HIR').count = accumulatorOf(storage, rastab, 'ECC').count = 0;
}

export const MODE_STATUS_PHASE = commandPhase<undefined>('$$BATTNR', function* (task) {
  const { tables } = task;
  const { retryRecorded, mainStorageRecorded, controlStorageMode } = tables.rastab;
  const [controlMode] = Object.entries(MODES).find(([, mode]) => mode === controlStorageMode) ?? [];
  yield* typeLines(task, `HIR,${retryRecorded ? 'R' : 'Q'},${countsOf(tables, 'HIR')}`);
  yield* typeLines(task, `ECC,${mainStorageRecorded ? 'R' : 'Q'},M,${countsOf(tables, 'ECC')}`);
  yield* typeLines(task, `ECC,${controlMode},C`);
});

/** Errors and hours, each so far and at most. */
function countsOf(tables: SystemTables, kind: Kind): string {
  const errors = accumulatorOf(tables.storage, tables.rastab, kind);
  const ofLimit = (value: number, limit: number): string =>
    `${decimal(value, 4)}/${decimal(limit, 4)}`;
  const hours = hoursSinceFirstError(tables, errors);
  return `${ofLimit(errors.count, errors.countLimit)},${ofLimit(hours, errors.hoursLimit)}`;
}
