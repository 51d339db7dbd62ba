/** The cards of CDTP and CDDK. */
import { fromEbcdic, printable } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { SystemUnit } from '../../control-blocks/logical-units';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { readCardOrEnd } from '../../services/system-files';
import type { Specification } from './specification';
import { log, requireDevice } from './statements';
import type { Source } from './streams';

/** With `unit` unassigned, the cards follow the statements on SYSIPT. */
export function cardSource(task: Task, unit: number, specification: Specification): Source {
  const { input, sequence } = specification.modifier;
  const isOwnReader =
    task.pub(unit) !== undefined && task.pub(unit) !== task.pub(SystemUnit.SYSIPT);
  if (isOwnReader) requireDevice(task, unit, 'reader');
  let readAhead = isOwnReader ? undefined : specification.readAhead;
  let previous: Uint8Array | undefined;

  function* nextCard(): Work<Uint8Array | undefined> {
    const first = readAhead;
    readAhead = undefined;
    if (first) return first === 'end' ? undefined : first;
    const { card, isEnd } = yield* readCardOrEnd(task, isOwnReader ? unit : SystemUnit.SYSIPT);
    return isEnd || !card || fromEbcdic(card).startsWith('/*') ? undefined : card;
  }

  function* checkSequence(current: Uint8Array): Work {
    if (previous && hexBytes(current) <= hexBytes(previous)) {
      const fields = `CURRENT ${printable(current)}, PREVIOUS ${printable(previous)}`;
      yield* log(task, `CARD SEQUENCE ERROR, ${fields}`);
    }
    previous = current;
  }

  return {
    *read() {
      const card = yield* nextCard();
      if (card && sequence)
        yield* checkSequence(card.subarray(sequence.from, sequence.from + sequence.length));
      return card?.subarray(0, input.block);
    },
    *close() {},
  };
}
