import { readFileSync } from 'node:fs';
import { SYLLABUS } from '../src/ui/views/lesson/syllabus.ts';
import { expect, test } from './support/test.ts';

const OWN_LESSON = 'src/ui/views/lesson/fixtures/lesson-1.md';
// Frozen: classes hold links like it.
const OWN_LINK = readFileSync('src/ui/views/lesson/fixtures/lesson-1.link', 'utf8').trim();

/** Makes some guess at each prediction, and turns the pages to the last. Returns the number of guesses. */
async function playToEnd(ide) {
  const pane = ide.pane('lesson');
  const pages = Number(/of (\d+)/.exec(await pane.getByText(/^Page 1 of/).textContent())[1]);
  let guesses = 0;
  for (let page = 1; page <= pages; page++) {
    await expect(pane.getByText(`Page ${page} of ${pages}`)).toBeVisible();
    await expect(pane.getByRole('article')).toHaveAttribute('aria-busy', 'false');
    for (const prediction of await pane.getByRole('region', { name: 'Prediction' }).all()) {
      if (await prediction.getByRole('textbox').count()) await prediction.getByRole('textbox').fill('2');
      await prediction.getByRole('button').last().click();
      await expect(prediction).toContainText('the engine says');
      guesses++;
    }
    await ide.ready();
    await expect(pane.locator('.katex-error')).toHaveCount(0);
    await expect(ide.notices.getByRole('alert')).toHaveCount(0);
    expect(await ide.notices.textContent()).not.toContain('Your work');
    if (page < pages) await pane.getByRole('button', { name: 'Next', exact: true }).click();
  }
  return guesses;
}

for (const { id, title } of SYLLABUS) {
  test(`the lesson "${title}" plays from its link to its end`, async ({ ide }) => {
    await ide.visit(`./?lesson=${id}`);
    await expect(ide.pane('lesson').locator('.katex').first()).toBeVisible();
    expect(await playToEnd(ide)).toBeGreaterThan(1);
  });
}

test("a teacher's own lesson opens from a file, and from its address after a reload", async ({ ide, page }) => {
  await ide.openFiles(OWN_LESSON);
  const pane = ide.pane('lesson');
  await expect(pane).toContainText('<img src=x> stays text');
  await pane.getByRole('textbox').fill('2');
  await page.keyboard.press('Enter');
  await expect(pane).toContainText('Right');

  await page.reload();
  expect(await playToEnd(ide)).toBe(2);
  await expect(pane).toContainText('Not quite');
});

test('a link of version 1 opens the lesson that it holds, at its page', async ({ ide }) => {
  await ide.visit(`./${OWN_LINK}`);
  await expect(ide.pane('lesson')).toContainText('A toggle');
  await expect(ide.pane('lesson')).toContainText('Page 2 of 2');
  await expect(ide.result).toContainText('The property fails');
});

test('the Algorithm pane steps line by line, with the sets of each moment, to the empty ring', async ({ ide }) => {
  await ide.openAll({ 'toggle.bench': 'INPUT(en)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(q, en)\n' });
  await expect(ide.result).toContainText('2 of 2 states');
  const pane = await ide.showPane('algorithm');
  const [current, status] = [pane.locator('[aria-current]'), pane.getByRole('status')];
  await pane.getByRole('button', { name: 'Line by line' }).click();
  await expect(status).toContainText('Line 1: reached has 1 state');
  const ring = ['Line 2.', 'Line 3: frontier has 1 state', 'Line 4: image has 2 states'];
  for (const said of [
    ...ring,
    'Line 5: ring has 1 state',
    'Line 6.',
    'Line 7: reached has 2 states. Step 1',
    ...ring,
    'Line 5: ring is empty',
  ]) {
    await pane.getByRole('button', { name: 'Next line' }).click();
    await expect(status).toContainText(said);
  }
  await current.getByRole('button', { name: 'image' }).click();
  await expect(ide.pane('bdd')).toContainText('2 states');
  await pane.getByRole('button', { name: 'Next line' }).click();
  await expect(current).toContainText('stop');
  await expect(status).toContainText('The image held no new state.');
  await pane.getByRole('button', { name: 'Previous line' }).click();
  await expect(status).toContainText('Line 5');
});

test('the gallery opens an example at a chosen size', async ({ ide, page }) => {
  await ide.menu('Examples', 'Gallery');
  await page.getByLabel('Size of Johnson counter').selectOption('7');
  await page.getByRole('button', { name: /^Johnson counter/ }).click();
  await expect(ide.result).toContainText('14 of 128 states');
});
