import { existsSync } from 'node:fs';
import { counterBench, ENDLESS_VERILOG } from '../src/testing/netlists.ts';
import { downloaded, expect, test } from './support/test.ts';

const TWO_BITS = `INPUT(enable)
OUTPUT(high)
low = DFF(d0)
high = DFF(d1)
d0 = XOR(low, enable)
carry = AND(low, enable)
d1 = XOR(high, carry)
`;

const COUNTER = `module counter(input clk, input rst, input en);
  reg [3:0] count;
  always @(posedge clk)
    if (rst) count <= 0;
    else if (en) count <= count == 9 ? 0 : count + 1;
endmodule
`;

const lines = (ide) => ide.pane('editor').locator('.view-lines').first();
const problems = (ide) => ide.pane('editor').getByRole('list', { name: 'Problems' });

async function open(ide, files) {
  await ide.openAll(files);
  await ide.ended();
  await lines(ide).waitFor();
}

/** Puts the caret at a place with the keyboard alone. */
async function moveTo(ide, line, column) {
  await lines(ide).click();
  await ide.page.keyboard.press('ControlOrMeta+Home');
  for (let at = 1; at < line; at++) await ide.page.keyboard.press('ArrowDown');
  for (let at = 1; at < column; at++) await ide.page.keyboard.press('ArrowRight');
}

test('a typo is underlined with its cause, leaves the result stale, and is mended', async ({ ide, page }) => {
  await open(ide, { 'two.bench': TWO_BITS });
  await moveTo(ide, 7, 17);
  await page.keyboard.press('Delete');
  await expect(problems(ide)).toContainText("Line 7 net 'crry' has no driver; did you mean 'carry'?");
  await expect(ide.pane('editor').locator('.squiggly-error')).toHaveCount(1);
  await expect(ide.result).toContainText('4 of 4 states');
  await expect(page.getByText('stale').first()).toBeVisible();

  await page.keyboard.type('a');
  await expect(problems(ide)).toBeHidden();
  await expect(ide.pane('editor').locator('.squiggly-error')).toHaveCount(0);
  await expect(page.getByText('stale')).toHaveCount(0);
});

test('a typed gate is completed, and changes the count', async ({ ide, page }) => {
  await open(ide, { 'two.bench': TWO_BITS });
  await moveTo(ide, 7, 6);
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('AND(high, car');
  await expect(page.locator('.suggest-widget .monaco-list-row').first()).toContainText('carry');
  await page.keyboard.press('Tab');
  await page.keyboard.type(')');
  await expect(ide.result).toContainText('2 of 4 states');
});

test('a net is selected, found, renamed and listed', async ({ ide, page }) => {
  await open(ide, { 'two.bench': TWO_BITS });
  await moveTo(ide, 6, 14);
  await expect(ide.statusBar).toContainText(/Net\s*low/);
  await page.keyboard.press('F12');
  await expect(ide.pane('editor').locator('.active-line-number')).toHaveText('3');

  await page.keyboard.press('Shift+F12');
  await expect(page.locator('.peekview-title')).toContainText('References (3)');
  await page.keyboard.press('Escape');

  await moveTo(ide, 3, 2);
  await page.keyboard.press('F2');
  await expect(page.locator('input.rename-input')).toBeFocused();
  await page.keyboard.type('ones');
  await page.keyboard.press('Enter');
  await expect(lines(ide)).toContainText('carry = AND(ones, enable)');
  await expect(lines(ide)).not.toContainText('low');
  await expect(ide.pane('bdd')).toContainText('4 states');

  await page.getByRole('button', { name: 'Outline' }).click();
  await expect(page.locator('.quick-input-list')).toContainText('latch: next d0');
});

