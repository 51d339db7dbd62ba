/** `npm start`: installs and builds what is missing or out of date, then runs `ten52`. */
import { pathToFileURL } from 'node:url';
import { build, COMMAND, installPackages, isBuilt } from './project.js';

if (!isBuilt()) {
  installPackages();
  build();
}
// In this process, so that its arguments, signals and exit status are the command's own.
await import(pathToFileURL(COMMAND).href);
