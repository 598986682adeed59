import { counter } from './support/circuits.ts';
import { downloaded, expect, test } from './support/test.ts';
import { giveFile, longTrace } from './support/traces.ts';

const property = (ide, name) => ide.pane('properties').getByRole('listitem').filter({ hasText: name });
const field = (ide) => ide.pane('properties').getByRole('combobox', { name: 'New property' });
const wave = (ide, name) => ide.pane('trace').locator(`[data-row="${name}"]`);
const waveform = (ide) => ide.pane('trace').getByRole('application', { name: 'Waveform' });
const pick = (ide, name) =>
  wave(ide, name)
    .locator('rect')
    .first()
    .click({ position: { x: 60, y: 10 } });

async function open(ide, name, text) {
  await ide.showLayout('Debug');
  await ide.openText(name, text);
}

async function add(ide, kind, text) {
  await ide.pane('properties').getByLabel('Kind of property').selectOption(kind);
  await field(ide).fill(text);
  await ide.pane('properties').getByRole('button', { name: 'Add' }).click();
}

async function save(ide, name, item) {
  await property(ide, name).getByRole('button', { name: 'More on' }).click();
  return downloaded(ide.page, () => ide.page.getByRole('menuitem', { name: item }).click());
}

test('a failed property leads through "why" to the faulty line, which is mended', async ({ ide, page }) => {
  await ide.openExample('Token ring with a bug');
  await expect(property(ide, '!clash')).toContainText('after 3 cycles');
  await ide.pane('editor').locator('.view-lines').first().waitFor();

  const why = ide.pane('trace').getByRole('region', { name: 'Why' });
  await ide.pane('trace').getByRole('button', { name: 'Why?' }).click();
  for (const cause of ['clash = 1', 'c12 = 1', 'grant = 6', 'g2 = 1', 'token[2] = 1', 't2 = 1']) {
    await why.getByRole('list', { name: 'Because' }).getByRole('button', { name: cause }).click();
  }
  await expect(why.getByRole('heading', { level: 3 })).toHaveText('Why is t2 = 1 at cycle 1?');
  await expect(why.getByRole('list', { name: 'Because' })).toContainText('g2 = 0');
  await expect(why.getByRole('list', { name: 'Initial values' })).toContainText('token');
  await expect(ide.statusBar).toContainText('causes at cycle 1');

  await why.getByRole('button', { name: /^line/ }).click();
  await ide.pane('editor').getByRole('textbox').focus();
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText('t2 = MUX(busy, token[2], token[1])');
  await expect(property(ide, '!clash')).toHaveAttribute('data-verdict', 'holds');
  await expect(ide.pane('trace')).toContainText('No trace');
  expect((await save(ide, '!clash', 'certificate')).text).toMatch(/^aig \d+ 3 6 0 \d+ 1\b/);
});

test('in Verilog, "why" names the lines that a value came through', async ({ ide }) => {
  await ide.showLayout('Debug');
  await ide.openFiles('public/examples/leaky-queue.sv');
  await ide.pane('properties').getByRole('button', { name: 'Check all' }).click({ timeout: 60_000 });
  await expect(ide.pane('properties').getByRole('status')).toHaveText('1 fails, 1 holds, 1 covered');
  await expect(wave(ide, 'count')).toHaveAttribute('data-value', '7');

  const why = ide.pane('trace').getByRole('region', { name: 'Why' });
  await ide.pane('trace').getByRole('button', { name: 'Why?' }).click();
  for (const cause of ['count = 7', 'grows = 1', 'takes = 1', 'full = 0', 'fills = 0']) {
    await why.getByRole('list', { name: 'Because' }).getByRole('button', { name: cause }).click();
  }
  await expect(why.getByRole('button', { name: 'line 13' })).toBeVisible();
});

