/** What the screenshot and the benchmark share: the production page, served and in a browser. */
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { ensureChromium } from './chromium.js';
import { build, isBuilt } from './project.js';

export const LAPTOP = { width: 1366, height: 768 };

/** Calls `work` with the browser and the page's address. TEN52_PAGE names another build. */
export async function withPage(work) {
  const outDir = process.env.TEN52_PAGE ?? 'dist/web';
  if (!process.env.TEN52_PAGE && !isBuilt()) build();
  const server = await preview({ build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch({ executablePath: ensureChromium() });
  try {
    await work(browser, `http://127.0.0.1:${server.httpServer.address().port}/`);
  } finally {
    await browser.close();
    await server.close();
  }
}

export function keyboardUnlocked(page) {
  return page.getByRole('img', { name: 'PROCEED light on' }).waitFor({ timeout: 300_000 });
}

export function typed(page, text) {
  return page.getByRole('log').filter({ hasText: text }).waitFor({ timeout: 300_000 });
}
