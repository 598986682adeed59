import { counter } from './support/circuits.ts';
import { exported } from './support/pictures.ts';
import { expect, test } from './support/test.ts';

test('an image step is shown product by product', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  await ide.chooseStrategy('bfs', { schedule: 'iwls95' });
  await ide.run();
  const image = await ide.showPane('image');
  await image.getByRole('button', { name: 'Split it' }).click();
  await expect(image.getByTestId('image-figures')).toContainText('3 clusters, iwls95');
  await ide.scrubTo(2);
  await expect(image.getByTestId('image-figures')).toContainText('Step 2');

  const product = image.getByTestId('product');
  const quantified = [];
  for (const name of ['P₁', 'P₂', 'P₃']) {
    await expect(product).toContainText(new RegExp(`^${name} `));
    quantified.push(...((await product.innerText()).match(/q\[\d\]|c0/g) ?? []));
    await image.getByRole('button', { name: 'Next product' }).click();
  }
  expect(quantified.toSorted()).toEqual(['c0', 'q[0]', 'q[1]', 'q[2]']);
  await expect(product).toContainText('renamed');

  await image.getByRole('application').focus();
  await page.keyboard.press('ArrowUp');
  await image.getByRole('radio', { name: 'BDDs' }).click();
  await expect(image.getByRole('img', { name: 'The BDDs that make P₃' }).locator('[data-node]').first()).toBeVisible();
  expect(await exported(image, 'SVG')).toContain('P₂');

  await ide.scrubTo(0);
  await image.getByRole('button', { name: 'Go to step 1' }).click();
  await expect(image.getByTestId('image-figures')).toContainText('Step 1');
});
