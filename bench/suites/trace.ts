/** The Trace view on 10,000 steps of 1,000 signals, in the Debug layout at 1280 by 720: one action in each frame. */
import { chromium } from '@playwright/test';
import { chromiumLaunchOptions } from '../../e2e/support/browser.ts';
import { Ide } from '../../e2e/support/ide.ts';
import { ringsideServe } from '../../e2e/support/servers.ts';
import { giveFile, longTrace } from '../../e2e/support/traces.ts';
import { type Suite, table } from '../harness.ts';

const FRAMES = 120;

/** Source text, so that it reaches the page as it is written. */
const press = (key: string): string =>
  `view.dispatchEvent(new KeyboardEvent('keydown', { key: ${key}, bubbles: true }))`;
const ACTIONS = {
  'Scroll through the signals, all steps in view': 'view.scrollTop += 100',
  'Move the cursor': press("'ArrowLeft'"),
  'Zoom in and out': press("frame % 14 < 7 ? '+' : '-'"),
  'Scroll through the steps, zoomed in': 'view.scrollLeft -= 200',
};

const framesOf = (action: string): string => `(async () => {
  const view = document.querySelector('[aria-label=Waveform]');
  const times = [];
  for (let frame = 0; frame <= ${FRAMES}; frame++) {
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
    ${action};
  }
  return times.slice(1).map((time, at) => time - times[at]).sort((a, b) => a - b);
})()`;

export const suite: Suite = {
  title: 'A long trace',
  async run() {
    const server = await ringsideServe();
    const browser = await chromium.launch(chromiumLaunchOptions);
    try {
      const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1280, height: 720 } });
      const ide = new Ide(page);
      const { netlist, witness } = longTrace(1000, 10_000);
      await ide.visit();
      await ide.showLayout('Debug');
      await ide.openText('shift.bench', netlist);
      await ide.timeline.waitFor();
      if (await ide.button('Stop').isEnabled()) await ide.stop();
      await giveFile(page, 'long.aiw', witness, () => ide.command('Replay a witness'));
      await page.getByRole('application', { name: 'Waveform' }).waitFor();

      const print = table('Action', 'Median frame (ms)', 'Longest frame (ms)');
      for (const [name, action] of Object.entries(ACTIONS)) {
        const frames = await page.evaluate<number[]>(framesOf(action));
        print(name, frames[FRAMES / 2].toFixed(1), frames[FRAMES - 1].toFixed(1));
      }
    } finally {
      await browser.close();
      await server.close();
    }
  },
};
