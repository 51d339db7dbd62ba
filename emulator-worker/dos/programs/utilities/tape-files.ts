/**
 * The tape files of a utility, UIN and UOUT. Each has a DTFPH table in the partition, so the
 * system's own OPEN, CLOSE and end-of-volume phases deal with its labels and with the operator.
 */
import { TapeCommand } from '../../../../shared/ccw';
import { messageLine } from '../../../../shared/messages/message';
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import { DtfType } from '../../iocs/dtf';
import { closeFile, openFile } from '../../iocs/open-calls';
import { END_OF_VOLUME_MONITOR } from '../../iocs/tape-block-input';
import { TapeTable } from '../../iocs/tape-tables';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { readLine, typeLines } from '../../services/console';
import { fetchTransient } from '../../services/phases';
import { execute } from '../../services/physical-io';
import { bypassCheckpoint } from '../../transients/checkpoint/bypass';
import type { BlockWriter } from './blocking';
import type { Modifier, Rewind } from './modifier';
import { Upsi } from './specification';
import { log } from './statements';
import { FILENAME, Offset, placeOf, readLength } from './storage-plan';
import type { Source } from './streams';

function* open(task: Task, isInput: boolean, logicalUnit: number, rewind: Rewind): Work<TapeTable> {
  const { upsi } = task.comreg;
  const standardLabels = !(upsi & (isInput ? Upsi.UnlabelledInput : Upsi.UnlabelledOutput));
  const labelledType = isInput ? DtfType.TapeInput : DtfType.TapeOutput;
  const table = TapeTable.at(
    task.storage,
    placeOf(task, isInput ? Offset.InputTable : Offset.OutputTable),
  );
  Object.assign(table, {
    logicalUnit,
    filename: isInput ? FILENAME.input : FILENAME.output,
    type: standardLabels ? labelledType : DtfType.TapeUnlabelled,
    isPhysical: true,
    isInput,
    standardLabels,
    noRewind: rewind === 'N',
    unloads: rewind === 'U',
    noTapeMark: (upsi & Upsi.NoLeadingTapeMark) !== 0,
  });
  yield* openFile(task, table);
  return table;
}

export function* openInput(task: Task, unit: number, modifier: Modifier): Work<Source> {
  const table = yield* open(task, true, unit, modifier.inputRewind);
  const read = {
    command: TapeCommand.Read,
    address: placeOf(task, Offset.IoArea),
    length: readLength(modifier),
  };
  return {
    *read() {
      for (;;) {
        const { ccb, data } = yield* execute(task, unit, [read]);
        if (ccb.unitException) {
          table.forcedEndOfVolume = !table.standardLabels && !(yield* isItEndOfFile(task));
          yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
          if (table.endOfFile) return undefined;
        } else if (!(yield* bypassCheckpoint(task, unit, data))) {
          table.blockCount += 1;
          return data;
        }
      }
    },
    close: () => closeFile(task, table),
  };
}

function* isItEndOfFile(task: Task): Work<boolean> {
  const question = messageLine(UTILITY_MESSAGES.isItEof);
  for (;;) {
    yield* typeLines(task, question);
    const reply = (yield* readLine(task)).trim();
    yield* log(task, question, `REPLY ${reply}`);
    if (reply === 'Y' || reply === 'N') return reply === 'Y';
  }
}

export function* openOutput(task: Task, unit: number, modifier: Modifier): Work<BlockWriter> {
  const table = yield* open(task, false, unit, modifier.outputRewind);
  const address = placeOf(task, Offset.IoArea);
  let isPastMarker = false;
  return {
    *write(data) {
      // The reel is changed only when there is a block for the next one.
      if (isPastMarker) yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
      const { ccb } = yield* execute(task, unit, [{ command: TapeCommand.Write, address, data }]);
      isPastMarker = ccb.unitException;
      table.blockCount += 1;
    },
    close: () => closeFile(task, table),
  };
}
