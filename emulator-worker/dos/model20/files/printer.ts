/** DTFSR for the 1403 and 2203. Each form of a dual-feed 2203 is a printer of its own here. */
import { decodeCarriageOrder } from '../../../../shared/ccw';
import type { Work } from '../../runtime/routine';
import { type CcwStep, execute } from '../../services/physical-io';
import { DTFSR, type UnitRecordFile } from '../language/unit-record-dtfs';
import type { Model20 } from '../machine';
import { access, nothingToDo } from './access';
import { carriageMacros, takeOrder } from './carriage';
import { isPrinter, requireDevice, unitOf } from './devices';

/** The program goes on while a line is printed, so it learns of a hole one operation late. */
function* perform({ task }: Model20, file: UnitRecordFile, step: CcwStep): Work {
  const { ccb } = yield* execute(task, unitOf(file), [step]);
  const order = decodeCarriageOrder(step.command);
  const isNewPage = order?.motion === 'skip' && order.amount === 1;
  file.passedChannel9 = !isNewPage && (file.passedChannel9 || file.sensedChannel9);
  file.passedChannel12 = !isNewPage && (file.passedChannel12 || file.sensedChannel12);
  file.sensedChannel9 = ccb.channel9;
  file.sensedChannel12 = ccb.unitException;
}

export const PRINTER_ACCESS = access(
  DTFSR,
  {
    OPEN: requireDevice,
    CLOSE: nothingToDo,
    PUT: (machine, file, { first: work }) =>
      perform(machine, file, { command: takeOrder(file), data: machine.read(work, file.BLKSIZE) }),
    ...carriageMacros<UnitRecordFile>((machine, file, command) =>
      perform(machine, file, { command }),
    ),
  },
  isPrinter,
);