test('a hierarchy spans files, and an error leads to its own', async ({ ide }) => {
  const top = '.search bit.blif\n.model top\n.inputs a\n.subckt bit in=a out=b\n.subckt bit in=b out=c\n';
  const bit = '.model bit\n.inputs in\n.outputs out\n.latch in out 0\n';
  await open(ide, { 'bit.blif': bit, 'top.blif': top });
  await expect(ide.result).toContainText('4 of 4 states');
  await ide.pane('editor').getByRole('combobox', { name: 'Top module' }).selectOption('bit');
  await expect(ide.result).toContainText('2 of 2 states');

  await ide.openAll({ 'bit.blif': bit.replace('out 0', 'out 7'), 'top.blif': top });
  await problems(ide)
    .getByRole('button', { name: /bit.blif:4/ })
    .click();
  await expect(lines(ide)).toContainText('.latch in out 7');
});

test('the choice for open resets is shown, and can be changed', async ({ ide }) => {
  await open(ide, { 'hold.bench': 'q = DFF(q)' });
  await expect(ide.pane('editor').getByRole('radio', { name: '0' })).toBeChecked();
  await ide.pane('editor').getByRole('radio', { name: 'free' }).click();
  await expect(ide.result).toContainText('2 of 2 states');
});

test('a Verilog counter gives its count, from the reset that is offered', async ({ ide, page }) => {
  await ide.pane('editor').locator('.view-lines').waitFor();
  const opening = open(ide, { 'counter.sv': COUNTER });
  await expect(ide.pane('editor').getByRole('progressbar')).toBeVisible();
  await opening;
  await expect(ide.result).toContainText('16 of 16 states');
  await page.getByRole('button', { name: 'Start from reset' }).click();
  await expect(ide.result).toContainText('10 of 16 states');

  await moveTo(ide, 4, 15);
  await expect(ide.statusBar).toContainText(/Nets\s*count/);
  await page.keyboard.type('+ +');
  await expect(problems(ide)).toContainText('Line 4 syntax error');
});

test('another file opens while Yosys is stuck on an endless loop', async ({ ide }) => {
  const before = await ide.bar.getAttribute('data-workspace');
  await ide.chooseFiles({ 'endless.sv': ENDLESS_VERILOG });
  await expect(ide.bar).not.toHaveAttribute('data-workspace', before);
  await expect(ide.bar).toHaveAttribute('data-reading', 'true');
  await ide.openText('counter.bench', counterBench(3));
  await expect(ide.result).toContainText('8 of 8 states');
});

test('a binary AIGER is saved, and opens again as text', async ({ ide, page }) => {
  await open(ide, { 'two.bench': TWO_BITS });
  const { name, bytes } = await downloaded(page, () => ide.command('Save as binary AIGER'));
  expect([name, bytes.toString('latin1', 0, 4)]).toEqual(['two.aig', 'aig ']);
  await open(ide, { [name]: bytes });
  await expect(lines(ide)).toContainText('l1 high');
  await expect(ide.result).toContainText('4 of 4 states');
});

test('a net named <img src=x> stays text everywhere', async ({ ide, page }) => {
  const name = '<img src=x>';
  await open(ide, { 'tag.aag': `aag 2 1 1 1 0\n2\n4 2\n5\ni0 ![i](x) **b**\nl0 ${name}\n` });
  await moveTo(ide, 3, 1);
  await expect(ide.statusBar).toContainText(name);
  await lines(ide)
    .locator('.view-line')
    .filter({ hasText: /^4\s2$/ })
    .hover({ position: { x: 3, y: 8 } });
  await expect(page.locator('.monaco-hover').filter({ visible: true })).toContainText(
    `${name}: latch: next ![i](x) **b**`,
  );

  const schematic = await ide.showPane('schematic');
  await expect(schematic.locator('text', { hasText: name })).toBeVisible();
  await schematic.getByRole('button', { name: 'Export' }).click();
  const { text } = await downloaded(page, () => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect([text.includes('&lt;img src=x&gt;'), text.includes('<img')]).toEqual([true, false]);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});

test('an error deep in s38584 is found as it is typed', async ({ ide, page }) => {
  const path = '../shared/circuits/iscas/s38584.bench';
  test.skip(!existsSync(path));
  await ide.openFiles(path);
  await ide.stop();
  await lines(ide).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('\nspare = NADN(g1, g2)');
  await expect(problems(ide)).toContainText("unknown gate 'NADN'; did you mean 'NAND'?");
});
