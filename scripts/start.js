/** `npm start`: installs and builds what is missing or out of date, then runs `ten52`. */
import { pathToFileURL } from 'node:url';
import './prepare.js';
import { COMMAND } from './project.js';

// In this process, so that its arguments, signals and exit status are the command's own.
await import(pathToFileURL(COMMAND).href);
