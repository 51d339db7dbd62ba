/** A scenario's script: the notation of the command line, and two ways to act on a busy machine. */
import { splitLines } from '../../../shared/decks/text-deck';
import { naming, OperatorError } from '../operator-error';
import { parseStep, type Step } from '../script';

type Wait =
  /** Until the system types these words. */
  | { readonly kind: 'await'; readonly words: string }
  /** Until so many machine seconds after the line before. */
  | { readonly kind: 'after'; readonly seconds: number };

export type Cue = (Step | Wait) & { readonly source: string };

function parseCue(line: string): Step | Wait | undefined {
  const [, verb, operand] = /^\s*## +(AWAIT|AFTER)\b(.*)$/i.exec(line) ?? [];
  if (verb === undefined) {
    const step = parseStep(line);
    if (step || !/^\s*(\w\w )?<</.test(line)) return step;
    throw new OperatorError('what is typed has no >> at its end');
  }
  const words = operand.trim();
  if (verb.toUpperCase() === 'AWAIT') {
    if (words === '') throw new OperatorError('AWAIT needs the words to wait for');
    return { kind: 'await', words };
  }
  if (!/^\d{1,5}(\.\d{1,6})?$/.test(words))
    throw new OperatorError('AFTER takes a number of seconds');
  return { kind: 'after', seconds: Number(words) };
}

/** Longer than any line of a console sheet. */
const LONGEST_LINE = 2000;

export function parseCues(script: string): Cue[] {
  return splitLines(script).flatMap((line, index) =>
    naming(`its line ${index + 1}`, () => {
      if (line.length > LONGEST_LINE) throw new OperatorError(`over ${LONGEST_LINE} characters`);
      const cue = parseCue(line);
      return cue ? [{ ...cue, source: line.trim() }] : [];
    }),
  );
}
