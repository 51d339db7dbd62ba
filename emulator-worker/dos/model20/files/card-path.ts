/**
 * Moves cards. One that has been read or punched waits in the machine until it is sent on. On the
 * 2560 it then stands before the print station until the next GET, PUT or EOM for either hopper.
 *
 * Departure: the machine has room for one card of each hopper. So once the next card has been read
 * without overlap, the one before can no longer be printed on or selected.
 */
import { BLANK } from '../../../../shared/ebcdic';
import { COLUMN_BINARY, SECONDARY_HOPPER } from '../../../../shared/unit-record-commands';
import { stackerNumbered } from '../../iocs/cards/card-machines';
import type { Work } from '../../runtime/routine';
import { type CcwStep, execute, type IoResult } from '../../services/physical-io';
import { CARD_LENGTH, readCardOrEnd } from '../../services/system-files';
import { Command } from '../../../../shared/ccw';
import type { Call } from '../calls';
import { DTFSR, PRINT_HEADS, type UnitRecordFile } from '../language/unit-record-dtfs';
import { fileError, type Model20, programmingError } from '../machine';
import { commandsOf, isMfcm, unitOf } from './devices';
import { isReproduced, punchCopy, readOriginal } from './reproducer';

const PRINT_AREA_LENGTH = 64;
const SECONDARY_STACKER = 5;

function fileAt(machine: Model20, address: number): UnitRecordFile {
  return DTFSR.at(machine.task.storage, machine.base + address);
}

/** DEVICE chooses the hopper of a 2560, whatever ASSGN says. */
function perform({ task }: Model20, file: UnitRecordFile, step: CcwStep): Work<IoResult> {
  const hopper = file.DEVICE === 'MFCM2' ? SECONDARY_HOPPER : 0;
  const command = isMfcm(file) ? (step.command & ~SECONDARY_HOPPER) | hopper : step.command;
  return execute(task, unitOf(file), [{ ...step, command }]);
}

/** Uses up CNTRL's choice. Stackers are numbered from 1 here. */
function takeStacker(file: UnitRecordFile): number {
  const stacker = file.stacker || (file.DEVICE === 'MFCM2' ? SECONDARY_STACKER : 1);
  file.stacker = 0;
  return stacker;
}

function* stack(machine: Model20, file: UnitRecordFile, stacker: number): Work {
  const commands = commandsOf(machine, file);
  yield* perform(machine, file, { command: commands.sendOn(stackerNumbered(commands, stacker)) });
}

/** The longest of the CRDPRL entries counts for every head. */
function printLength(file: UnitRecordFile): number {
  return Math.max(...PRINT_HEADS.map((head) => file[head]));
}

/** CRDPR. */
export function stagePrintLine(machine: Model20, { first: work, second: area }: Call): void {
  const { control } = machine;
  if (control.printFile === 0) programmingError('NO OPEN FILE HAS CRDPRA');
  const file = fileAt(machine, control.printFile);
  const heads = PRINT_HEADS.filter((head) => file[head] !== 0);
  const head =
    heads[(area - file.CRDPRA) / PRINT_AREA_LENGTH] ?? fileError(file, 'NO SUCH PRINT AREA IN');
  machine.write(area, machine.read(work, file[head]));
  control.isPrintDue = true;
}

function* printLines(machine: Model20, cardFile: UnitRecordFile): Work {
  const file = fileAt(machine, machine.control.printFile);
  const length = printLength(file);
  const heads = PRINT_HEADS.filter((head) => file[head] !== 0);
  for (const [index, head] of heads.entries()) {
    const area = file.CRDPRA + index * PRINT_AREA_LENGTH;
    const data = machine.read(area, length);
    machine.write(area, new Uint8Array(length).fill(BLANK));
    if (data.every((byte) => byte === BLANK || byte === 0)) continue;
    const command = commandsOf(machine, cardFile).printing!.line(PRINT_HEADS.indexOf(head) + 1);
    yield* perform(machine, cardFile, { command, data });
  }
}

/** Takes the card that is before the 2560's print station through it, and stacks it. */
export function* clearPrePrint(machine: Model20, mover: UnitRecordFile): Work {
  const { control } = machine;
  if (!isMfcm(mover)) return;
  const { prePrintFile, prePrintStacker, chosenStacker, isPrintDue } = control;
  Object.assign(control, { prePrintFile: 0, chosenStacker: 0, isPrintDue: false });
  if (prePrintFile === 0) {
    if (chosenStacker !== 0 || isPrintDue) fileError(mover, 'NO CARD AT THE PRINT STATION FOR');
    return;
  }
  const file = fileAt(machine, prePrintFile);
  if (isPrintDue) yield* printLines(machine, file);
  yield* stack(machine, file, chosenStacker || prePrintStacker);
}

/** The file is done with the card that it has at the punch station. */
export function* sendOn(machine: Model20, file: UnitRecordFile): Work {
  if (isReproduced(file)) return yield* punchCopy(machine, file, takeStacker(file));
  file.holdsCard = false;
  if (isMfcm(file)) {
    const prePrintFile = file.origin - machine.base;
    Object.assign(machine.control, { prePrintFile, prePrintStacker: takeStacker(file) });
  } else if (file.DEVICE !== 'READ01') {
    yield* stack(machine, file, takeStacker(file));
  }
}

/** Nothing when the hopper is empty. In column binary a card has twice the bytes. */
export function* readCard(machine: Model20, file: UnitRecordFile): Work<Uint8Array | undefined> {
  if (isReproduced(file)) return yield* readOriginal(machine, file);
  const is2501 = file.DEVICE === 'READ01';
  if (is2501 && !file.BINARY) return (yield* readCardOrEnd(machine.task, unitOf(file))).card;
  const read = is2501 ? Command.Read : commandsOf(machine, file).read;
  const step = file.BINARY
    ? { command: read | COLUMN_BINARY, length: 2 * CARD_LENGTH }
    : { command: read, length: CARD_LENGTH };
  const { data } = yield* perform(machine, file, step);
  return data.length > 0 ? data : undefined;
}

/** Punches the card at the punch station, or the next in the hopper, and sends it on. */
export function* punchCard(machine: Model20, file: UnitRecordFile, data: Uint8Array): Work {
  if (isReproduced(file)) return yield* punchCopy(machine, file, takeStacker(file), data);
  const commands = commandsOf(machine, file);
  const stacker = commands.punchSendsOn ? stackerNumbered(commands, takeStacker(file)) : 0;
  yield* perform(machine, file, { command: commands.punch(stacker), data });
  file.holdsCard = false;
  if (!commands.punchSendsOn) yield* sendOn(machine, file);
}
