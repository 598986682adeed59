import { downloaded, expect, test } from './support/test.ts';

const CHAIN = `INPUT(a)
INPUT(b)
INPUT(c)
INPUT(d)
OUTPUT(y)
p = DFF(a)
q = DFF(b)
f = AND(p, q)
g = OR(f, c)
h = AND(g, d)
k = OR(h, c)
y = DFF(k)`;

const TOKEN = `INPUT(go)
OUTPUT(second)
a = DFF1(na)
b = DFF0(nb)
c = DFF0(nc)
na = MUX(go, c, a)
nb = MUX(go, a, b)
nc = MUX(go, b, c)
alone = NOR(a, c)
second = AND(b, alone)`;

test('latches are dragged across gates, which merges and splits states', async ({ ide, page }) => {
  await ide.openText('chain.bench', CHAIN);
  const pane = await ide.showPane('retiming');
  await pane.getByRole('application').waitFor();
  const drag = (latch, gate) => pane.locator(`[data-latch="${latch}"]`).dragTo(pane.locator(`[data-gate="${gate}"]`));
  await expect(pane).toContainText('The period can be as short as 2');

  await drag('p', 'f');
  await expect(pane).toContainText('Period 4 → 3');
  const states = pane.getByRole('button', { name: 'Show the states' });
  await states.click();
  await expect(pane).toContainText('merged 8 states into 4');
  await states.click();
  await drag('f_r1', 'g');
  await expect(pane.getByRole('status')).toHaveText('Moving forward takes a latch on both inputs of g.');

  await pane.locator('[data-gate="k"]').click();
  await pane.getByRole('application').press('Shift+ArrowLeft');
  await expect(pane).toContainText('Period 4 → 2');
  await states.click();
  await expect(pane).toContainText('split 4 states into 8');
  await states.click();

  await pane.getByRole('button', { name: 'Export' }).click();
  const saved = await downloaded(page, () => page.getByRole('menuitem', { name: 'Circuit as .bench' }).click());
  expect(saved.text.match(/DFF/g)).toHaveLength(3);
  await pane.getByRole('button', { name: 'Retime…' }).click();
  await page.getByRole('menuitem', { name: 'Undo all moves' }).click();
  await expect(pane.locator('[data-latch="p"]')).toBeVisible();
  await pane.getByRole('button', { name: 'Retime…' }).click();
  await page.getByRole('menuitem', { name: 'For the fewest latches' }).click();
  await expect(pane).toContainText('Latches 3 → 2');
});

test('don’t cares save gates, each for a state that never occurs, and the result opens', async ({ ide }) => {
  await ide.openText('token.bench', TOKEN);
  const pane = await ide.showPane('retiming');
  await pane.getByRole('radio', { name: 'Optimise' }).click();
  for (const source of ['none', 'bfs']) {
    await pane.getByRole('combobox', { name: 'Don’t cares' }).selectOption(source);
    await pane.getByRole('button', { name: 'Optimise', exact: true }).click();
    await expect(pane.getByRole('status')).toContainText(
      source === 'bfs' ? 'By bfs, 3 of 8 states are reachable' : /Proved|unchanged/,
    );
  }
  await expect(pane.getByRole('status')).toContainText('Proved equal to the input');
  await expect(pane.getByLabel('Optimisations of this circuit').getByRole('row')).toHaveCount(3);
  await expect(pane.getByLabel('Gates that unreachable states let go')).toContainText('second');

  await pane.getByRole('button', { name: 'Open the result' }).click();
  await expect(ide.pane('editor')).toContainText('token-optimised.blif');
  await expect(ide.result).toContainText('3 of 8 states');
});

test('two circuits are equivalent from reset by cbf, and differ in the three-valued sense', async ({ ide, page }) => {
  const ports = 'INPUT(a)\nOUTPUT(y)\n';
  await ide.openText('twins.bench', `${ports}p = DFF(a)\nq = DFF(a)\ny = XOR(p, q)`);
  const pane = await ide.showPane('properties');
  for (const [setting, verdict] of [
    [/By clocked/, 'holds'],
    [/Three-valued/, 'fails'],
  ]) {
    await pane.getByRole('button', { name: 'Equivalence' }).click();
    await page.getByRole('menuitemcheckbox', { name: setting }).click();
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('menuitem', { name: 'Another file…' }).click();
    await (await choosing).setFiles({
      name: 'zero.bench',
      mimeType: 'text/plain',
      buffer: Buffer.from(`${ports}y = gnd`),
    });
    await expect(pane).toContainText(verdict);
  }
  await expect(pane).toContainText('twins.bench ≡ zero.bench, three-valued');
});
