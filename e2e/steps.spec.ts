import { csvParse } from 'd3';
import { counter } from './support/circuits.ts';
import { exported, middleOf } from './support/pictures.ts';
import { expect, test } from './support/test.ts';

test('two strategies are charted side by side and exported', async ({ ide }) => {
  await ide.openText('counter.bench', counter(5));
  await ide.ended();
  await ide.chooseStrategy('disjunctive');
  await ide.run();
  const steps = ide.pane('steps');
  await expect(steps.locator('[data-measure="States"] [data-run]')).toHaveCount(2);

  const rows = csvParse(await exported(steps, 'CSV'));
  const statesOf = (run) => rows.filter((row) => row.run === run).map((row) => Number(row.states));
  expect(statesOf('bfs')).toEqual(Array.from({ length: 32 }, (_, step) => step + 1));
  expect(statesOf('disjunctive').at(-1)).toBe(32);
  expect(await exported(steps, 'SVG')).toContain('disjunctive');
});

test('the charts move the timeline, by pointer and by key', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  const states = ide.pane('steps').locator('[data-measure="States"]');
  await expect(states.locator('[data-reading]')).toHaveText('8');
  await page.mouse.click(...(await middleOf(states.locator('rect'))));
  await expect(ide.timeline).toHaveValue('4');
  await page.keyboard.press('ArrowLeft');
  await expect(ide.timeline).toHaveValue('3');
  await expect(states.locator('[data-reading]')).toHaveText('4');
});

test('a bounded check charts its conflicts, with and without guiding rings', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(4));
  await ide.ended();
  await (await ide.showPane('properties')).getByLabel('New property').fill('q != 12');
  await page.keyboard.press('Enter');
  for (const guide of ['none', 'forward']) {
    await ide.chooseStrategy('bmc', { guide }, 'Check');
    await ide.run();
  }
  const steps = await ide.showPane('steps');
  await expect(steps.locator('[data-measure="Conflicts"] [data-run]')).not.toHaveCount(1);
  await expect(steps.locator('[data-measure="Conflicts"]')).toBeVisible();
  await expect(steps.getByRole('list', { name: 'Legend' })).toContainText('guide=forward');
});
