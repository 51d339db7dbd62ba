/** `npm test`: the unit tests, the build, then the browser tests against that build. */
import { ensureChromium } from './chromium.js';
import { build, fail, installPackages, runTool } from './project.js';

installPackages();
runTool('vitest', 'vitest', 'run');
build();
try {
  ensureChromium();
} catch (error) {
  fail(error.message);
}
runTool('@playwright/test', 'playwright', 'test');
