/**
 * PTMOD: GET and PUT for paper tape (DOS/VS LIOCS Volume 2, "Paper Tape Files").
 *
 * Departures: two areas take turns but do not overlap; a fixed record is completed by reading just
 * what it lacks, and shifts are punched by writes of their own, so OVBLKSZ is not needed.
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { UNIT_RECORD_MESSAGES } from '../../../../shared/messages/unit-record';
import { PaperTapeCommand } from '../../../../shared/unit-record-commands';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { logicModule, refuse, setRegister } from '../logic-module';
import { callExit, giveUp, issue, skipsBadRecord, tellOperator } from '../unit-record-io';
import { ErrorOption } from '../unit-record-tables';
import {
  DELETE_OFFSET,
  END_OF_RECORD_OFFSET,
  PaperTapeTable,
  ScanCode,
  SPARE_OFFSET,
} from './paper-tape-table';

const MOST_CORRECTIONS = 3;

/** Takes out the shift and delete characters, translates the rest in place, and gives their number. */
function edit({ storage }: Task, table: PaperTapeTable, at: number, count: number): number {
  let kept = 0;
  for (const code of storage.read(at, count)) {
    const meaning = table.scan ? storage.byte(table.scan + code) : 0;
    if (meaning === ScanCode.Figures || meaning === ScanCode.Letters)
      table.isInLetters = meaning === ScanCode.Letters;
    if (meaning !== 0) continue;
    const translation = (table.isInLetters ? table.letters : table.figures) || table.translation;
    storage.setByte(at + kept++, translation ? storage.byte(translation + code) : code);
  }
  return kept;
}

interface Reading {
  readonly length: number;
  readonly hasDataCheck: boolean;
  readonly isWrongLength: boolean;
}

/** Undefined at the end of the tape. The reader stops at a bad frame, so the rest is read after it. */
function* readRecord(task: Task, table: PaperTapeTable, area: number): Work<Reading | undefined> {
  const { blockSize, isUndefined, origin } = table;
  const command = isUndefined ? PaperTapeCommand.ReadRecord : PaperTapeCommand.Read;
  let length = 0;
  let hasDataCheck = false;
  for (;;) {
    const count = blockSize - length;
    const ccb = yield* issue(task, origin, { command, address: area + length, count });
    if (ccb.unitException || !task.pub(table.logicalUnit))
      return length > 0 ? { length, hasDataCheck, isWrongLength: !isUndefined } : undefined;
    hasDataCheck ||= ccb.dataCheck;
    length += edit(task, table, area + length, count - ccb.residualCount);
    if (length === blockSize) return { length, hasDataCheck, isWrongLength: isUndefined };
    const metEndOfRecord = isUndefined && !ccb.dataCheck && ccb.residualCount > 0;
    // Two end-of-record characters together, or only shifts between them, make no record.
    if (metEndOfRecord && length > 0) return { length, hasDataCheck, isWrongLength: false };
  }
}

/** With no WLRERR, a record of the wrong length goes by ERROPT, and with neither it is taken as it is. */
function* skips(task: Task, table: PaperTapeTable, area: number, reading: Reading): Work<boolean> {
  if (reading.hasDataCheck) return yield* skipsBadRecord(task, table, table, area);
  if (!reading.isWrongLength) return false;
  if (!table.wrongLengthRoutine)
    return (
      table.errorOption !== ErrorOption.Cancel && (yield* skipsBadRecord(task, table, table, area))
    );
  yield* callExit(task, table, table.wrongLengthRoutine, area);
  return true;
}

function* get(task: Task, table: PaperTapeTable): Work<Exit | void> {
  if (table.isOutput) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const area = table.ccw.address;
  for (;;) {
    const reading = yield* readRecord(task, table, area);
    if (!reading) return branchTo(table.endOfFileAddress);
    setRegister(task, table.sizeRegister, reading.length);
    if (!(yield* skips(task, table, area, reading))) break;
  }
  setRegister(task, table.ioRegister, area);
  [table.ccw.address, table.otherArea] = [table.otherArea, area];
}

function* punchSpare(task: Task, table: PaperTapeTable, code: number): Work {
  table.spare = code;
  yield* punch(task, table, table.origin + SPARE_OFFSET, 1);
}

/** A wrong shift would spoil all that follows it, so with shifted codes nothing is ignored. */
function* acceptWrongCharacter(task: Task, table: PaperTapeTable): Work {
  const { tapePunchDecision, tapePunchError } = UNIT_RECORD_MESSAGES;
  if (table.scan) yield* giveUp(task, table, tapePunchError);
  const hasOption = table.errorOption !== ErrorOption.Cancel;
  yield* tellOperator(task, table, hasOption ? tapePunchError : tapePunchDecision);
  if (table.errorOption === ErrorOption.Routine)
    yield* callExit(task, table, table.errorRoutine, table.ccw.address);
}

/** The punch stops at a wrong character, which is punched over with DELCHAR and then repeated. */
function* punch(task: Task, table: PaperTapeTable, address: number, count: number): Work {
  const { Write, Backspace } = PaperTapeCommand;
  const { origin } = table;
  for (let done = 0, corrections = 0; done < count;) {
    const ccb = yield* issue(task, origin, {
      command: Write,
      address: address + done,
      count: count - done,
    });
    if (!ccb.dataCheck) return;
    const wrong = count - ccb.residualCount - 1;
    corrections = wrong === done ? corrections + 1 : 1;
    done = wrong;
    if (table.hasDeleteCharacter && corrections <= MOST_CORRECTIONS) {
      yield* issue(task, origin, { command: Backspace });
      yield* issue(task, origin, { command: Write, address: origin + DELETE_OFFSET });
    } else {
      yield* acceptWrongCharacter(task, table);
      done++;
      corrections = 0;
    }
  }
}

/** FSCAN has the letters shift at each letter, and LSCAN the figures shift at each figure. */
function shiftFor({ storage }: Task, table: PaperTapeTable, character: number): number {
  return table.scan
    ? storage.byte(table.scan + character) || storage.byte(table.lettersScan + character)
    : 0;
}

function* put(task: Task, table: PaperTapeTable): Work {
  if (!table.isOutput) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const { storage } = task;
  const area = table.ccw.address;
  const length = table.sizeRegister === undefined ? table.blockSize : task.gpr[table.sizeRegister];
  if (length < 0 || length > table.blockSize)
    yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);

  // Each record says its own shift, so that it can be read by itself.
  let shift = 0;
  let punched = 0;
  for (const [index, character] of storage.read(area, length).entries()) {
    const wanted = shiftFor(task, table, character);
    if (wanted !== 0 && wanted !== shift) {
      yield* punch(task, table, area + punched, index - punched);
      yield* punchSpare(task, table, wanted);
      [shift, punched] = [wanted, index];
    }
    if (table.translation)
      storage.setByte(area + index, storage.byte(table.translation + character));
  }
  yield* punch(task, table, area + punched, length - punched);
  if (table.isUndefined) yield* punch(task, table, table.origin + END_OF_RECORD_OFFSET, 1);
  [table.ccw.address, table.otherArea] = [table.otherArea, area];
  setRegister(task, table.ioRegister, table.ccw.address);
}

export const PAPER_TAPE_MODULE = logicModule({
  name: 'IJEPTMOD',
  tableAt: PaperTapeTable.at,
  macros: { GET: get, PUT: put },
});
