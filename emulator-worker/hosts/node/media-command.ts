/** What `ten52 tape` and `ten52 disk` have in common: options, refusals, and care with files. */
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { MediaError } from '../../media/media-error';
import { OperatorError } from '../../operator/operator-error';
import { isRefusal, isReplaceable, readBytes } from './files';

const EXIT_REFUSED = 2;

export interface Streams {
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown };
}

export type OptionValues<Name extends string> = Partial<Record<Name, string | boolean>>;

type Verb = (args: string[], streams: Streams) => number;

export function warn(streams: Streams, file: string, warning: string): void {
  streams.stderr.write(`ten52: warning: ${file}: ${warning}\n`);
}

/** Passes on the image's warnings, and puts the file's name before a refusal. */
export function readImageFile<Image extends { readonly warnings: readonly string[] }>(
  file: string,
  streams: Streams,
  read: (bytes: Uint8Array) => Image,
): Image {
  try {
    const image = read(readBytes(file));
    for (const warning of image.warnings) warn(streams, file, warning);
    return image;
  } catch (error) {
    throw error instanceof MediaError ? new OperatorError(`${file}: ${error.message}`) : error;
  }
}

/** Runs `work`, and reports a refusal as the exit status and a line on standard error. */
function statusOf(streams: Streams, work: () => number): number {
  try {
    return work();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    streams.stderr.write(`ten52: ${error.message}\n`);
    return EXIT_REFUSED;
  }
}

/** An image that cannot be read does not keep the others from being listed. */
export function listEach(
  files: readonly string[],
  streams: Streams,
  linesOf: (file: string) => string[],
): number {
  const statuses = files.map((file, index) =>
    statusOf(streams, () => {
      streams.stdout.write(`${index > 0 ? '\n' : ''}${linesOf(file).join('\n')}\n`);
      return 0;
    }),
  );
  return Math.max(...statuses);
}

interface MediaCommand<Name extends string> {
  usageError(cause: string): OperatorError;
  parse(
    args: string[],
    allowed: readonly Name[],
  ): { options: OptionValues<Name>; operands: string[] };
  requireWritable(file: string, options: OptionValues<'force'>): void;
  /** Runs the verb that the first word names, and gives the exit status. */
  dispatch(verbs: Readonly<Record<string, Verb>>, args: string[], streams: Streams): number;
}

export function mediaCommand<Name extends string>(
  command: string,
  optionTypes: Readonly<Record<Name, 'string' | 'boolean'>>,
  help: string,
): MediaCommand<Name> {
  const usageError = (cause: string): OperatorError =>
    new OperatorError(`${cause}; see ten52 ${command} --help`);
  const names = Object.keys(optionTypes) as Name[];
  const options = Object.fromEntries(names.map((name) => [name, { type: optionTypes[name] }]));
  return {
    usageError,

    parse(args, allowed) {
      const parsed = parseArgs({ args, options, strict: false, tokens: true });
      for (const token of parsed.tokens) {
        if (token.kind !== 'option') continue;
        const name = allowed.find((each) => each === token.name);
        if (!name) throw usageError(`there is no option ${token.rawName} here`);
        const needsValue = optionTypes[name] === 'string';
        if (needsValue !== (token.value !== undefined)) {
          throw usageError(`--${name} ${needsValue ? 'needs a' : 'takes no'} value`);
        }
      }
      return { options: parsed.values as OptionValues<Name>, operands: parsed.positionals };
    },

    requireWritable(file, { force }) {
      if (file === '-') throw usageError('an image is written to a file, not to standard output');
      if (!existsSync(file)) return;
      if (!isReplaceable(file))
        throw new OperatorError(`cannot write ${file}: it is read-only, or not a plain file`);
      if (!force) throw new OperatorError(`${file} is already there; to replace it, add --force`);
    },

    dispatch(verbs, args, streams) {
      const [name, ...rest] = args;
      if (name === 'help' || args.includes('--help') || args.includes('-h')) {
        streams.stdout.write(help);
        return 0;
      }
      return statusOf(streams, () => {
        if (Object.hasOwn(verbs, name)) return verbs[name](rest, streams);
        const choices = Object.keys(verbs)
          .join(', ')
          .replace(/, (?=\w+$)/, ' or ');
        throw usageError(
          `${command} takes ${choices}${name === undefined ? '' : `, not "${name}"`}`,
        );
      });
    },
  };
}
