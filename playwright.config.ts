import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

/** The tests run against the production build in dist/web, which e2e/room.ts serves. */
export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  // Generous, so that a loaded machine never fails a test: speed belongs to the benchmark.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findChromium() },
    actionTimeout: 60_000,
    serviceWorkers: 'block',
  },
});
