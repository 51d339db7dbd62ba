/** ACTION, PHASE, INCLUDE and ENTRY, which job control passes to the linkage editor on SYSLNK. */
import { toEbcdic } from '../../../shared/ebcdic';
import { COMMAND_MESSAGES, commandMessageLine } from '../../../shared/messages/commands';
import type { Statement } from '../commands/statement';
import { SystemUnit } from '../control-blocks/logical-units';
import type { Work } from '../runtime/routine';
import { writeSyslnk } from '../services/syslnk';
import { CARD_LENGTH, readCard } from '../services/system-files';
import type { Session } from './session';

export function* passToLinkageEditor({ task, log }: Session, statement: Statement): Work {
  // Column 1 has to be blank.
  if (!statement.text.startsWith(' ')) statement.reject();
  if (!task.comreg.syslnkOpen) statement.reject(COMMAND_MESSAGES.outOfSequence);
  if (statement.verb !== 'INCLUDE' || statement.optional() !== '' || statement.hasMore) {
    return yield* writeSyslnk(task, toEbcdic(statement.text, CARD_LENGTH));
  }

  // INCLUDE alone: the object decks follow on SYSIPT.
  if (!task.pub(SystemUnit.SYSIPT)) {
    const message = commandMessageLine(COMMAND_MESSAGES.assignSysrdr, { unit: 'SYSIPT' });
    return yield* log.reportFault(statement, message);
  }
  for (let card = yield* readCard(task); card; card = yield* readCard(task)) {
    yield* writeSyslnk(task, card);
  }
}
