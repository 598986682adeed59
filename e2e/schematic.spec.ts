import { expect, test } from './support/test.ts';

const TOGGLE = 'INPUT(en)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(q, en)\n';

async function draw(ide, name, text) {
  await ide.showLayout('Debug');
  await ide.openText(name, text);
  await ide.ended();
  return (label) => ide.pane('schematic').locator(`[data-part]:has(> title:text-is("${label}"))`);
}

test('the source and the schematic follow each other', async ({ ide, page }) => {
  const part = await draw(ide, 'toggle.bench', TOGGLE);
  await part('XOR d').click();
  await expect(ide.pane('editor').locator('.active-line-number')).toHaveText('4');
  await page.keyboard.press('Shift+ArrowRight');
  await expect(ide.statusBar).toContainText(/Net\s*q/);

  await ide.pane('editor').locator('.view-line', { hasText: 'INPUT' }).getByText('en').click();
  await expect(part('input en')).toHaveClass(/selected/);
});

test('the hand simulator sets inputs, clocks, and shows values here and in the source', async ({ ide, page }) => {
  const part = await draw(ide, 'toggle.bench', TOGGLE);
  await page.getByRole('button', { name: 'Simulate' }).click();
  await part('input en = 0').click();
  await expect(part('XOR d = 1')).toBeVisible();
  await page.getByRole('button', { name: 'Clock' }).click();
  await expect(part('latch q = 1')).toBeVisible();
  await expect(part('XOR d = 0')).toBeVisible();
  await expect(ide.pane('editor').locator('.view-line', { hasText: 'DFF' })).toHaveText(/DFF\(d\)1$/);
  await page.getByRole('button', { name: 'Back to reset' }).click();
  await expect(part('latch q = 0')).toBeVisible();
});

test('a constraint that fails allows no step', async ({ ide, page }) => {
  const part = await draw(ide, 'calm.aag', 'aag 2 1 1 0 0 1 1\n2\n4 2\n4\n3\n');
  await page.getByRole('button', { name: 'Simulate' }).click();
  await part('input i0 = 0').click();
  await expect(page.getByRole('button', { name: 'Clock' })).toBeDisabled();
});

test('of a large circuit it shows the cone around the selection, and a net can be followed', async ({ ide, page }) => {
  const chain = Array.from({ length: 500 }, (_, at) => `g${at + 1} = NAND(g${at}, a)`).join('\n');
  const part = await draw(ide, 'chain.bench', `INPUT(a)\nINPUT(g0)\nOUTPUT(g500)\n${chain}`);
  await page.getByRole('button', { name: 'Most parts to draw' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Up to 20' }).click();
  await page.getByLabel('Find a net').fill('g300');
  await page.keyboard.press('Enter');
  await expect(part('NAND g301')).toBeVisible();
  await expect(part('NAND g500')).toHaveCount(0);
  await part('more logic behind g283').dispatchEvent('click');
  await expect(part('NAND g280')).toBeAttached();
});
