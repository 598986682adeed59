import type { LaunchOptions } from '@playwright/test';
import { findChromium } from '../../scripts/find-browser.js';

/** The flags keep Chromium from calling its maker's servers. */
export const chromiumLaunchOptions: LaunchOptions = {
  executablePath: findChromium(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
};
