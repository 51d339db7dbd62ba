/**
 * CDMOD: GET, PUT and CNTRL for card readers and punches (DOS/VS LIOCS Volume 2, "Card Files").
 *
 * Departure: there are no combined files, as no device here both reads and punches.
 */
import { PunchCommand, ReaderCommand } from '../../../shared/ccw';
import { fromEbcdic } from '../../../shared/ebcdic';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import { Ccb } from '../control-blocks/ccb';
import { branchTo, type Exit, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { Dtf, DtfType } from './dtf';
import {
  finishIo,
  logicModule,
  move,
  performIo,
  refuse,
  setRegister,
  startIo,
} from './logic-module';
import { overlaps, startRecord, takeRecord } from './unit-record-output';
import { OutputTable, ReaderTable } from './unit-record-tables';

const END_OF_DATA = '/*';

/** By the number on the stacker. Stacker 8 is stacker 2 as the punch side has it. */
const FEED_COMMANDS: Record<number, number | undefined> = {
  1: ReaderCommand.FeedToStacker2,
  2: ReaderCommand.FeedToStacker3,
};
const PUNCH_COMMANDS: Record<number, number | undefined> = {
  2: PunchCommand.PunchToStacker2,
  8: PunchCommand.PunchToStacker3,
};

/** An ASA character other than W sends the card to the first stacker. */
export function asaPunchCommand(code: number): number {
  const isSecond = fromEbcdic(Uint8Array.of(code)) === 'W';
  return isSecond ? PunchCommand.PunchToStacker2 : PunchCommand.Punch;
}

function* feedHeldCard(task: Task, table: ReaderTable, command: number): Work {
  if (!table.cardHeld) return;
  table.cardHeld = false;
  table.ccw.command = command;
  yield* performIo(task, table);
  table.ccw.command = table.command;
}

function* get(task: Task, table: ReaderTable, workArea: number): Work<Exit | void> {
  const { ccw } = table;
  yield* feedHeldCard(task, table, ReaderCommand.Feed);
  if (!table.inProgress) yield* startIo(task, table);
  yield* finishIo(task, table);
  const ccb = Ccb.at(task.storage, table.origin);
  const card = ccw.address;
  const wasRead = ccb.endOfFile || !ccb.unitException;
  table.cardHeld = wasRead && table.command === ReaderCommand.ReadWithoutFeed;
  // A unit that is assigned IGN has no cards at all.
  const hasEnded = ccb.unitException || !task.pub(table.logicalUnit);
  if (hasEnded || task.storage.text(card, END_OF_DATA.length) === END_OF_DATA) {
    yield* feedHeldCard(task, table, ReaderCommand.Feed);
    return branchTo(table.endOfFileAddress);
  }
  if (table.hasWorkArea) move(task, workArea, card, ccw.count);
  setRegister(task, table.ioRegister, card);
  if (table.twoAreas) {
    [ccw.address, table.programArea] = [table.programArea, card];
    yield* startIo(task, table);
  }
}

function* put(task: Task, table: OutputTable, workArea: number): Work {
  if (!table.twoAreas) yield* finishIo(task, table);
  const record = yield* takeRecord(task, table, workArea);
  const asked = record.controlCharacter ?? PUNCH_COMMANDS[table.control] ?? table.command;
  table.control = 0;
  yield* finishIo(task, table);
  yield* startRecord(task, table, table.isAsa ? asaPunchCommand(asked) : asked, record);
  if (!overlaps(table)) yield* finishIo(task, table);
}

export const CARD_MODULE = logicModule({
  name: 'IJCCDMOD',
  tableAt: Dtf.at,
  macros: {
    GET: (task, dtf, workArea) =>
      dtf.type === DtfType.Reader
        ? get(task, ReaderTable.at(task.storage, dtf.origin), workArea)
        : refuse(task, dtf, TAPE_MESSAGES.wrongMacro),
    PUT: (task, dtf, workArea) =>
      dtf.type === DtfType.Punch
        ? put(task, OutputTable.at(task.storage, dtf.origin), workArea)
        : refuse(task, dtf, TAPE_MESSAGES.wrongMacro),
    // For a punch, the next PUT finds the stacker in the table.
    *CNTRL(task, dtf) {
      if (dtf.type !== DtfType.Reader) return;
      const table = ReaderTable.at(task.storage, dtf.origin);
      yield* feedHeldCard(task, table, FEED_COMMANDS[table.control] ?? ReaderCommand.Feed);
    },
  },
});
