/**
 * Stands in for a 2520 that the machine does not have: each card is read from SYSIPT, and a copy of
 * it, with whatever the program punches, goes to the stacker of SYSPCH that was selected.
 */
import { Command, STACKER_SHIFT } from '../../../../shared/ccw';
import { HOLES_OF_CODE } from '../../../../shared/decks/holes';
import { BLANK } from '../../../../shared/ebcdic';
import { COLUMN_BINARY } from '../../../../shared/unit-record-commands';
import { HALF_COLUMN } from '../../../machine/devices/card-device';
import { SystemUnit } from '../../control-blocks/logical-units';
import { kindOf } from '../../control-blocks/system-tables';
import type { Work } from '../../runtime/routine';
import { execute } from '../../services/physical-io';
import { CARD_LENGTH, readCardOrEnd } from '../../services/system-files';
import type { UnitRecordFile } from '../language/unit-record-dtfs';
import type { Model20 } from '../machine';

/** At OPEN. False if there is no punch for it. */
export function beginReproducing(machine: Model20, file: UnitRecordFile): boolean {
  const punch = machine.task.pub(SystemUnit.SYSPCH);
  if (!punch || kindOf(punch) !== 'punch' || file.BINARY) return false;
  file.annex = machine.allocate(CARD_LENGTH);
  return true;
}

export function isReproduced(file: UnitRecordFile): boolean {
  return file.annex !== 0;
}

export function* readOriginal(
  { task }: Model20,
  file: UnitRecordFile,
): Work<Uint8Array | undefined> {
  const { card, isEnd } = yield* readCardOrEnd(task, SystemUnit.SYSIPT);
  if (!card || isEnd) return undefined;
  task.storage.write(file.annex, card);
  return card;
}

/** The holes of both go into one card. Stackers are numbered from 1. */
export function* punchCopy(
  { task }: Model20,
  file: UnitRecordFile,
  stacker: number,
  added: Uint8Array = new Uint8Array(),
): Work {
  const original = file.holdsCard ? task.storage.read(file.annex, CARD_LENGTH) : [];
  const halves = Array.from({ length: CARD_LENGTH }, (_, column) => {
    const holes = HOLES_OF_CODE[original[column] ?? BLANK] | HOLES_OF_CODE[added[column] ?? BLANK];
    return [holes >> HALF_COLUMN.Bits, holes & HALF_COLUMN.Mask];
  });
  const command = Command.Write | COLUMN_BINARY | ((stacker > 1 ? 1 : 0) << STACKER_SHIFT);
  yield* execute(task, SystemUnit.SYSPCH, [{ command, data: Uint8Array.from(halves.flat()) }]);
  file.holdsCard = false;
}
