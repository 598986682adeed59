import { readFileSync } from 'node:fs';
import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { Ide } from './ide.ts';

export { expect };

const LOOPBACK = ['localhost', '127.0.0.1'];

/** Gathers what no journey may cause: errors on the console, and requests to other hosts. */
export function watchForFaults(context: BrowserContext, faults: string[]): void {
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (/^(http|ws)/.test(protocol) && !LOOPBACK.includes(hostname)) faults.push(`asked ${request.url()}`);
  });
}

/** `ide` has been visited and its first run has ended. A test that expects a fault takes it out of `faults`. */
export const test = base.extend<{ faults: string[]; ide: Ide }>({
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      watchForFaults(context, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  ide: async ({ page }, use) => {
    const ide = new Ide(page);
    await ide.visit();
    await use(ide);
  },
});

/** The file that an action downloads. */
export async function downloaded(
  page: Page,
  action: () => Promise<unknown>,
): Promise<{ name: string; bytes: Buffer; text: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}
