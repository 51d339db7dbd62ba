/** IBMDEDO and IBMDEDW: messages go to SYSPRINT if it can be had as a PRINT file, else to the console. */
import type { Work } from '../../../runtime/routine';
import { typeLines } from '../../../services/console';
import { Fcb, FileAttribute } from '../../interface/file-blocks';
import { tryToOpen } from '../../resident/files';
import { callTransient, type Transient } from '../../resident/loader';
import type { Runtime } from '../../resident/runtime';
import { printMessageLine } from '../../resident/stream-output';

const CONSOLE_WIDTH = 120;

export const CONSOLE_TRANSMITTER: Transient<readonly string[]> = {
  name: 'IBMDEDW',
  *run({ task }, [first, ...others]) {
    const { jobName } = task.comreg;
    const [number, word] = first.split(' ');
    const named = word === jobName ? first : `${number} ${jobName}${first.slice(number.length)}`;
    for (const line of [named, ...others])
      for (let at = 0; at < line.length; at += CONSOLE_WIDTH)
        yield* typeLines(task, line.slice(at, at + CONSOLE_WIDTH));
  },
};

function openSysprint({ storage, tca }: Runtime): Fcb | undefined {
  const fcb = tca.sysprint === 0 ? undefined : Fcb.at(storage, tca.sysprint);
  return fcb?.isOpen && fcb.attributes & FileAttribute.PRINT ? fcb : undefined;
}

export const DIAGNOSTIC_FILE_OPEN: Transient = {
  name: 'IBMDEDO',
  *run(rt) {
    const { storage, tca, task } = rt;
    const fcb = tca.sysprint === 0 ? undefined : Fcb.at(storage, tca.sysprint);
    if (fcb && !fcb.isOpen && task.pub(fcb.unit))
      yield* tryToOpen(rt, { fcb, attributes: FileAttribute.PRINT });
    tca.messagesToConsole = !openSysprint(rt);
  },
};

/** Nothing if messages go to the console: SYSPRINT cannot be had, or has had TRANSMIT. */
export function* diagnosticFile(rt: Runtime): Work<Fcb | undefined> {
  const { tca } = rt;
  if (!tca.messagesToConsole && !openSysprint(rt))
    yield* callTransient(rt, DIAGNOSTIC_FILE_OPEN, undefined);
  return tca.messagesToConsole ? undefined : openSysprint(rt);
}

export function* writeMessage(rt: Runtime, lines: readonly string[]): Work {
  const fcb = yield* diagnosticFile(rt);
  if (!fcb) return yield* callTransient(rt, CONSOLE_TRANSMITTER, lines);
  for (const line of lines) yield* printMessageLine(rt, fcb, line);
}