test('properties are typed with completion and located errors, and a liveness failure is a loop', async ({
  ide,
  page,
}) => {
  await open(ide, 'counter.bench', counter(3));
  await field(ide).pressSequentially('c0 -> qq != 5');
  await expect(ide.pane('properties').getByRole('alert').locator('mark')).toHaveText('qq');
  await field(ide).fill('c0 | q[');
  await page.getByRole('option', { name: 'q[2]' }).click();
  await expect(field(ide)).toHaveValue('c0 | q[2]');

  await add(ide, 'ctl', 'AF c0');
  await expect(ide.pane('properties').getByRole('alert')).toContainText("'c0' is an input");
  await add(ide, 'ctl', 'AG EF q == 0');
  await expect(property(ide, 'AG EF')).toHaveAttribute('data-verdict', 'holds');
  await add(ide, 'ctl', 'AG (q == 2 -> AF q == 3)');
  await expect(property(ide, 'AF q')).toContainText('on a loop of 1 cycle from cycle 2');
  await expect(ide.pane('trace').getByRole('list', { name: 'Legend' })).toContainText('loop from cycle 2');
});

test('a trace is forked, searched, exported and replayed', async ({ ide, page }) => {
  await open(ide, 'counter.bench', counter(4));
  await add(ide, 'invariant', 'q < 10');
  await expect(wave(ide, 'q')).toHaveAttribute('data-value', '10');
  await ide.pane('trace').getByLabel('Radix').selectOption('hex');
  await expect(wave(ide, 'q')).toHaveAttribute('data-value', 'a');

  await pick(ide, 'c0');
  for (const key of ['Home', 'ArrowRight', 'f']) await page.keyboard.press(key);
  await expect(ide.pane('trace')).toContainText('The fork no longer fails the property');
  await page.keyboard.press('End');
  await expect(wave(ide, 'q')).toHaveAttribute('data-value', '9');
  await ide.pane('trace').getByRole('button', { name: 'Back to the original' }).click();

  const search = ide.pane('trace').getByRole('searchbox');
  await search.fill('d2');
  await ide.pane('trace').getByRole('button', { name: 'Keep the picked net' }).click();
  await search.fill('');
  await pick(ide, 'q');
  await expect(wave(ide, 'd2')).toBeVisible();

  expect((await save(ide, 'q < 10', 'waveform')).text).toContain('b1010 ');
  const { text } = await save(ide, 'q < 10', 'witness');
  const replay = () => ide.pane('properties').getByRole('button', { name: 'Replay a witness' }).click();
  await giveFile(page, 'short.aiw', text.replace('0000\n1\n', '0000\n'), replay);
  await expect(ide.pane('trace')).toContainText('This is no counterexample: its last frame is not bad');
});

test('any selected state has a path, and two circuits are told apart', async ({ ide, page }) => {
  await open(ide, 'counter.bench', counter(3));
  const compare = async () => {
    await ide.pane('properties').getByRole('button', { name: 'Equivalence' }).click();
    await page.getByRole('menuitem', { name: 'Another file' }).click();
  };
  await giveFile(page, 'same.bench', counter(3).replace('AND(q[1], c1)', 'AND(c1, q[1], q[0])'), compare);
  await expect(property(ide, 'same.bench')).toHaveAttribute('data-verdict', 'holds');
  await giveFile(page, 'other.bench', counter(3).replace('XOR(q[2]', 'OR(q[2]'), compare);
  await expect(property(ide, 'other.bench')).toHaveAttribute('data-verdict', 'fails');
  await expect(wave(ide, 'b.q')).toHaveAttribute('data-value', '7');

  await waveform(ide).press('Home');
  await waveform(ide).press('ArrowRight');
  await ide.statusBar.getByRole('button', { name: 'Path to here' }).click();
  await expect(ide.pane('trace')).toContainText('Path to the state');
});

test('of 10,000 cycles and 1,000 signals, only what is in view is drawn', async ({ ide, page }) => {
  const { netlist, witness } = longTrace(1000, 10_000);
  await open(ide, 'shift.bench', netlist);
  await giveFile(page, 'long.aiw', witness, () => ide.command('Replay a witness'));
  await expect(ide.pane('trace')).toContainText('10,000 cycles');
  await waveform(ide).evaluate((element) => element.scrollTo({ top: element.scrollHeight }));
  await expect(wave(ide, 's999')).toHaveAttribute('data-value', witness.split('\n')[3 + 9000]);
  expect(await waveform(ide).locator('*').count()).toBeLessThan(1000);
});
