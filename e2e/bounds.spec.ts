import { exported, twins } from './support/pictures.ts';
import { expect, test } from './support/test.ts';

async function approximate(ide, blocks) {
  await ide.chooseStrategy('mbm', { blocks });
  await ide.run();
}

test('one action closes in from both sides, and says when the bounds meet', async ({ ide }) => {
  await ide.openText('twins.bench', twins(3));
  await ide.ended();
  const bounds = await ide.showPane('bounds');
  await bounds.getByRole('button', { name: 'Remove bfs' }).click();
  await bounds.getByRole('button', { name: 'Close in', exact: true }).click();
  await expect(bounds.getByRole('row')).toHaveCount(2);
  await expect(bounds.getByTestId('interval')).toHaveText('The bounds meet: 8 states, so the set is exact.');
  expect(await exported(bounds, 'SVG')).toContain('= 8');

  await bounds.getByRole('button', { name: 'Run two strategies side by side' }).click();
  await ide.page.getByRole('menuitem', { name: 'Run tmbm beside high-density' }).click();
  await bounds.getByRole('button', { name: 'Pin tmbm' }).click();
  await expect(bounds.getByRole('button', { name: 'Pin tmbm' })).toHaveAttribute('aria-pressed', 'true');
  await bounds.getByRole('button', { name: 'Rerun high-density' }).click();
  await expect(bounds.getByRole('row', { name: 'high-density' })).toHaveCount(2);
});

test('two approximations are compared, and their intersection is tighter than either', async ({ ide, page }) => {
  await ide.openText('twins.bench', twins(2));
  await ide.ended();
  await approximate(ide, 'a[0] b[0]');
  await approximate(ide, 'a[1] b[1]');
  await ide.showLayout('Approximate');
  const bounds = ide.pane('bounds');
  await bounds.getByRole('radio', { name: 'Compare' }).click();
  await expect(bounds.getByTestId('inclusion')).toHaveText('Neither lies inside the other.');
  const only = bounds.getByRole('region', { name: 'Only in mbm blocks=a[1] b[1]' });
  await expect(only).toContainText('4 states');
  const sample = only.getByRole('button', { name: /^a ?=/ }).first();
  await sample.click();
  const [a, b] = (await sample.innerText()).match(/\d/g).map(Number);
  expect(a ^ b).toBe(1);
  await expect(ide.statusBar).toContainText(`a = ${a}`);

  await expect(bounds.getByRole('region', { name: 'Pairs that disagree' }).getByRole('button')).toHaveText([
    'a[0], b[0]',
    'a[1], b[1]',
  ]);
  await bounds.getByRole('application').focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await expect(bounds.getByTestId('pair-reading')).toHaveText(
    'Only mbm blocks=a[1] b[1] has b[0]=0 with a[0]=1, b[0]=1 with a[0]=0.',
  );

  await bounds.getByRole('radio', { name: 'Interval' }).click();
  await bounds.getByRole('button', { name: 'Intersect' }).click();
  await expect(
    bounds.getByRole('row', { name: '∩' }).getByRole('cell', { name: '4', exact: true }).first(),
  ).toBeVisible();
  await bounds.getByRole('radio', { name: 'Compare' }).click();
  await bounds.getByRole('combobox', { name: 'Second set' }).selectOption({ label: 'bfs' });
  await expect(bounds.getByTestId('inclusion')).toHaveText('They are the same set.');
});
