/** Puts a dump on SYSLST, page by page (DOS Logical Transients, charts KD to NE). */
import { Nucleus, SUPERVISOR_SIZE } from '../../control-blocks/nucleus';
import { compute, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { ACCEPT_ERRORS } from '../../services/physical-io';
import { canList, type CarriageControl, printLine } from '../../services/system-files';
import { clockText, timeOfDay } from '../../services/time-of-day';
import { type DumpFamily, labelled, type Limits, registerLines } from './dump-lines';

/** The heading, and the empty line under it. */
const HEADING_LINES = 2;

/** What it takes to find that a line is like the one before. */
const COMPARISON_MICROSECONDS = 40;

function heading(task: Task, family: DumpFamily, page: number): string {
  const { jobName, jobDate } = task.comreg;
  const hasTime = family.hasTimeInHeading && page === 1;
  const time = hasTime ? `   ${clockText(timeOfDay(task.storage))}` : '';
  const pageNumber = `PAGE${String(page).padStart(4)}`;
  return labelled(
    '',
    `${jobName.padEnd(18)}${(jobDate + time).padEnd(18)}${time && '  '}${pageNumber}`,
  );
}

/** A disk extent that fills up ends the dump, and nothing is said. */
function* writeDump(task: Task, family: DumpFamily, lines: Iterable<string>): Work {
  function* print(text: string, control: CarriageControl): Work {
    if (canList(task)) yield* printLine(task, text, control, ACCEPT_ERRORS);
  }
  const linesOfPage = Math.max(task.comreg.linesPerPage - HEADING_LINES, 1);
  let printed = 0;
  let passedOver = 0;
  for (const line of lines) {
    if (!line) {
      passedOver += 1;
      continue;
    }
    if (!canList(task)) return;
    if (passedOver > 0) yield compute(passedOver * COMPARISON_MICROSECONDS);
    const isFirstOfPage = printed % linesOfPage === 0;
    if (isFirstOfPage) yield* print(heading(task, family, printed / linesOfPage + 1), '1');
    yield* print(line, isFirstOfPage ? '0' : ' ');
    printed += 1;
    passedOver = 0;
  }
}

function* wholeDumpLines(task: Task, family: DumpFamily): Iterable<string> {
  const { storage, partition } = task;
  const stopsShort = partition.isBackground && !family.showsTransientArea;
  yield* registerLines(task.programSaveArea);
  yield family.comregLine(storage, partition);
  yield* family.storageLines(storage, {
    start: 0,
    end: stopsShort ? Nucleus.lta : SUPERVISOR_SIZE,
  });
  yield family.labelLine(partition.comreg.labelAreaLength);
  yield labelled(`--${partition.id}--`);
  yield* family.storageLines(storage, { start: partition.origin, end: partition.top + 1 });
}

/** The registers, the supervisor and the partition. */
export function writeWholeDump(task: Task, family: DumpFamily): Work {
  return writeDump(task, family, wholeDumpLines(task, family));
}

function* partialDumpLines(task: Task, family: DumpFamily, limits: Limits): Iterable<string> {
  yield* registerLines(task.programSaveArea);
  yield* family.storageLines(task.storage, limits);
}

export function writePartialDump(task: Task, family: DumpFamily, limits: Limits): Work {
  return writeDump(task, family, partialDumpLines(task, family, limits));
}
