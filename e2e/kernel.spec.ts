import { multiplier } from '../src/ui/examples/circuits/multiplier.ts';
import { expect, test } from './support/test.ts';

test.beforeEach(async ({ ide }) => {
  await ide.openText('products.bench', multiplier(5));
  await ide.ended();
});

test('a smaller memory costs depth-first more faults than breadth-first, and a deeper pipe has fewer sweeps', async ({
  ide,
}) => {
  const pane = await ide.showPane('kernel');
  const summary = pane.getByRole('status').filter({ hasText: 'gates' });
  const faults = async () => {
    const [, ...counts] = /([\d,]+) page faults depth-first, ([\d,]+) breadth-first/.exec(await summary.textContent());
    return counts.map((count) => Number(count.replaceAll(',', '')));
  };
  const [depthFirst, breadthFirst] = await faults();
  expect(depthFirst).toBeGreaterThan(2 * breadthFirst);
  await pane.getByRole('slider', { name: 'Memory' }).press('End');
  await expect.poll(async () => (await faults())[0]).toBe(0);

  await pane.getByRole('radio', { name: 'Sweep' }).click();
  await expect(pane.locator('svg')).toContainText(['APPLY']);
  const sweeps = async () => Number(await pane.getByRole('slider', { name: 'Sweep' }).getAttribute('max'));
  const shallow = await sweeps();
  await pane.getByRole('combobox', { name: 'Pipe depth' }).selectOption('4');
  await expect.poll(sweeps).toBeLessThan(shallow / 2);
});

test('bands and branches run on two workers', async ({ ide }) => {
  await ide.setLimits({ Workers: 2 });
  const pane = await ide.showPane('kernel');
  await pane.getByRole('radio', { name: 'Workers' }).click();
  await pane.getByRole('button', { name: 'Run in bands' }).click();
  await expect(pane.getByText(/^levels \d+–\d+, .* messages?$/)).toHaveCount(2);
  await ide.ended();
  await expect(ide.result).toContainText('340 of 1,024 states');

  await ide.chooseStrategy('bfs', { parallel: 'branches', 'share-above': 0 });
  await ide.run();
  await expect(pane.getByText(/^levels/)).toHaveCount(0);
  await expect(pane.getByText('% busy')).toHaveCount(2);
  await expect(ide.result).toContainText('340 of 1,024 states');
});
