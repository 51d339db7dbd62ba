/** `npm run build`: the command to dist/cli and the page to dist/web. */
import { build, installPackages } from './project.js';

installPackages();
build();
