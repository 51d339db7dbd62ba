/** IBMDKPT, which reads the first argument of PLIDUMP. */
import type { Transient } from '../../resident/loader';

/** Each is turned on by its letter, and off by N and its letter. */
const LETTERS = {
  T: 'trace',
  F: 'files',
  H: 'hexadecimal',
  R: 'report',
  B: 'blocks',
  D: 'debug',
  Q: 'quick',
} as const;

export type DumpOptions = Record<
  (typeof LETTERS)[keyof typeof LETTERS] | 'stops' | 'has60Characters',
  boolean
>;

const DEFAULTS: DumpOptions = {
  trace: true,
  files: true,
  hexadecimal: false,
  report: true,
  blocks: false,
  debug: true,
  quick: false,
  stops: false,
  has60Characters: false,
};

/** What is no option is passed over. */
export const DUMP_OPTIONS: Transient<string, DumpOptions> = {
  name: 'IBMDKPT',
  workLength: 0,
  run(_rt, text) {
    const options = { ...DEFAULTS };
    for (const [option] of text.toUpperCase().matchAll(/48|60|N?[A-Z]/g)) {
      const letter = option.at(-1)!;
      if (letter in LETTERS) options[LETTERS[letter as keyof typeof LETTERS]] = option === letter;
      else if (option === 'S' || option === 'C') options.stops = option === 'S';
      else if (option === '48' || option === '60') options.has60Characters = option === '60';
    }
    return options;
  },
};
