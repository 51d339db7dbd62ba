/** A Hercules configuration on the command line, with its files found. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { writesFile } from '../../../shared/protocol/unit-record';
import { type Configuration, parseHerculesConfig } from '../../operator/hercules-config';
import { OperatorError } from '../../operator/operator-error';
import { readTextFile } from './input-files';
import type { Warn } from './surroundings';

/**
 * A file is looked for beside the configuration, and then in the current folder, where Hercules
 * would look. One that is to be written goes wherever its folder is.
 */
function locate(name: string, configurationFile: string, isOutput: boolean = false): string {
  if (path.isAbsolute(name)) return name;
  const beside = path.join(path.dirname(configurationFile), name);
  const exists = (file: string): boolean => existsSync(isOutput ? path.dirname(file) : file);
  return !exists(beside) && exists(name) ? name : beside;
}

function warnOfNotes({ notes, warnings }: Configuration, file: string, warn: Warn): void {
  const passedOver = notes.filter(({ severity }) => severity === 'passed-over');
  const names = [...new Set(passedOver.map(({ message }) => message))].join(', ');
  if (names) warn(`${file}: passed over, as they do not apply: ${names}`);
  warnings.forEach(warn);
}

export function readConfiguration(file: string, warn: Warn): Configuration {
  const read = (name: string): string => readTextFile(name, 'a configuration');
  const configuration = parseHerculesConfig(read(file), file, (name) => read(locate(name, file)));
  warnOfNotes(configuration, file, warn);

  const missing: string[] = [];
  const devices = configuration.devices.map((device) => {
    const isOutput = writesFile(device.kind);
    const files = device.files.map((name) => locate(name, file, isOutput));
    for (const name of isOutput ? [] : files.filter((each) => each !== '-' && !existsSync(each)))
      missing.push(
        `${device.place.file}, line ${device.place.line}: cannot read ${name}: no such file or directory`,
      );
    return { ...device, files };
  });
  if (missing.length > 0) throw new OperatorError(missing.join('\n'));
  return { ...configuration, devices };
}
