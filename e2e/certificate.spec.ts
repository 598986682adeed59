import { readCircuit } from '../src/circuit/load.ts';
import { range } from '../src/support/numbers.ts';
import { isInductive } from '../src/testing/checking.ts';
import { multiplierBench } from '../src/testing/netlists.ts';
import { downloaded, expect, test } from './support/test.ts';

const BITS = 24;

test('auto proves what bfs cannot finish, and the certificate is an inductive model', async ({ ide, page }) => {
  const factor = range(BITS).map((bit) => `old_a${bit}`);
  const netlist = `${multiplierBench(BITS)}was_zero = NOR(${factor.join(', ')})\nwrong = AND(was_zero, product${BITS - 1})\n`;
  await ide.showLayout('Debug');
  await ide.openText('multiplier.bench', netlist);
  await ide.stop();
  await ide.setLimits({ 'Time limit': 2 });
  await ide.chooseStrategy('bfs', {}, 'Check');
  const pane = ide.pane('properties');
  await pane.getByRole('combobox', { name: 'New property' }).fill('!wrong');
  await pane.getByRole('button', { name: 'Add' }).click();
  const property = pane.getByRole('listitem').filter({ hasText: '!wrong' });
  await ide.run();
  await expect(property).toHaveAttribute('data-verdict', 'unknown');

  await ide.setLimits({ 'Time limit': 60 });
  await ide.chooseStrategy('auto');
  await ide.run();
  await expect(property).toHaveAttribute('data-verdict', 'holds');
  await expect(property).toContainText(/pdr|induction/);

  await property.getByRole('button', { name: 'More on' }).click();
  const { name, bytes } = await downloaded(page, () => page.getByRole('menuitem', { name: 'certificate' }).click());
  const certificate = readCircuit(name, bytes);
  expect([certificate.inputs.length, certificate.latches.length, certificate.bad.length]).toEqual([
    2 * BITS,
    5 * BITS,
    1,
  ]);
  expect(isInductive(certificate)).toBe(true);
});
