/** A printer's carriage tape as a script writes it: `66 1=1 12=61,62`. */
import {
  CARRIAGE_CHANNELS,
  type CarriageTape,
  LONGEST_FORM,
} from '../../shared/protocol/unit-record';
import { OperatorError } from './operator-error';

const isUpTo = (number: number, most: number): boolean =>
  Number.isInteger(number) && number >= 1 && number <= most;

export function checkCarriageTape(tape: CarriageTape): CarriageTape {
  const { linesPerPage, holes } = tape;
  if (!isUpTo(linesPerPage, LONGEST_FORM))
    throw new OperatorError(`A form has from 1 to ${LONGEST_FORM} lines, not ${linesPerPage}.`);
  for (const [channel, lines = []] of Object.entries(holes)) {
    if (!isUpTo(Number(channel), CARRIAGE_CHANNELS))
      throw new OperatorError(
        `A carriage tape has channels 1 to ${CARRIAGE_CHANNELS}, not ${channel}.`,
      );
    const wrong = lines.find((line) => !isUpTo(line, linesPerPage));
    if (wrong !== undefined)
      throw new OperatorError(
        `Channel ${channel} has a hole at line ${wrong}, and the form has lines 1 to ${linesPerPage}.`,
      );
  }
  return tape;
}

export function parseCarriageTape(text: string): CarriageTape {
  const [length, ...words] = text.trim().split(/\s+/);
  const holes: Record<number, number[]> = {};
  if (!/^\d+$/.test(length))
    throw new OperatorError(`"${length}" should be the lines of a form, such as 66`);
  for (const word of words) {
    const [, channel, lines] = /^(\d+)=(\d+(?:,\d+)*)$/.exec(word) ?? [];
    if (!channel)
      throw new OperatorError(`"${word}" should be a channel and its lines, such as 12=61`);
    (holes[Number(channel)] ??= []).push(...lines.split(',').map(Number));
  }
  return checkCarriageTape({ linesPerPage: Number(length), holes });
}

export function formatCarriageTape({ linesPerPage, holes }: CarriageTape): string {
  const punched = Object.entries(holes).filter(([, lines]) => lines?.length);
  return [linesPerPage, ...punched.map(([channel, lines]) => `${channel}=${lines}`)].join(' ');
}
