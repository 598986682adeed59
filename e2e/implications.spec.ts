import { downloaded, expect, test } from './support/test.ts';

/** A token goes round three latches; `copy` repeats `a`, and `flag` is set for good once the token has been at `c`. */
const RING = `
INPUT(go)
OUTPUT(flag)
a = DFF1(next_a)
b = DFF(next_b)
c = DFF(next_c)
copy = DFF1(next_a)
flag = DFF(next_flag)
next_a = MUX(go, c, a)
next_b = MUX(go, a, b)
next_c = MUX(go, b, c)
next_flag = OR(flag, c)
`;

test.beforeEach(async ({ ide }) => {
  await ide.openText('ring.bench', RING);
  await ide.ended();
  const pane = await ide.showPane('implications');
  await pane.getByRole('button', { name: 'Find implications' }).click();
  await expect(ide.result).toContainText('over-approximation');
  await ide.ended();
});

test('the proved graph merges equal latches, and an edge says what it excludes', async ({ ide, page }) => {
  const pane = ide.pane('implications');
  await expect(pane).toContainText(/ideal \d+ states, exact 6/);
  await pane.getByRole('searchbox', { name: 'Find a net' }).fill('cop');
  await expect(pane.getByRole('row')).toHaveCount(2);
  await pane.getByRole('row', { name: 'copy' }).click();
  await expect(pane.getByRole('button', { name: 'a = copy', exact: true })).toBeVisible();

  await pane.getByRole('button', { name: 'a = copy implies ¬b' }).press('Enter');
  const exclusion = pane.getByRole('region', { name: 'What it excludes' });
  await expect(exclusion).toContainText('a → ¬b excludes 8 states (25%)');
  await expect(exclusion).toContainText('a = 1b = 1');

  await pane.getByRole('button', { name: 'Export' }).click();
  const { text } = await downloaded(page, () => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(text).toContain('a = copy');
});

test('a refuted implication shows the state that refuted it', async ({ ide }) => {
  const pane = ide.pane('implications');
  await pane.getByRole('radio', { name: 'Refuted' }).click();
  await expect(pane.getByRole('img', { name: 'Candidates left after each round' })).toBeVisible();
  await pane.getByRole('row', { name: 'always ¬flag' }).click();
  const refutation = pane.getByRole('region', { name: 'Refuting state' });
  await expect(refutation).toContainText('always ¬flag fails in this reachable state');
  await expect(refutation).toContainText('flag = 1');
  await expect(ide.statusBar).toContainText(/flag ?= ?1/);
});
