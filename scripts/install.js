/** Installs what is missing: the packages, and with --browser one to test in. Plain JavaScript, as it runs before any tool is there. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium, findCommand } from './find-browser.js';

/**
 * @param {string} command
 * @returns {boolean} whether it succeeded
 */
function run(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

/** @returns {boolean} */
function installPackages() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  return isCurrent || run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

/** @returns {Promise<boolean>} */
async function installBrowser() {
  const { chromium } = await import('@playwright/test');
  if (findChromium() || existsSync(chromium.executablePath())) return true;
  // The system's package brings the libraries that a browser needs, which Playwright's download does not.
  const mayUseApt = process.getuid?.() === 0 && findCommand(['apt-get']);
  if (mayUseApt && run('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium'))
    return true;
  if (run('npx playwright install chromium')) return true;
  console.error('No browser could be installed. Install Chrome or Chromium, or name one in CHROME_PATH.');
  return false;
}

if (!installPackages() || (process.argv.includes('--browser') && !(await installBrowser()))) process.exit(1);
