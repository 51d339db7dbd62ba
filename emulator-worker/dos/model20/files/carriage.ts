/** CNTRL and PRTOV, which are the same for a printer and for the printer-keyboard. */
import { PrinterCommand, skipAtOnce, writeAndSkip } from '../../../../shared/ccw';
import type { Work } from '../../runtime/routine';
import { type Call, NO_ORDER } from '../calls';
import type { Model20 } from '../machine';
import type { Outcome } from './access';

interface Carriage {
  delayedOrder: number;
  passedChannel9: boolean;
  passedChannel12: boolean;
}

/** Carries out a printer's command that moves the paper at once. */
type Move<File> = (machine: Model20, file: File, command: number) => Work;

type Macro<File> = (machine: Model20, file: File, call: Call) => Work<Outcome>;

const { Space1, Space2, Space3, WriteWithoutSpacing, WriteAndSpace1 } = PrinterCommand;
const AT_ONCE = [undefined, Space1, Space2, Space3];
const ONE_MORE_LINE = WriteAndSpace1 - WriteWithoutSpacing;

/** The command for the line that is due. */
export function takeOrder(file: Carriage): number {
  const command = file.delayedOrder || WriteAndSpace1;
  file.delayedOrder = 0;
  return command;
}

export function carriageMacros<File extends Carriage>(
  move: Move<File>,
): Record<'SPACE' | 'SKIP' | 'PRTOV', Macro<File>> {
  return {
    *SPACE(machine, file, { first: now, second: later }) {
      const command = AT_ONCE[now];
      if (command) yield* move(machine, file, command);
      if (later !== NO_ORDER) file.delayedOrder = WriteWithoutSpacing + later * ONE_MORE_LINE;
    },
    *SKIP(machine, file, { first: now, second: later }) {
      if (now !== NO_ORDER) yield* move(machine, file, skipAtOnce(now));
      if (later !== NO_ORDER) file.delayedOrder = writeAndSkip(later);
    },
    *PRTOV(machine, file, { first: channel, second: routine }) {
      const indicator = channel === 9 ? 'passedChannel9' : 'passedChannel12';
      if (!file[indicator]) return undefined;
      file[indicator] = false;
      if (routine !== 0) return routine;
      const { delayedOrder } = file;
      yield* move(machine, file, PrinterCommand.SkipToChannel1);
      file.delayedOrder = delayedOrder;
      return undefined;
    },
  };
}
