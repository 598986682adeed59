import { downloaded, expect, test } from './support/test.ts';

/** A token goes round three latches. Only a block with all three knows that there is just one. */
const RING = `
INPUT(go)
OUTPUT(a)
a = DFF1(next_a)
b = DFF(next_b)
c = DFF(next_c)
next_a = MUX(go, c, a)
next_b = MUX(go, a, b)
next_c = MUX(go, b, c)
`;

const shiftRegister = (length) =>
  ['INPUT(q0)', `OUTPUT(q${length})`, ...Array.from({ length }, (_, at) => `q${at + 1} = DFF(q${at})`), ''].join('\n');

async function bound(ide, netlist, options) {
  await ide.openText('circuit.bench', netlist);
  await ide.ended();
  await ide.chooseStrategy('fbf', options);
  await ide.run();
  return ide.showPane('blocks');
}

test('editing a block changes the bound', async ({ ide, page }) => {
  const pane = await bound(ide, RING, { blocks: 'a b; c' });
  await expect(ide.result).toContainText('At most 8 of 8 states');

  await pane.getByRole('button', { name: 'block 1' }).click();
  const members = pane.getByRole('textbox', { name: 'Members' });
  await members.fill('a b cc');
  await expect(pane.getByRole('alert')).toContainText("'cc', which is no latch or net");
  await members.fill('a b c');
  await pane.getByRole('button', { name: 'Run these blocks' }).click();
  await expect(ide.result).toContainText('At most 3 of 8 states');

  await pane.getByRole('button', { name: 'Export' }).click();
  const svg = await downloaded(page, () => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(svg.text).toContain('37.5%');

  await pane.getByRole('button', { name: 'Projection' }).click();
  await expect(ide.pane('bdd')).toContainText('block 1');

  // The middle of a block's line is under the second latch.
  await pane.locator('[data-cells="0"]').click();
  await expect(members).toHaveValue('a c');
  await members.press('Enter');
  await expect(ide.result).toContainText('At most 8 of 8 states');
});

test('the names of the blocks stay in sight when the chart moves to a latch far along it', async ({ ide }) => {
  const pane = await bound(ide, shiftRegister(70), { 'block-size': 35 });
  await pane.getByRole('searchbox', { name: 'Find a latch' }).fill('q69');
  await expect(pane.getByRole('button', { name: 'q69' })).toBeInViewport();
  await expect(pane.getByRole('button', { name: 'q1', exact: true })).not.toBeInViewport();
  await expect(pane.getByRole('button', { name: 'block 1', exact: true })).toBeInViewport({ ratio: 0.9 });
});

test('a large circuit shows its blocks as a map, and a search opens a neighbourhood', async ({ ide }) => {
  const pane = await bound(ide, shiftRegister(100), { 'block-size': 8 });
  await expect(pane.getByRole('application', { name: 'Map of the blocks' })).toBeVisible();
  await pane.getByRole('searchbox', { name: 'Find a latch' }).fill('q57');
  await expect(pane.getByRole('button', { name: /^q\d+$/ })).toHaveText([/q5[678]/, /q5[678]/, /q5[678]/]);
  await pane.getByRole('button', { name: 'q58' }).click();
  await expect(ide.statusBar).toContainText('q58');
  await pane.getByRole('button', { name: 'All blocks' }).click();
  await expect(pane.getByRole('application', { name: 'Map of the blocks' })).toBeVisible();
});
