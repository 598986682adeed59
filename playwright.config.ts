import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './e2e/support/browser.ts';

const port = process.env.RINGSIDE_PORT ?? '4173';
const baseURL = `http://localhost:${port}/`;

/** Runs against the production build, so `npm run build` comes first. The limits only catch a hang. */
export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 45_000,
    // Or every test would copy the site into a cache. The tests of hosting allow them.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: chromiumLaunchOptions,
  },
  webServer: { command: 'npx vite preview', url: baseURL, env: { RINGSIDE_PORT: port } },
});
