/**
 * DIMOD: GET and PUT for a system unit on cards, paper, tape or disk (DOS/VS LIOCS Volume 2,
 * "Device-Independent Files").
 *
 * Departures: a second I/O area is not used, and errors are left to the supervisor.
 */
import { decodeCarriageOrder, PrinterCommand } from '../../../shared/ccw';
import { BLANK } from '../../../shared/ebcdic';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import { SystemUnit } from '../control-blocks/logical-units';
import { kindOf } from '../control-blocks/system-tables';
import { branchTo, type Exit, ExitRoutine, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { execute } from '../services/physical-io';
import {
  CARD_LENGTH,
  LIST_RECORD_LENGTH,
  PUNCH_RECORD_LENGTH,
  readCardOrEnd,
  writeSystemRecord,
} from '../services/system-files';
import { asaPunchCommand } from './card-module';
import { logicModule, refuse, setRegister } from './logic-module';
import { asaMotion, refuseCharacter } from './printer-module';
import { IndependentTable } from './unit-record-tables';

/** As the DIMOD macro reserves it. */
const WORK_LENGTH = 256;

function* get(task: Task, table: IndependentTable): Work<Exit | void> {
  if (!table.isInput) return yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const { card, isEnd } = yield* readCardOrEnd(task, table.logicalUnit);
  if (!card || isEnd) return branchTo(table.endOfFileAddress);
  task.storage.write(table.area, card.subarray(0, Math.min(table.recordSize, CARD_LENGTH)));
  setRegister(task, table.ioRegister, table.area);
}

function* put(task: Task, table: IndependentTable): Work {
  if (table.isInput) return yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const unit = table.logicalUnit;
  const pub = task.pub(unit);
  const kind = pub && kindOf(pub);
  if (kind === 'tape' || kind === 'disk') {
    const length = unit === SystemUnit.SYSLST ? LIST_RECORD_LENGTH : PUNCH_RECORD_LENGTH;
    const record = new Uint8Array(length).fill(BLANK);
    record.set(task.storage.read(table.area, Math.min(table.recordSize, length)));
    yield* writeSystemRecord(task, unit, record);
  } else {
    const character = task.storage.byte(table.area);
    const command =
      unit === SystemUnit.SYSLST
        ? yield* moveCarriage(task, table, character)
        : asaPunchCommand(character);
    yield* execute(task, unit, [
      { command, address: table.area + 1, length: table.recordSize - 1 },
    ]);
  }
  setRegister(task, table.ioRegister, table.area);
}

/** The character is ASA's or the printer's own. Gives the command for the line itself. */
function* moveCarriage(task: Task, table: IndependentTable, character: number): Work<number> {
  const motion = asaMotion(character);
  if (motion === undefined) {
    if (decodeCarriageOrder(character)) return character;
    throw new ExitRoutine(refuseCharacter(task, character));
  }
  if (motion !== 'none') yield* execute(task, table.logicalUnit, [{ command: motion }]);
  return PrinterCommand.WriteWithoutSpacing;
}

export const INDEPENDENT_MODULE = logicModule({
  name: 'IJJDIMOD',
  workLength: WORK_LENGTH,
  tableAt: IndependentTable.at,
  macros: { GET: get, PUT: put },
});
