import { counter } from './support/circuits.ts';
import { chooseFromMenu, exported, middleOf, twins } from './support/pictures.ts';
import { downloaded, expect, test } from './support/test.ts';

const levelOf = (pane, level) => pane.locator(`[data-level="${level}"]`);
const nameAt = async (pane, level) => (await levelOf(pane, level).getAttribute('aria-label')).split(',')[0];
const apart = (bits) =>
  ['a', 'b'].flatMap((name) => Array.from({ length: bits }, (_, bit) => `${name}[${bit}]`)).join(' ');

async function runInOrder(ide, bits, order) {
  await ide.openText('twins.bench', twins(bits));
  await ide.ended();
  await ide.chooseStrategy('bfs', { order, reorder: 'none', 'equal-latches': false });
  await ide.run();
  return ide.pane('bdd');
}

test('dragging a variable changes the size and not the count', async ({ ide, page }) => {
  const bdd = await runInOrder(ide, 3, 'a[0] b[0] a[1] b[1] a[2] b[2]');
  const figures = bdd.getByTestId('bdd-figures');
  await expect(figures).toHaveText('9 nodes, 8 states');
  await expect(levelOf(bdd, 1)).toHaveAccessibleName('b[0], level 2');

  await page.mouse.move(...(await middleOf(levelOf(bdd, 1))));
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(levelOf(bdd, 5))), { steps: 8 });
  await page.mouse.up();
  await expect(levelOf(bdd, 5)).toHaveAccessibleName('b[0], level 6');
  await expect(figures).toHaveText('15 nodes, 8 states');

  await levelOf(bdd, 5).focus();
  await page.keyboard.press('Shift+ArrowUp');
  await expect(bdd.getByRole('button', { name: 'b[0], level 5' })).toBeFocused();
  await bdd.getByRole('button', { name: 'Sift' }).click();
  await expect(figures).toHaveText('9 nodes, 8 states');
  await chooseFromMenu(bdd, 'BDD options', 'Complement edges');
  await expect(figures).toHaveText('8 nodes, 8 states');
});

test('a large BDD is a profile that zooms into a cofactor, and a better order serves the next run', async ({
  ide,
  page,
}) => {
  const bdd = await runInOrder(ide, 11, apart(11));
  const figures = bdd.getByTestId('bdd-figures');
  await expect(figures).toHaveText('6,141 nodes, 2,048 states');
  await expect(bdd.getByRole('group', { name: 'BDD profile' })).toBeVisible();

  await bdd.getByRole('button', { name: 'Zoom into a cofactor' }).click();
  await expect(bdd.getByRole('group', { name: 'BDD', exact: true })).toBeVisible();
  await bdd.getByRole('button', { name: /^a\[0\]=0/ }).click();
  await expect(figures).toHaveText('6,141 nodes, 2,048 states');

  await bdd.getByRole('button', { name: 'Sift' }).click();
  await expect(figures).toHaveText('33 nodes, 2,048 states');
  const top = await nameAt(bdd, 0);
  const saved = await downloaded(page, () => chooseFromMenu(bdd, 'BDD options', 'Save the order'));
  expect(saved.text.split('\n')[1]).toBe(top);
  await chooseFromMenu(bdd, 'BDD options', 'Use for the next run');
  await chooseFromMenu(bdd, 'BDD options', 'Back to its own order');
  await expect(figures).toHaveText('6,141 nodes, 2,048 states');
  await ide.run();
  await expect(figures).toHaveText('33 nodes, 2,048 states');
});

test('a cube gives a state and its path, and a next-state function can be drawn', async ({ ide }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  await ide.scrubTo(4);
  const bdd = ide.pane('bdd');
  await bdd.getByRole('radio', { name: 'Cubes' }).click();
  await bdd.getByRole('row', { name: /^1 / }).last().click();
  await bdd.getByRole('radio', { name: 'Graph' }).click();
  await expect(bdd).toContainText('holds the state');
  await expect(bdd.locator('[data-path]')).toHaveAttribute('d', /^M/);

  await bdd.getByRole('combobox', { name: 'Set or function' }).selectOption({ label: 'q[1]′' });
  await expect(bdd.getByTestId('bdd-figures')).toContainText('4 solutions in 3 variables');
});

test('a subsetting shows what it cut, and its threshold can be moved', async ({ ide }) => {
  await ide.openText('twins.bench', twins(4));
  await ide.ended();
  const unreduced = { 'equal-latches': false, 'lambda-latches': false };
  await ide.chooseStrategy('high-density', { subset: 'heavy-branch', threshold: 9, ...unreduced });
  await ide.run();
  await ide.scrubTo(1);
  const bdd = ide.pane('bdd');
  await bdd.getByRole('button', { name: 'See what subsetting cut' }).click();
  await expect(bdd.getByTestId('subsetting')).toContainText(/States 15 → \d(?!\d)/);
  await bdd.getByRole('slider', { name: 'Threshold' }).fill('1');
  await expect(bdd.getByTestId('subsetting')).toContainText('States 15 → 15');
});

test('each projection of an approximation opens', async ({ ide }) => {
  await ide.openText('twins.bench', twins(2));
  await ide.ended();
  await ide.chooseStrategy('mbm', { blocks: 'a[0] b[0]; a[1] b[1]' });
  await ide.run();
  const bdd = ide.pane('bdd');
  await expect(bdd.getByTestId('bdd-figures')).toHaveText('4 states, the conjunction of 2 parts');
  await bdd.getByRole('row', { name: 'block 2' }).click();
  await expect(bdd.getByTestId('bdd-figures')).toHaveText('3 nodes, 8 states');
  expect(await nameAt(bdd, 0)).toMatch(/^[ab]\[1\]$/);
});

test('names stay text in every export', async ({ ide }) => {
  await ide.openText('odd.blif', '.model odd\n.outputs <b>&"x_$\n.latch <b>&"x_$ <b>&"x_$ 1\n.end\n');
  await ide.ended();
  const bdd = ide.pane('bdd');
  await expect(levelOf(bdd, 0)).toHaveAccessibleName('<b>&"x_$, level 1');
  expect(await exported(bdd, 'SVG')).toContain('&lt;b&gt;&amp;"x_$');
  expect(await exported(bdd, 'DOT')).toContain('label="<b>&amp;\\"x_$"');
  expect(await exported(bdd, 'TikZ')).toContain('<b>{\\char38}{\\char34}x{\\char95}{\\char36}');
  expect(await exported(bdd, 'ASCII AIGER')).toMatch(/^aag 1 1 0 1 0/);
});
