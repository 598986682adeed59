/** The built IDE in Chromium, behind `ringside serve`, in the Explore layout at 1280 by 720. Each row has a new profile. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { chromiumLaunchOptions } from '../../e2e/support/browser.ts';
import { register } from '../../e2e/support/circuits.ts';
import { Ide } from '../../e2e/support/ide.ts';
import { ringsideServe } from '../../e2e/support/servers.ts';
import { formatCount } from '../../src/support/format-count.ts';
import { powerOfTwo, sum } from '../../src/support/numbers.ts';
import { hasShared, projectPath, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { PANE_IDS } from '../../src/ui/panes/pane.ts';
import { completeWorkspace } from '../../src/ui/workspace/workspace.ts';
import { toDocument } from '../../src/ui/workspace/write-document.ts';
import { installProbe, type Probe } from '../browser/probe.ts';
import { expectRight, ringside, type Settings, type Suite, table } from '../harness.ts';

const SPEED_ROWS = ['s420.1.bench', 's1423.bench', 's1512.bench', 's3271.bench', 's5378.bench'];
const COLD_LOADS = 5;
const PANE_MILLISECONDS = 1000;
const LONGEST_RUN_MILLISECONDS = 180_000;

type InNewProfile = <Result>(use: (ide: Ide) => Promise<Result>) => Promise<Result>;

export const suite: Suite = {
  title: 'In the browser',
  async run(settings: Settings): Promise<void> {
    const server = await ringsideServe();
    const args = [...(chromiumLaunchOptions.args ?? []), '--enable-blink-features=ForceEagerMeasureMemory'];
    const browser = await chromium.launch({ ...chromiumLaunchOptions, args });
    const inNewProfile: InNewProfile = async (use) => {
      const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1280, height: 720 } });
      await page.addInitScript(installProbe);
      return use(new Ide(page)).finally(() => page.close());
    };
    console.log(`\nChromium ${browser.version()}`);
    try {
      if (settings.wants('load')) await coldLoad(inNewProfile);
      if (hasShared) await speed(inNewProfile, settings);
      if (settings.wants('register')) await wideRegister(inNewProfile);
      if (hasShared && settings.wants('stop')) await stopping(inNewProfile);
      if (hasShared && settings.wants('views')) await views(inNewProfile);
      if (hasShared && settings.wants('memory')) await inNewProfile(memory);
    } finally {
      await browser.close();
      await server.close();
    }
  },
};

const probeOf = (page: Page): Promise<Probe> => page.evaluate(() => probe);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function visit(ide: Ide): Promise<void> {
  await ide.visit();
  await ide.page.waitForFunction(() => probe.at.editor && probe.at.pictures);
}

async function coldLoad(inNewProfile: InNewProfile): Promise<void> {
  const loads = [];
  for (let load = 0; load < COLD_LOADS; load++) {
    loads.push(
      await inNewProfile(async (ide) => {
        const askedAt = new Map<string, number>();
        ide.page.context().on('requestfinished', (request) => {
          const { pathname } = new URL(request.url());
          if (pathname.endsWith('.js') && !askedAt.has(pathname)) askedAt.set(pathname, request.timing().startTime);
        });
        await visit(ide);
        return { askedAt, ...(await probeOf(ide.page)), origin: await ide.page.evaluate(() => performance.timeOrigin) };
      }),
    );
  }
  const compressed = (path: string): number => gzipSync(readFileSync(projectPath(`dist/site${path}`))).length;
  const row = table('Cold load, until', `Median of ${COLD_LOADS} (s)`, 'Most script asked for by then (kB, gzip)');
  for (const event of ['result', 'pictures', 'editor'] as const) {
    const bytes = loads.map(({ askedAt, at, origin }) =>
      sum([...askedAt].map(([path, time]) => (time < origin + (at[event] ?? 0) ? compressed(path) : 0))),
    );
    row(
      `the ${event}`,
      (median(loads.map(({ at }) => at[event] ?? 0)) / 1000).toFixed(2),
      Math.round(Math.max(...bytes) / 1000),
    );
  }
  console.log(
    `\nThe longest task of each load (ms): ${loads.map(({ longTasks }) => longestOf(longTasks, 0, Infinity)).join(', ')}`,
  );
}

/** From the netlist being read to the run's end being shown. */
async function timeRun(
  ide: Ide,
  name: string,
  text: string,
  steps?: number,
): Promise<{ seconds: number; says: string; longest: string }> {
  await visit(ide);
  const workspace = completeWorkspace({ files: [{ name, text }], limits: { steps }, workers: 1 });
  await ide.openText('row.ringside', JSON.stringify(toDocument(workspace)));
  await ide.page.locator('header[data-status=ended]').waitFor({ timeout: LONGEST_RUN_MILLISECONDS });
  const { at, longTasks } = await probeOf(ide.page);
  const { read = 0, ended = 0 } = at;
  return {
    seconds: (ended - read) / 1000,
    says: await ide.result.innerText(),
    longest: longestOf(longTasks, read, ended),
  };
}

