/** The cards of DKCD and TPCD. */
import { PunchCommand } from '../../../../shared/ccw';
import { BLANK } from '../../../../shared/ebcdic';
import { SystemUnit } from '../../control-blocks/logical-units';
import type { Task } from '../../runtime/task';
import { execute } from '../../services/physical-io';
import { CARD_LENGTH, punchCard } from '../../services/system-files';
import type { BlockWriter } from './blocking';

export function cardWriter(task: Task, unit: number): BlockWriter {
  return {
    *write(record) {
      const data = new Uint8Array(CARD_LENGTH).fill(BLANK);
      data.set(record);
      if (unit === SystemUnit.SYSPCH) yield* punchCard(task, data);
      else yield* execute(task, unit, [{ command: PunchCommand.Punch, data }]);
    },
    *close() {},
  };
}
