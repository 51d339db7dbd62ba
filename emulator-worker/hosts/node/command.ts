/** The `ten52` command. See docs/command-line.md. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { version } from '../../../package.json';
import { loadAllRoutines } from '../../dos/system-pack/members';
import { generateSystemPack } from '../../dos/system-pack/system-pack';
import { writeCkdImage } from '../../media/ckd-image';
import { OperatorError } from '../../operator/operator-error';
import { type Command, HELP, parseCommand } from './arguments';
import { diskCommand } from './disk-command';
import { isRefusal, replaceFile } from './files';
import { lessonCommand } from './lesson-command';
import { runCommand } from './run-command';
import { servePage, USUAL_PORT } from './serve';
import { ExitStatus, type Surroundings } from './surroundings';
import { tapeCommand } from './tape-command';

async function serve(
  pageFolder: string,
  wantedPort: number | undefined,
  surroundings: Surroundings,
): Promise<number> {
  const { server, port, address } = await servePage(pageFolder, wantedPort);
  if (wantedPort === undefined && port !== USUAL_PORT) {
    surroundings.warn(
      `port ${USUAL_PORT} is in use; the browser keeps a separate library for port ${port}`,
    );
  }
  surroundings.write(`The machine room is at ${address} (Ctrl-C stops serving it)\n`);
  const { signal } = surroundings.stop;
  if (!signal.aborted) await once(signal, 'abort');
  server.closeAllConnections();
  server.close();
  return ExitStatus.Ended;
}

function writeSystemPack(file: string): number {
  if (existsSync(file))
    throw new OperatorError(`${file} already exists; remove it or choose another name`);
  replaceFile(file, writeCkdImage(generateSystemPack()));
  return ExitStatus.Ended;
}

function carryOut(
  command: Command,
  surroundings: Surroundings,
  pageFolder: string,
): Promise<number> | number {
  switch (command.name) {
    case 'help':
    case 'version':
      surroundings.write(command.name === 'help' ? HELP : `ten52 ${version}\n`);
      return ExitStatus.Ended;
    case 'serve':
      return serve(pageFolder, command.port, surroundings);
    case 'tape':
      return tapeCommand(command.args);
    case 'lesson':
      return lessonCommand(command.args, surroundings);
    case 'disk':
      return diskCommand(command.args);
    case 'system-pack':
      return writeSystemPack(command.file);
    case 'run':
      return runCommand(command.options, surroundings);
  }
}

/** Gives the exit status. `pageFolder` holds the built page. */
export async function ten52(
  args: string[],
  surroundings: Surroundings,
  pageFolder: string,
): Promise<number> {
  await loadAllRoutines();
  try {
    return await carryOut(parseCommand(args), surroundings, pageFolder);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    surroundings.warn(error.message);
    return ExitStatus.Refused;
  }
}
