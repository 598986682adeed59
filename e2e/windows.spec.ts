import { queuesBench } from '../src/testing/hard-machines.ts';
import { downloaded, expect, test } from './support/test.ts';

test.beforeEach(async ({ ide }) => {
  await ide.openText('queues.bench', queuesBench(2));
  await ide.ended();
});

test('pobdd runs on two workers, and two of its windows open with different orders', async ({ ide }) => {
  await ide.chooseStrategy('pobdd', { split: 'head0, head1' });
  await ide.setLimits({ Workers: 2 });
  await ide.run();
  await expect(ide.result).toContainText('64 of 1,024 states');
  const pane = await ide.showPane('windows');

  const orderOf = async (window) => {
    await pane.getByRole('button', { name: window }).click();
    await pane.getByRole('button', { name: 'Open BDD' }).click();
    const bdd = ide.pane('bdd');
    await expect(bdd.getByRole('combobox', { name: 'Set or function' }).locator(':checked')).toContainText(window);
    await ide.ready();
    await expect(bdd.locator('[data-level]')).toHaveCount(10);
    return (await bdd.locator('[data-level]').evaluateAll((levels) => levels.map((level) => level.ariaLabel))).join();
  };
  const first = await orderOf('window 1');
  await expect(pane).toContainText('head0 = 0, head1 = 0; on worker 1');
  await expect.poll(() => orderOf('window 2')).not.toBe(first);
  await expect(pane).toContainText('head0 = 0, head1 = 1; on worker 2');

  await pane.getByRole('radio', { name: 'Orders' }).click();
  const column = (window) => pane.locator(`[data-order-of="${window}"] text`).allTextContents();
  expect((await column('window 1')).slice(1)).not.toEqual((await column('window 2')).slice(1));
  await pane.getByRole('radio', { name: 'Traffic' }).click();
  await expect(pane.locator('title', { hasText: /From window 1 to window 3: \d+ states/ })).toHaveCount(1);
  await pane.getByRole('radio', { name: 'Workers' }).click();
  await expect(pane.getByText('% busy')).toHaveCount(2);
});

test('an empty pane starts a run, whose split variables can then be chosen', async ({ ide, page }) => {
  const pane = await ide.showPane('windows');
  await pane.getByRole('button', { name: 'Run pobdd' }).click();
  await expect(pane).toContainText('4 windows');

  await pane.getByRole('button', { name: 'Split…' }).click();
  const picker = page.getByRole('dialog', { name: 'Split variables' });
  await picker.getByRole('checkbox', { name: 'shift3' }).check();
  await picker.getByRole('button', { name: 'Run with 8 windows' }).click();
  await expect(pane).toContainText('8 windows');
  await expect(pane.getByRole('button', { name: 'Split on shift3' })).toHaveCount(4);

  await pane.getByRole('button', { name: 'Export' }).click();
  const saved = await downloaded(page, () => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(saved.text).toContain('window 8');
});
