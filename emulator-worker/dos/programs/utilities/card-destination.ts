/** The cards of DKCD and TPCD. */
import { PunchCommand } from '../../../../shared/ccw';
import { SystemUnit } from '../../control-blocks/logical-units';
import type { Task } from '../../runtime/task';
import { execute } from '../../services/physical-io';
import { CARD_LENGTH, filledOut, punchCard } from '../../services/system-files';
import type { BlockWriter } from './blocking';

export function cardWriter(task: Task, unit: number): BlockWriter {
  return {
    *write(record) {
      const data = filledOut(record, CARD_LENGTH);
      if (unit === SystemUnit.SYSPCH) yield* punchCard(task, data);
      else yield* execute(task, unit, [{ command: PunchCommand.Punch, data }]);
    },
    *close() {},
  };
}
