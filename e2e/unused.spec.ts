import { multiplierBench } from '../src/testing/netlists.ts';
import { expect, test } from './support/test.ts';

test('a run that never used its technique says so, and offers one that does', async ({ ide, page }) => {
  await ide.openText('times.bench', multiplierBench(3));
  await ide.ended();
  await ide.chooseStrategy('partitioned');
  await ide.run();
  const before = await ide.bar.getAttribute('data-run');
  await page.getByRole('button', { name: 'no splitting' }).click();
  await expect(page.getByRole('dialog')).toContainText('no set passed 20,000 nodes');
  await page.getByRole('button', { name: /Run with threshold/ }).click();
  await expect(ide.bar).not.toHaveAttribute('data-run', before);
  await ide.ended();
  await expect(page.getByRole('button', { name: 'no splitting' })).toHaveCount(0);
});
