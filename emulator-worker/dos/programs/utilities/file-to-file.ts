/**
 * CDTP, TPPR and TPTP (DOS and TOS Utility Programs, "File-to-File Programs").
 *
 * Departures: faults have message numbers; there is one I/O area; there are no user routines,
 * column binary cards, carriage control characters or field selection from variable records; with
 * no modifier statement a tape block may be of any length, where IBM's limit is 1000 bytes.
 */
import { decimal } from '../../../../shared/format';
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import { programmerUnit, SystemUnit } from '../../control-blocks/logical-units';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { canList, printLine } from '../../services/system-files';
import { BlockingDestination, deblock } from './blocking';
import { cardSource } from './card-source';
import { selectFields } from './field-select';
import { LONGEST_BLOCK } from './modifier';
import { PrintDestination } from './print-destination';
import {
  describe,
  type FileToFile,
  readSpecification,
  type Specification,
  Upsi,
} from './specification';
import { Fault, log, requireDevice, utility } from './statements';
import type { Destination, Source } from './streams';
import { checkStorage, openInput, openOutput } from './tape-files';

const INPUT_UNIT = programmerUnit(4);
const OUTPUT_UNIT = programmerUnit(5);

const PROGRAMS: readonly FileToFile[] = [
  {
    name: 'CDTP',
    title: 'CARD TO TAPE UTILITY',
    verb: 'UCT',
    from: 'card',
    to: 'tape',
    defaults: 'TC,FF,A=(80,80),B=(80,80)',
  },
  {
    name: 'TPPR',
    title: 'TAPE TO PRINT UTILITY',
    verb: 'UTP',
    from: 'tape',
    to: 'printer',
    defaults: `TD,FU,A=(${LONGEST_BLOCK}),B=(120)`,
  },
  {
    name: 'TPTP',
    title: 'TAPE TO TAPE UTILITY',
    verb: 'UTT',
    from: 'tape',
    to: 'tape',
    defaults: `TC,FU,A=(${LONGEST_BLOCK}),B=(${LONGEST_BLOCK})`,
  },
];

export const FILE_TO_FILE_UTILITIES: readonly Routine[] = PROGRAMS.map((program) =>
  utility(program.name, (task) => run(task, program)),
);

function* run(task: Task, program: FileToFile): Work {
  const specification = yield* readSpecification(task, program);
  const { modifier } = specification;
  yield* log(task, ...describe(program, modifier, task.comreg.upsi));
  checkJobControl(task, program);
  checkStorage(task, modifier);

  const source =
    program.from === 'card'
      ? cardSource(task, INPUT_UNIT, specification)
      : yield* openInput(task, INPUT_UNIT, modifier);
  const destination =
    program.to === 'printer'
      ? new PrintDestination(task, printerUnit(task), specification)
      : new BlockingDestination(yield* openOutput(task, OUTPUT_UNIT, modifier), modifier);

  const blocksRead = yield* transfer(task, source, destination, specification);
  yield* source.close();
  const blocksWritten = yield* destination.close();
  if (canList(task)) {
    const line = `NUMBER OF INPUT BLOCKS PROCESSED  ${decimal(blocksRead, 6)}`;
    yield* printLine(task, line, program.to === 'printer' ? '1' : ' ');
  }
  yield* log(task, `NUMBER OF OUTPUT BLOCKS PROCESSED ${decimal(blocksWritten, 6)}`);
}

function printerUnit(task: Task): number {
  return task.pub(OUTPUT_UNIT) ? OUTPUT_UNIT : SystemUnit.SYSLST;
}

/** All is checked before any reel is written on. */
function checkJobControl(task: Task, { from, to }: FileToFile): void {
  if (task.comreg.upsi & (Upsi.UserInputLabels | Upsi.UserOutputLabels)) {
    throw new Fault(UTILITY_MESSAGES.userLabels);
  }
  if (from === 'tape') requireDevice(task, INPUT_UNIT, 'tape');
  if (to === 'tape' || task.pub(OUTPUT_UNIT)) requireDevice(task, OUTPUT_UNIT, to);
  if (from === 'tape' && task.pub(INPUT_UNIT) === task.pub(OUTPUT_UNIT)) {
    throw new Fault(UTILITY_MESSAGES.sameDrive);
  }
}

/** Gives the number of blocks read. */
function* transfer(
  task: Task,
  source: Source,
  destination: Destination,
  { modifier, fields }: Specification,
): Work<number> {
  let number = 0;
  let blockNumber = 0;
  for (let block = yield* source.read(); block; block = yield* source.read()) {
    blockNumber += 1;
    const { records, remarks } = deblock(block, modifier);
    yield* log(task, ...remarks.map((remark) => `BLOCK NO. ${decimal(blockNumber, 6)}, ${remark}`));
    const blockLength = Math.min(block.length, modifier.input.block);
    for (const record of records) {
      number += 1;
      if (number < modifier.firstRecord) continue;
      const data =
        fields.length > 0 ? selectFields(record, fields, modifier.output.record) : record;
      yield* destination.put({ data, number, blockNumber, blockLength });
    }
    yield* destination.endBlock();
  }
  return blockNumber;
}
