/** `// RSTRT SYSxxx,nnnn`: a step that takes a program up from one of its checkpoints. */
import { parseUnit } from '../commands/operands';
import type { Statement } from '../commands/statement';
import { PROGRAMMER_UNITS } from '../control-blocks/logical-units';
import { ExitRoutine, type Work } from '../runtime/routine';
import { overlayWith } from '../services/phases';
import { FIND_CHECKPOINT, RestartRegister } from '../transients/checkpoint/restart';
import type { Session } from './session';

export function* restart({ task, labels }: Session, statement: Statement): Work {
  const unit = parseUnit(statement, statement.required());
  if (!PROGRAMMER_UNITS.includes(unit)) statement.reject();
  const number = Number(statement.match(statement.required(), /^\d{1,4}$/));
  statement.end();
  yield* labels.finishFile(task, statement);

  const { comreg, jobTable, saveArea } = task.partition;
  jobTable.labelsBegun = comreg.cancelJob = false;
  // ALLOC may have moved the start of the partition, and its save area, since job control began.
  task.pib.saveArea = saveArea.origin;
  task.gpr[RestartRegister.Unit] = unit;
  task.gpr[RestartRegister.Number] = number;
  throw new ExitRoutine(overlayWith(task, FIND_CHECKPOINT.name));
}
