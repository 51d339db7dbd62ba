/** DTFPK: the 2152 is SYSLOG. It has no carriage tape, so the lines are counted against DTFLC. */
import { type CarriageOrder, ConsoleCommand, decodeCarriageOrder } from '../../../../shared/ccw';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { SystemUnit } from '../../control-blocks/logical-units';
import type { Work } from '../../runtime/routine';
import { readLine, typeLines } from '../../services/console';
import { execute } from '../../services/physical-io';
import type { Call } from '../calls';
import { DTFPK, type KeyboardFile } from '../language/unit-record-dtfs';
import { fileError, type Model20 } from '../machine';
import { access, nothingToDo, type Outcome } from './access';
import { carriageMacros, takeOrder } from './carriage';

interface Form {
  readonly lines: number;
  /** By line. */
  readonly channels: ReadonlyMap<number, number>;
}

function formOf(machine: Model20, file: KeyboardFile): Form | undefined {
  if (!file.LCTABLE && !file.PRINTOV) return undefined;
  const table = machine.control.lineCounter || fileError(file, 'NO DTFLC FOR');
  const [lines, holes] = machine.read(table, 2);
  const pairs = machine.read(table + 2, 2 * holes);
  const hole = (_: unknown, index: number): [number, number] => [
    pairs[2 * index],
    pairs[2 * index + 1],
  ];
  return { lines, channels: new Map(Array.from({ length: holes }, hole)) };
}

/** Moves the line counter, and gives the number of carrier returns that go with that. */
function count(machine: Model20, file: KeyboardFile, { motion, amount }: CarriageOrder): number {
  const form = formOf(machine, file);
  if (!form) return amount;
  const channelHere = (): number | undefined => form.channels.get(file.line);
  let returns = 0;
  while (motion === 'space' ? returns < amount : returns === 0 || channelHere() !== amount) {
    if (++returns > Math.max(form.lines, amount)) fileError(file, `NO CHANNEL ${amount} FOR`);
    file.line = (file.line % form.lines) + 1;
    if (channelHere() === 1) file.passedChannel9 = file.passedChannel12 = false;
    if (channelHere() === 9) file.passedChannel9 = true;
    if (channelHere() === 12) file.passedChannel12 = true;
  }
  return returns;
}

function* returnCarrier({ task }: Model20, times: number): Work {
  for (let left = times; left > 0; left--) yield* typeLines(task, '');
}

/** An order that is carried out at once cancels a delayed one. */
function* move(machine: Model20, file: KeyboardFile, command: number): Work {
  file.delayedOrder = 0;
  yield* returnCarrier(machine, count(machine, file, orderOf(file, command)));
}

function orderOf(file: KeyboardFile, command: number): CarriageOrder {
  return decodeCarriageOrder(command) ?? fileError(file, 'INVALID CARRIAGE ORDER FOR');
}

function* put(machine: Model20, file: KeyboardFile, { first: work }: Call): Work {
  const wanted = file.RECSIZE ? machine.register(file.RECSIZE) : file.BLKSIZE;
  const record = machine.read(work, Math.min(wanted, file.BLKSIZE));
  const returns = count(machine, file, orderOf(file, takeOrder(file)));
  if (returns === 0) {
    const write = { command: ConsoleCommand.Write, data: record };
    if (record.length > 0) yield* execute(machine.task, SystemUnit.SYSLOG, [write]);
    return;
  }
  yield* typeLines(machine.task, fromEbcdic(record).trimEnd());
  yield* returnCarrier(machine, returns - 1);
}

function* read(machine: Model20, file: KeyboardFile): Work {
  const line = yield* readLine(machine.task, file.BLKSIZE);
  machine.write(file.IOAREA, toEbcdic(line, file.BLKSIZE));
  file.isEndTyped = line.startsWith('/*');
}

export const KEYBOARD_ACCESS = access(DTFPK, {
  // The form is taken to stand at channel 1.
  OPEN(machine, file) {
    const holes = [...(formOf(machine, file)?.channels ?? [])];
    file.line = holes.find(([, channel]) => channel === 1)?.[0] ?? 1;
  },
  CLOSE: nothingToDo,
  PUT: put,
  READ: read,
  WAITF(_, file): Outcome {
    const { isEndTyped } = file;
    file.isEndTyped = false;
    return isEndTyped ? file.EOFADDR : undefined;
  },
  ...carriageMacros(move),
});
