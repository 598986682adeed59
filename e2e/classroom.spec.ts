import { readFileSync } from 'node:fs';
import { multiplierBench } from '../src/testing/netlists.ts';
import { hasShared, sharedPath } from '../src/testing/shared.ts';
import { counter } from './support/circuits.ts';
import { Ide } from './support/ide.ts';
import { coursePage, plainHost } from './support/servers.ts';
import { expect, test } from './support/test.ts';

test('the Scratchpad counts, selects, steps and is kept', async ({ ide, page }) => {
  const pad = await ide.showPane('scratchpad');
  await pad.getByLabel('Line 1').click();
  await page.keyboard.type('a & b | c\nR := lfp Z . init | img(Z)\nR & full\nfbf.reached & !R');
  const lines = pad.getByRole('listitem');
  await expect(pad).toContainText('5 of 8 assignments to a, b, c; 3 nodes');
  await pad.getByRole('button', { name: 'Run fbf' }).click();
  await expect(lines.filter({ has: page.getByLabel('Line 4') })).toContainText(/\d+ states/);

  await pad.getByLabel('Line 3').click();
  await expect(ide.pane('bdd').getByTestId('bdd-figures')).toContainText('4 states');
  await pad.getByLabel('Line 2').click();
  await pad.getByRole('slider', { name: 'round' }).fill('3');
  await expect(ide.pane('rings')).toContainText('Z after 3 rounds (5');

  await pad.getByLabel('Line 1').click();
  await pad.getByRole('radio', { name: 'Tree' }).click();
  await expect(pad.locator('[data-live]')).toHaveCount(15);
  await pad.getByRole('slider', { name: 'reduction' }).press('End');
  await expect(pad.locator('[data-live]')).toHaveCount(5);
  await pad.getByRole('radio', { name: 'Apply' }).click();
  await pad.getByRole('slider', { name: 'call' }).press('End');
  await expect(pad).toContainText('1 cache hit');

  await ide.saved();
  await page.reload();
  await expect(pad.getByLabel('Line 3')).toHaveValue('R & full');
});

test('a lecture is worked with a clicker', async ({ ide, page }) => {
  await ide.command('Lecture mode');
  await expect(page.locator('[data-lecture] [data-pane]')).toHaveCount(2);
  await page.keyboard.press('PageUp');
  await expect(ide.timeline).toHaveValue('6');
  await page.keyboard.press('b');
  await expect(page.locator('[data-blank]')).toBeVisible();
  await page.keyboard.press('b');
  await page.getByRole('button', { name: 'Lecture settings' }).click();
  await page.getByLabel('Steps a second').selectOption('10');
  await page.keyboard.press('Escape');
  await ide.scrubTo(0);
  await page.keyboard.press('F5');
  await expect(ide.timeline).toHaveValue('7');

  await page.getByRole('button', { name: 'Leave the lecture' }).click();
  await ide.command('Lesson 3');
  await page.keyboard.press('F8');
  await expect(page.locator('[data-lecture]')).toContainText('Page 1 of');
  await page.keyboard.press('PageDown');
  await expect(ide.pane('lesson')).toContainText('Page 2 of');
});

test.describe('in a frame of another origin, with no isolation', () => {
  /** `frameFor` makes the frame's HTML from the site's address. */
  async function inFrame(page, frameFor, work) {
    const site = await plainHost();
    const course = await coursePage(frameFor(site.url));
    try {
      await page.goto(course.url);
      const frame = page.frames()[1];
      expect(await frame.evaluate(() => typeof SharedArrayBuffer)).toBe('undefined');
      // The frame is looked into, and the page is typed at.
      const { keyboard } = page;
      await work(
        new Ide(Object.assign(Object.create(frame), { keyboard, waitForEvent: (event) => page.waitForEvent(event) })),
      );
    } finally {
      await Promise.all([site.close(), course.close()]);
    }
  }
  const wholeIde = (url) => `<iframe src="${url}" width="1250" height="690"></iframe>`;

  async function stopInsideStep(ide, name, text) {
    await ide.openText(name, text);
    await expect(ide.statusBar).toContainText(/[1-9] s into step/);
    await ide.button('Stop').click();
    await ide.ended();
    await expect(ide.bar).toContainText('stopped');
    await expect(ide.result).toContainText('At least');
  }

  test('a run is paused, stepped and stopped, also inside a step', ({ page }) =>
    inFrame(page, wholeIde, async (ide) => {
      await ide.ended();
      await ide.openText('counter.bench', counter(40));
      await ide.button('Pause').click();
      await expect(ide.bar).toHaveAttribute('data-status', 'paused');
      const before = Number(await ide.timeline.getAttribute('max'));
      await ide.button('Step').click();
      await expect.poll(async () => Number(await ide.timeline.getAttribute('max'))).toBeGreaterThan(before);
      await expect(ide.bar).toHaveAttribute('data-status', 'paused');
      await stopInsideStep(ide, 'product.bench', multiplierBench(20));
      await ide.openText('small.bench', counter(3));
      await expect(ide.result).toContainText('8 of 8');
    }));

  test('s298 runs to 218 states, and s38417 is stopped', ({ page }) => {
    test.skip(!hasShared, 'needs the reference circuits');
    const text = (name) => readFileSync(sharedPath('circuits/iscas', name));
    return inFrame(page, wholeIde, async (ide) => {
      await ide.ended();
      await ide.openText('s298.bench', text('s298.bench'));
      await expect(ide.result).toContainText('218 of 16,384');
      await stopInsideStep(ide, 's38417.bench', text('s38417.bench'));
    });
  });

  test('the embed code shows one scene without the bar', async ({ ide, page, context, baseURL }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await ide.scrubTo(3);
    await ide.command('Share as a link');
    await page.getByRole('button', { name: 'Copy embed code' }).click();
    const code = await page.evaluate(() => navigator.clipboard.readText());
    await inFrame(
      page,
      (url) => code.replace(baseURL, url),
      async (embedded) => {
        await expect(embedded.pane('bdd')).toContainText('9 states');
        await expect(embedded.pane('rings')).toContainText('Ring 3');
        await expect(embedded.button('Examples')).toHaveCount(0);
      },
    );
  });
});
