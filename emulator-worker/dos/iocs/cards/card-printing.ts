/** A printer file on a card machine. A 3525 has a carriage of sorts; a 2560 or 5425 prints a card at once. */
import type { CarriageOrder } from '../../../../shared/ccw';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { DtfType } from '../dtf';
import type { OutputTable } from '../unit-record-tables';
import { CardInHand, CardStep } from './card-in-hand';
import { cardMachineOf } from './card-machines';

/** Channel 1 is line 1, channel 2 is line 3, and so on. */
const lineOfChannel = (channel: number): number => 2 * channel - 1;

/** The two-line feature has lines 1 and 3 only. */
const LAST_OF_TWO_LINES = 3;

const PAST_ANY_CARD = 0xff;

export function printsOnCards(task: Task, table: OutputTable): boolean {
  return table.isExtended && cardMachineOf(task, table).printing !== undefined;
}

/** Associated files go on to another card only by a GET, or by a PUT to the punch file. */
function* nextCard(card: CardInHand): Work {
  yield* card.requireStep(!card.isAssociated);
  card.begin(CardStep.None);
}

export function* moveOnCard(
  task: Task,
  table: OutputTable,
  { motion, amount }: CarriageOrder,
): Work {
  const card = yield* CardInHand.of(task, table);
  const extension = card.extension!;
  const before = extension.printLine;
  if (motion === 'skip') {
    if (lineOfChannel(amount) < before && card.step === CardStep.Printed) yield* nextCard(card);
    extension.printLine = lineOfChannel(amount);
    table.passedChannel9 = table.passedChannel12 = false;
    return;
  }
  const lines = extension.hasTwoLines && before > 0 ? 2 * amount : amount;
  const after = (extension.printLine = Math.min(before + lines, PAST_ANY_CARD));
  const passes = (channel: number): boolean =>
    before < lineOfChannel(channel) && after >= lineOfChannel(channel);
  table.passedChannel9 ||= passes(9);
  table.passedChannel12 ||= passes(12);
}

export function* printOnCard(
  task: Task,
  table: OutputTable,
  order: CarriageOrder,
  length: number,
): Work {
  const card = yield* CardInHand.of(task, table);
  const { machine } = card;
  const extension = card.extension!;
  const stepBefore = card.has(DtfType.Punch) ? CardStep.Punched : CardStep.Read;
  if (card.isAssociated) yield* card.requireStep(card.step >= stepBefore);

  if (machine.model !== '3525') {
    yield* card.requireStep(!card.isAssociated || card.step !== CardStep.Printed);
    yield* card.print(1, table.programArea, length);
    card.step = CardStep.Printed;
    card.isHeld = true;
    return yield* card.sendOn();
  }

  const lastLine = extension.hasTwoLines ? LAST_OF_TWO_LINES : machine.printing!.lines;
  if (extension.printLine > lastLine) yield* nextCard(card);
  // The print station lies beyond the punch station.
  if (card.step === CardStep.None) card.isHeld = true;
  yield* card.sendOn();
  extension.printLine ||= 1;
  yield* card.print(
    extension.printLine,
    table.programArea,
    Math.min(length, machine.printing!.positions),
  );
  card.step = CardStep.Printed;
  if (order.motion === 'space' || !card.isAssociated) yield* moveOnCard(task, table, order);
}
