import { readFileSync } from 'node:fs';
import { arbiterBench, multiplierBench } from '../src/testing/netlists.ts';
import { hasShared, sharedPath } from '../src/testing/shared.ts';
import { counter, register } from './support/circuits.ts';
import { Ide } from './support/ide.ts';
import { coursePage, plainHost } from './support/servers.ts';
import { expect, test } from './support/test.ts';

/** Free latches that leave the name q to the counter. */
const wide = (bits) => register(bits).replaceAll('q[', 'wide[');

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

test('Variables tells what each latch does, and Rings is projected onto those ticked', async ({ ide }) => {
  await ide.openText('wide.bench', `${wide(10)}${counter(2)}same = DFF(d0)\nstuck = DFF(stuck)\n`);
  await ide.ended();
  await ide.pane('rings').getByRole('button', { name: 'Project…' }).click();
  const variables = ide.pane('variables');
  await expect(variables.locator('[data-row="same"]')).toContainText('= q[0]');
  await expect(variables.locator('[data-row="stuck"]')).toContainText('always 0');
  for (const name of ['q', 'same'])
    await variables.getByRole('button', { name: `Project onto ${name}`, exact: true }).click();
  await expect(ide.pane('rings')).toContainText('4 of 8 combinations');

  await ide.chooseStrategy('fbf', { blocks: 'q; same' });
  await ide.run();
  await expect(ide.pane('rings').locator('[data-dot][data-tone="over"]')).toHaveCount(4);
  await ide.pane('rings').locator('[data-dot][data-tone="over"]').first().click();
  await expect(ide.statusBar).toContainText('State');
});

test('a trace takes the schematic and the editor to its cone', async ({ ide }) => {
  await ide.openText('long.bench', `${wide(60)}${counter(2)}`);
  await ide.showLayout('Debug');
  await ide.pane('properties').getByRole('combobox', { name: 'New property' }).fill('q != 2');
  await ide.pane('properties').getByRole('button', { name: 'Add' }).click();
  await ide.chooseStrategy('bfs', {}, 'Check');
  await ide.run();
  await expect(ide.pane('schematic')).toContainText('q[1]');
  await expect(ide.pane('editor').locator('.view-lines')).toContainText('DFF(d0)');
});

test('so does the core of a spurious state', async ({ ide }) => {
  await ide.openText('long.bench', `${wide(60)}${arbiterBench(2)}`);
  await ide.chooseStrategy('fbf', { blocks: 'token0 grant0; token1 grant1' });
  await ide.setLimits({ Workers: 1 });
  await ide.run();
  const lines = ide.pane('editor').locator('.view-lines');
  await expect(lines).toContainText('INPUT');
  await expect(lines).not.toContainText('token0');
  const explain = await ide.showPane('explain');
  await explain.getByRole('textbox').fill(`${'0'.repeat(60)}1010`);
  await explain.getByRole('button', { name: 'Explain', exact: true }).click();
  await expect(explain).toContainText('No reachable state has token0 = 1 and token1 = 1');
  await expect(lines).toContainText(/token0\s*=\s*DFF/);
  await expect(await ide.showPane('schematic')).toContainText('token1');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a lesson is finished by touch, and its progress is kept', async ({ ide, page, context }) => {
    const input = await context.newCDPSession(page);
    const swipe = async (from, to) => {
      await input.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: from, y: 640 }] });
      await input.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: to, y: 640 }] });
      await input.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    const lesson = ide.pane('lesson');
    const turnTo = async (number) => {
      await lesson.getByRole('button', { name: 'Next', exact: true }).tap();
      await expect(lesson).toContainText(`Page ${number} of`);
      await expect(lesson.getByRole('article')).toHaveAttribute('aria-busy', 'false');
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    };
    const answer = async (text, button, says) => {
      await lesson.getByRole('textbox').first().fill(text);
      await lesson.getByRole('button', { name: button }).first().tap();
      await expect(lesson).toContainText(says);
    };

    await ide.button('Lessons').tap();
    await lesson.getByRole('button', { name: 'Onion rings' }).tap();
    await expect(lesson.getByRole('article')).toHaveAttribute('aria-busy', 'false');
    await swipe(330, 60);
    await expect(ide.pane('rings')).toBeVisible();
    await expect(page.locator('[data-pane]:visible')).toHaveCount(1);
    await page.getByRole('tab', { name: 'Lesson' }).tap();
    await turnTo(2);
    await turnTo(3);
    await answer('!full & head <= 1 & tail == 2', 'Check', 'Missing: head = 1, tail = 1, full = 0');
    await answer('!full & (head <= 1 & tail == 2 | head == 1 & tail == 1)', 'Check', 'That is the set');
    await turnTo(4);
    await answer('20', 'Ask the engine', 'Right');
    await turnTo(5);
    await answer('12', 'Ask the engine', 'Not quite');
    await turnTo(6);
    await answer('4095', 'Ask the engine', 'Right');
    await lesson.getByRole('button', { name: 'under 200' }).tap();
    await expect(lesson).toContainText('You said under 200');

    await page.reload();
    await lesson.getByRole('button', { name: 'All lessons' }).tap();
    await expect(lesson).toContainText('page 6; 4 of 5 right');
  });
});
