import { counter } from './support/circuits.ts';
import { exported, middleOf, twins } from './support/pictures.ts';
import { expect, test } from './support/test.ts';

test('stepping and scrubbing change the rings and the BDD', async ({ ide }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  const dots = ide.pane('rings').locator('[data-dot]');
  const bdd = ide.pane('bdd').getByTestId('bdd-figures');
  await expect(dots).toHaveCount(8);
  await expect(bdd).toHaveText('0 nodes, 8 states');

  await ide.scrubTo(3);
  await expect(dots).toHaveCount(4);
  await expect(bdd).toHaveText('1 node, 4 states');
  await expect(ide.pane('rings').getByTestId('ring-figures')).toHaveText('Ring 3: 1 new state, 4 within 3 transitions');

  await ide.button('Step').click();
  await expect(dots).toHaveCount(1);
  await expect(bdd).toHaveText('3 nodes, 1 state');
  await ide.button('Step').click();
  await expect(dots).toHaveCount(2);
  await expect(bdd).toHaveText('2 nodes, 2 states');
});

test('a state is picked by pointer or by key, and shows in the other views', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  const rings = ide.pane('rings');
  await rings.locator('[data-dot]').filter({ hasText: '5' }).click();
  await expect(ide.statusBar).toContainText('q = 5');
  await expect(ide.pane('bdd')).toContainText('holds the state');

  await rings.getByRole('application').focus();
  await page.keyboard.press('ArrowDown');
  await expect(ide.statusBar).toContainText('q = 4');
  await page.keyboard.press('Enter');
  await expect(rings.getByTestId('ring-figures')).toContainText('Ring 4');
  await expect(ide.pane('bdd').getByTestId('bdd-figures')).toHaveText('3 nodes, 1 state');
  await ide.scrubTo(1);
  await expect(ide.pane('bdd')).toContainText('lacks the state');
});

test('thousands of rings are binned, and each can still be picked', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(12));
  await ide.ended();
  const rings = ide.pane('rings');
  const layer = rings.locator('[data-layer="forward"]');
  await expect(layer).toHaveAttribute('data-rings', '4096');
  expect(await layer.locator('circle').count()).toBeLessThan(100);

  const [x, y] = await middleOf(layer);
  const radius = Number(await layer.locator('circle').last().getAttribute('r'));
  const pickedAtHalf = async () => {
    await page.mouse.click(x, y + radius / 2);
    return Number((await rings.getByTestId('ring-figures').innerText()).match(/Ring ([\d,]+)/)[1].replace(',', ''));
  };
  expect(Math.abs((await pickedAtHalf()) - 1024)).toBeLessThan(60);
  await rings.getByRole('radio', { name: 'Log' }).click();
  expect(await pickedAtHalf()).toBeLessThan(64);

  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(ide.statusBar).toContainText('q = 2');
  expect(await exported(rings, 'SVG')).toContain('rings by distance');
});

test('an over-approximation lies round the rings of another run', async ({ ide }) => {
  await ide.openText('twins.bench', twins(2));
  await ide.ended();
  await ide.chooseStrategy('mbm', { blocks: 'a[0] b[0]; a[1]; b[1]' });
  await ide.run();
  const rings = ide.pane('rings');
  await expect(rings.locator('[data-dot]')).toHaveCount(8);
  await expect(rings.getByRole('list', { name: 'Legend' })).toContainText('rings by distance, other run');
  await rings.getByRole('radio', { name: 'Linear' }).click();
  const radiusOf = (circles) => circles.last().evaluate((shape) => shape.getBBox().width / 2);
  const halo = await radiusOf(rings.locator('[data-region="halo"]'));
  const exact = await radiusOf(rings.locator('[data-layer="forward"] circle'));
  expect((halo / exact) ** 2).toBeCloseTo(8 / 4);
});

test('a counterexample crosses the backward rings, and follows the cursor', async ({ ide, page }) => {
  await ide.openText('counter.bench', counter(3));
  await ide.ended();
  const properties = await ide.showPane('properties');
  await properties.getByLabel('New property').fill('q != 6');
  await page.keyboard.press('Enter');
  await ide.chooseStrategy('backward', {}, 'Check');
  await ide.run();
  const trace = await ide.showPane('trace');
  const rings = await ide.showPane('rings');
  await expect(rings.locator('[data-layer="backward"]')).toHaveAttribute('data-rings', '7');
  await expect(rings.locator('[data-trace-step]')).toHaveAttribute('data-trace-step', '6');
  const before = await middleOf(rings.locator('[data-marker] circle'));
  await trace.getByRole('application').press('ArrowLeft');
  await expect(rings.locator('[data-trace-step]')).toHaveAttribute('data-trace-step', '5');
  expect(await middleOf(rings.locator('[data-marker] circle'))).not.toEqual(before);
});