function longestOf(tasks: Probe['longTasks'], from: number, to: number): string {
  const durations = tasks.filter(({ start }) => start >= from && start <= to).map(({ duration }) => duration);
  return durations.length > 0 ? String(Math.max(...durations)) : 'under 50';
}

async function speed(inNewProfile: InNewProfile, settings: Settings): Promise<void> {
  const rows = sharedTable('circuits/speed.tsv').filter(
    ({ file }) => SPEED_ROWS.includes(basename(file)) && settings.wants(file),
  );
  if (rows.length === 0) return;
  const row = table('Circuit', 'Steps', 'Command line (s)', 'IDE (s)', 'Ratio', 'Longest task (ms)');
  for (const { file, steps } of rows) {
    const path = sharedPath('circuits', file);
    const { json } = await ringside(['reach', path, '--workers', '1', ...(steps ? ['--max-steps', steps] : [])]);
    const text = readFileSync(path, 'utf8');
    const { seconds, says, longest } = await inNewProfile((ide) =>
      timeRun(ide, basename(file), text, Number(steps) || undefined),
    );
    expectRight(says.includes(`${formatCount(BigInt(json.states))} of`), `${file}: ${says}`);
    row(
      basename(file),
      steps || 'all',
      json.seconds.toFixed(2),
      seconds.toFixed(2),
      (seconds / json.seconds).toFixed(2),
      longest,
    );
  }
}

async function wideRegister(inNewProfile: InNewProfile): Promise<void> {
  const row = table('Latches of a register', 'IDE (s)', 'Longest task (ms)');
  for (const bits of [1000, 10_000]) {
    const { seconds, says, longest } = await inNewProfile((ide) => timeRun(ide, 'register.bench', register(bits)));
    expectRight(says.startsWith(`${formatCount(powerOfTwo(bits))} of`), `${bits} latches: ${says}`);
    row(bits, seconds.toFixed(2), longest);
  }
}

async function stopping(inNewProfile: InNewProfile): Promise<void> {
  const row = table('Stop', 'After (s)', 'From the click to the end (ms)', 'Longest task (ms)');
  for (const file of ['s1423.bench', 's38417.bench']) {
    await inNewProfile(async (ide) => {
      await visit(ide);
      await ide.openFiles(sharedPath('circuits/iscas', file));
      for (const seconds of [1, 3, 8]) {
        await ide.start();
        await ide.page.waitForTimeout(seconds * 1000);
        await ide.button('Stop').click();
        await ide.ended();
        const { at, longTasks } = await probeOf(ide.page);
        const { clicked = 0, ended = 0 } = at;
        row(file, seconds, Math.round(ended - clicked), longestOf(longTasks, clicked - seconds * 1000, ended));
      }
    });
  }
}

/** Panes are found by CSS, since a search by role is itself a long task on the page. */
async function views(inNewProfile: InNewProfile): Promise<void> {
  const row = table('Opening every pane after 5 steps', 'Longest task (ms)', 'In');
  for (const file of ['s1423.bench', 's13207.1.bench']) {
    await inNewProfile(async (ide) => {
      const { page } = ide;
      await timeRun(ide, file, readFileSync(sharedPath('circuits/iscas', file), 'utf8'), 5);
      let longest = { duration: 0, pane: '' };
      for (const pane of PANE_IDS) {
        const seen = (await probeOf(page)).longTasks.length;
        await page.click('button[aria-label=Panes]');
        await page.click(`[data-pane-item=${pane}]`);
        await page.waitForTimeout(PANE_MILLISECONDS);
        const duration = Math.max(0, ...(await probeOf(page)).longTasks.slice(seen).map((task) => task.duration));
        if (duration > longest.duration) longest = { duration, pane };
      }
      row(file, longest.duration || 'under 50', longest.pane);
    });
  }
}

async function memory(ide: Ide): Promise<void> {
  type Measuring = Performance & { measureUserAgentSpecificMemory(): Promise<{ bytes: number }> };
  const row = table('Runs of s382', 'Page and workers (MB)', 'Workers');
  await visit(ide);
  await ide.openFiles(sharedPath('circuits/iscas/s382.bench'));
  await ide.ended();
  for (let runs = 1; runs <= 125; runs++) {
    await ide.run();
    if (runs % 25 !== 0 && runs !== 1) continue;
    const { bytes } = await ide.page.evaluate(() => (performance as Measuring).measureUserAgentSpecificMemory());
    row(runs, (bytes / 1e6).toFixed(1), ide.page.workers().length);
  }
}
