import { readFileSync } from 'node:fs';
import { csvParse } from 'd3';
import { counter } from './support/circuits.ts';
import { exported } from './support/pictures.ts';
import { downloaded, expect, test } from './support/test.ts';

const rowsOf = (pane) => pane.locator('tbody tr');
const tableOf = async (pane) => csvParse(await exported(pane, 'CSV')).map((row) => ({ ...row }));

test('three runs survive a reload and a saved file, and an edit marks them', async ({ ide, page }) => {
  await ide.chooseStrategy('mbm', { 'block-size': 2, overlap: 0, strengthen: 'none' });
  await ide.run();
  await ide.chooseStrategy('fbf');
  await ide.run();
  const runs = await ide.showPane('runs');
  await runs.getByRole('button', { name: 'Rename mbm' }).click();
  await page.keyboard.type('pairs');
  await page.keyboard.press('Enter');
  const before = await tableOf(runs);
  expect(before.map(({ run }) => run)).toEqual(['bfs', 'pairs', 'fbf']);
  await ide.saved();

  await page.reload();
  await ide.ended();
  expect(await tableOf(runs)).toEqual(before);
  const { text } = await downloaded(page, () => page.keyboard.press('ControlOrMeta+s'));
  await ide.openExample('Decade counter');
  await ide.openText('kept.ringside', text);
  await ide.ended();
  expect(await tableOf(runs)).toEqual(before);
  await expect((await ide.showPane('steps')).locator('[data-measure="States"] [data-run]')).toHaveCount(3);

  await ide.showPane('runs');
  await rowsOf(runs).filter({ hasText: 'pairs' }).getByText('pairs').click();
  await expect(ide.button('Runs')).toHaveText('pairs');
  await expect(ide.result).toContainText(`At most ${before[1].states} of 32`);
  expect(await tableOf(runs)).toEqual(before);

  await ide.appendToNetlist('INPUT(a)\nOUTPUT(b)\nb = DFF(a)\n');
  await expect(ide.result).toContainText('of 64');
  await expect(rowsOf(runs).filter({ hasText: 'stale' })).toHaveCount(3);
});

test('two panes of one kind show a run each, also after a reload', async ({ ide, page }) => {
  await ide.openText('count.bench', counter(3));
  await ide.ended();
  await ide.setLimits({ 'Step limit': 4 });
  await ide.run();
  await ide.showPane('steps');
  await page.getByRole('button', { name: 'Tie Steps to a run' }).click();
  await page.getByRole('menuitem', { name: 'bfs #1' }).click();
  const reading = (id) => ide.pane(id).locator('[data-measure="States"] [data-reading]');
  await expect(reading('steps')).toHaveText('5');
  await expect(reading('steps~2')).toHaveText('8');

  await ide.scrubTo(2);
  await expect(reading('steps~2')).toHaveText('3');
  await ide.pane('steps~2').getByRole('slider').fill('6');
  await expect(reading('steps~2')).toHaveText('7');
  await expect(reading('steps')).toHaveText('3');

  await ide.saved();
  await page.reload();
  await expect(reading('steps')).toHaveText('5');
  await expect(reading('steps~2')).toHaveText('8');
});

test('a plan runs on the open circuits, and a row opens as a live run', async ({ ide }) => {
  await ide.openAll({ 'a.bench': counter(2), 'b & c.bench': counter(3) });
  const pane = await ide.showPane('experiments');
  await pane.getByRole('textbox', { name: 'Plan' }).fill('sweep: 1\ncircuits: "*"\nruns: { strategy: nope }');
  await expect(pane.getByRole('alert')).toContainText('Line 3: there is no strategy "nope"');
  await pane
    .getByRole('textbox', { name: 'Plan' })
    .fill('sweep: 1\ncircuits: "far/*.bench"\nruns: [{ strategy: bfs }, { name: short, limits: { steps: 1 } }]');
  await pane.getByRole('button', { name: 'Run the plan' }).click();
  await expect(pane).toContainText('Results for 4 of 4 jobs, with no contradiction');
  expect((await tableOf(pane)).map(({ states }) => states)).toEqual(['4', '2', '8', '2']);
  expect(await exported(pane, 'LaTeX')).toContain('\\texttt{b {\\char38} c.bench} & 8 &');
  expect(await exported(pane, 'SVG')).toContain('bfs (2)');

  await rowsOf(pane).last().click();
  await expect(ide.result).toContainText('At least 2 of 8');
  await expect(ide.button('Runs')).toHaveText('short');
});

test('results outlast a change of the plan, and what is removed or replaced can be had back', async ({ ide }) => {
  const planOf = (strategy) => `sweep: 1\ncircuits: "*"\nruns: { strategy: ${strategy} }`;
  await ide.openAll({ 'a.bench': counter(2), 'plan.yaml': planOf('bfs') });
  const pane = ide.pane('experiments');
  const undo = () => ide.notices.getByRole('button', { name: 'Undo' }).click();
  const runPlan = async () => {
    await pane.getByRole('button', { name: 'Run the plan' }).click();
    await expect(pane).toContainText('Results for 1 of 1 job');
    return tableOf(pane);
  };
  const first = await runPlan();
  await ide.chooseFiles({ 'other.yaml': planOf('mbm') });
  expect(await runPlan()).toMatchObject([{ run: 'mbm' }]);
  await pane.getByRole('combobox', { name: 'Sweep' }).selectOption('Earlier plans');
  expect(await tableOf(pane)).toEqual(first);
  await undo();
  expect(await runPlan()).toEqual(first);

  await pane.getByRole('button', { name: 'Remove these results' }).click();
  await expect(rowsOf(pane)).toContainText('mbm');
  await undo();
  expect(await tableOf(pane)).toEqual(first);

  const runs = await ide.showPane('runs');
  await runs.getByRole('button', { name: 'Pin bfs' }).click();
  const pinned = await tableOf(runs);
  await runs.getByRole('button', { name: 'Remove bfs' }).click();
  await expect(rowsOf(runs)).toHaveCount(0);
  await undo();
  expect(await tableOf(runs)).toEqual(pinned);
});

test("a cluster's sweep opens, and its rows run on the circuits that came with it", async ({ ide, page }) => {
  await ide.openText('token-ring.bench', counter(2));
  await ide.chooseFiles({ 'sweep.json': readFileSync('src/experiments/fixtures/sweep-1.json') });
  const pane = ide.pane('experiments');
  await expect(rowsOf(pane)).toHaveCount(6);
  await rowsOf(pane).nth(3).click();
  await expect(ide.result).toContainText('21 of 64');

  await ide.saved();
  await page.reload();
  await expect(rowsOf(pane)).toHaveCount(6);
  const { files } = JSON.parse((await downloaded(page, () => page.keyboard.press('ControlOrMeta+s'))).text);
  expect(files[0]).toEqual({ name: 'token-ring.bench', text: counter(2) });
});
