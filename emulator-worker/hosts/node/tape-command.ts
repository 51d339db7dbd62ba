/** `ten52 tape map|init|convert`. See docs/media.md. */
import * as fs from 'node:fs';
import { parseArgs } from 'node:util';
import { counted } from '../../../shared/plural';
import { MediaError } from '../../media/media-error';
import { newReel } from '../../media/new-reel';
import type { Reel } from '../../media/reel';
import {
  lostInFormat,
  readTapeImage,
  TAPE_FORMAT_NAMES,
  type TapeFormat,
  tapeFormatOfName,
  type TapeImage,
  writeTapeImage,
} from '../../media/tape-image';
import { listReel } from '../../media/tape-listing';
import { OperatorError } from '../../operator/operator-error';
import { backUp, identityOf, isReplaceable, readBytes, replaceFile } from './files';

const HELP = `ten52 tape: work on tape images

Usage:
  ten52 tape map IMAGE...             List the labels, files and tape marks
  ten52 tape init IMAGE [SERIAL [OWNER]]
                                      Make a reel: with standard labels if given a serial,
                                      and otherwise an unlabelled scratch reel
  ten52 tape convert FROM TO          Copy a reel into another format

Options:
  --fields         map: show every field of each label, by name
  --ascii          init: write ANSI labels, in ASCII
  --format FORMAT  init, convert: aws, het, tap (SIMH) or e11; by default, the ending of the name
  --force          init, convert: replace a file that is already there
  -h, --help       Show this text

An image that is read may be AWS, HET, SIMH or E11, whatever its name; "-" is standard input.
A damaged one is read up to its last good block, with a warning.

Examples:
  ten52 tape init payroll.aws 111111 ACCOUNTS
  ten52 tape convert archive.tap archive.aws

Exit status: 0 when done; 2 for bad usage or a file that cannot be read or written.
`;

const EXIT_REFUSED = 2;

const OPTIONS = {
  fields: { type: 'boolean' },
  ascii: { type: 'boolean' },
  force: { type: 'boolean' },
  format: { type: 'string' },
} as const;

type OptionName = keyof typeof OPTIONS;
type Options = Partial<Record<OptionName, string | boolean>>;

export interface Streams {
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown };
}

function usageError(cause: string): OperatorError {
  return new OperatorError(`${cause}; see ten52 tape --help`);
}

function parse(
  args: string[],
  allowed: readonly OptionName[],
): { options: Options; operands: string[] } {
  const { tokens, values, positionals } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = allowed.find((each) => each === token.name);
    if (!name) throw usageError(`there is no option ${token.rawName} here`);
    const needsValue = OPTIONS[name].type === 'string';
    if (needsValue !== (token.value !== undefined)) {
      throw usageError(`--${name} ${needsValue ? 'needs a' : 'takes no'} value`);
    }
  }
  return { options: values, operands: positionals };
}

function warn(streams: Streams, file: string, warning: string): void {
  streams.stderr.write(`ten52: warning: ${file}: ${warning}\n`);
}

function readImage(file: string, streams: Streams): TapeImage {
  try {
    const image = readTapeImage(readBytes(file), file);
    for (const warning of image.warnings) warn(streams, file, warning);
    return image;
  } catch (error) {
    throw error instanceof MediaError ? new OperatorError(`${file}: ${error.message}`) : error;
  }
}

function chooseFormat(file: string, { format }: Options): TapeFormat {
  const choices = Object.keys(TAPE_FORMAT_NAMES) as TapeFormat[];
  const chosen =
    format === undefined
      ? tapeFormatOfName(file)
      : choices.find((each) => each === String(format).toLowerCase());
  if (chosen) return chosen;
  throw usageError(
    format === undefined
      ? `the name ${file} does not say which format to write: end it in .aws, .het, .tap or .e11, or give --format`
      : `--format takes one of ${choices.join(', ')}, not "${format}"`,
  );
}

function requireWritable(file: string, { force }: Options): void {
  if (file === '-') throw usageError('an image is written to a file, not to standard output');
  if (!fs.existsSync(file)) return;
  if (!isReplaceable(file))
    throw new OperatorError(`cannot write ${file}: it is read-only, or not a plain file`);
  if (!force) throw new OperatorError(`${file} is already there; to replace it, add --force`);
}

function writeImage(file: string, reel: Reel, format: TapeFormat, streams: Streams): void {
  replaceFile(file, writeTapeImage(reel, format));
  const marks = reel.blocks.filter((block) => block.kind === 'mark').length;
  const contents = `${counted(reel.length - marks, 'block')} and ${counted(marks, 'tape mark')}`;
  streams.stdout.write(`Wrote ${file}: ${TAPE_FORMAT_NAMES[format]}, ${contents}\n`);
}

/** Runs `work`, and reports a refusal as the exit status and a line on standard error. */
function statusOf(streams: Streams, work: () => number): number {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OperatorError || error instanceof MediaError)) throw error;
    streams.stderr.write(`ten52: ${error.message}\n`);
    return EXIT_REFUSED;
  }
}

/** An image that cannot be read does not keep the others from being mapped. */
function map(args: string[], streams: Streams): number {
  const { options, operands } = parse(args, ['fields']);
  if (operands.length === 0) throw usageError('tape map takes the name of an image');
  const statuses = operands.map((file, index) =>
    statusOf(streams, () => {
      const { reel, format } = readImage(file, streams);
      const lines = [
        `${file}: ${TAPE_FORMAT_NAMES[format]} image`,
        ...listReel(reel, options.fields === true),
      ];
      streams.stdout.write(`${index > 0 ? '\n' : ''}${lines.join('\n')}\n`);
      return 0;
    }),
  );
  return Math.max(...statuses);
}

function init(args: string[], streams: Streams): number {
  const { options, operands } = parse(args, ['ascii', 'format', 'force']);
  const [file, serial, owner] = operands;
  if (operands.length < 1 || operands.length > 3) {
    throw usageError('tape init takes the name of an image, and perhaps a serial and an owner');
  }
  if (options.ascii && serial === undefined) throw usageError('--ascii labels need a serial');
  const format = chooseFormat(file, options);
  const reel = newReel({ serial, owner, ascii: options.ascii === true });
  requireWritable(file, options);
  writeImage(file, reel, format, streams);
  return 0;
}

function convert(args: string[], streams: Streams): number {
  const { options, operands } = parse(args, ['format', 'force']);
  if (operands.length !== 2)
    throw usageError('tape convert takes the image to read and the one to write');
  const [from, to] = operands;
  const format = chooseFormat(to, options);
  requireWritable(to, options);
  const { reel, warnings } = readImage(from, streams);
  const lost = lostInFormat(reel, format);
  if (lost) warn(streams, to, lost);
  const losesOnlyCopy = (lost || warnings.length > 0) && identityOf(from) === identityOf(to);
  if (losesOnlyCopy) warn(streams, from, `the image as it was is kept in ${backUp(from)}`);
  writeImage(to, reel, format, streams);
  return 0;
}

const COMMANDS = new Map(Object.entries({ map, init, convert }));

/** Runs the words after `ten52 tape`, and gives the exit status. */
export function tapeCommand(args: string[], streams: Streams = process): number {
  const [name, ...rest] = args;
  if (name === 'help' || args.includes('--help') || args.includes('-h')) {
    streams.stdout.write(HELP);
    return 0;
  }
  return statusOf(streams, () => {
    const command = COMMANDS.get(name);
    if (command) return command(rest, streams);
    throw usageError(
      `tape takes map, init or convert${name === undefined ? '' : `, not "${name}"`}`,
    );
  });
}
