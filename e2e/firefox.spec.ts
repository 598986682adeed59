import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findCommand } from '../scripts/find-browser.js';
import { plainHost } from './support/servers.ts';

const executablePath = process.env.FIREFOX_PATH || findCommand(['firefox', 'firefox-esr']);

/** Firefox reports a font that a reload cut short as an error of the page, with this code (NS_BINDING_ABORTED). */
const ABORTED_DOWNLOAD = 'status=2152398850';

// Playwright drives only its own build of Firefox; Puppeteer drives the installed one.
test('the main journey works in Firefox, on a plain host', async () => {
  test.skip(!executablePath, 'Firefox is not installed');
  const host = await plainHost();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    // The page reloads itself once, and cannot be read meanwhile.
    const textOf = (selector) => page.$eval(selector, (element) => element.textContent).catch(() => '');
    const shows = (selector, text) => expect.poll(() => textOf(selector)).toContain(text);
    const click = (selector) => page.locator(selector).click();
    const result = '[data-testid=result]';

    await page.evaluate((url) => location.assign(url), host.url);
    await shows(result, '20 of 32 states are reachable (exact');
    await shows('[data-pane=bdd]', 'full');
    await shows('.monaco-editor', 'INPUT');

    await click('.monaco-editor .view-line');
    await page.keyboard.press('Home');
    await page.keyboard.type('late = DFF(push) ');
    await shows(result, 'of 64 states');
    await page.reload();
    await shows(result, 'of 64 states');

    await click('button[aria-label=Step]');
    await shows(result, 'At least 1 of 64');
    await click('button[aria-label=Stop]');
    await shows('header', 'stopped');

    await click('header button[aria-haspopup=menu]');
    await click('[role=menuitem] ::-p-text(Token ring with a bug)');
    await shows(result, 'The property fails');
    await shows('[data-pane=trace]', 'grant');

    const link = readFileSync('src/ui/workspace/fixtures/version-1.link', 'utf8').trim();
    await page.evaluate((hash) => location.assign(hash), link);
    await shows(result, 'At least 3 of 4 states');
    expect(errors.filter((error) => !error.includes(ABORTED_DOWNLOAD))).toEqual([]);
  } finally {
    await browser.close();
    await host.close();
  }
});
