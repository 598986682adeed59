import { arbiterBench } from '../src/testing/netlists.ts';
import { expect, test } from './support/test.ts';

const DISJOINT = { blocks: 'token0 grant0; token1 grant1' };

test('an arbiter that disjoint blocks cannot prove is explained, repaired and proved', async ({ ide }) => {
  await ide.openText('arbiter.bench', arbiterBench(2));
  await ide.ended();
  const properties = await ide.showPane('properties');
  await properties.getByRole('combobox', { name: 'New property' }).fill('!clash');
  await ide.page.keyboard.press('Enter');
  await ide.chooseStrategy('fbf', DISJOINT, 'Check');
  await ide.run();
  await expect(ide.result).toContainText('unknown');

  const explain = await ide.showPane('explain');
  await explain.getByRole('button', { name: 'Explain a bad state' }).click();
  await expect(explain).toContainText('grant0 and grant1 share no block');
  await ide.ready();
  await explain.getByRole('button', { name: 'Apply' }).first().click();
  await expect(ide.result).toContainText('holds');

  await explain.getByRole('button', { name: 'Undo' }).click();
  await expect(ide.result).toContainText('unknown');
});

test('a typed state is explained, and tightening ends at the exact set', async ({ ide }) => {
  await ide.openText('arbiter.bench', arbiterBench(2));
  await ide.ended();
  await ide.chooseStrategy('fbf', DISJOINT);
  await ide.run();
  await expect(ide.result).toContainText('At most 16 of 16');

  const explain = await ide.showPane('explain');
  await explain.getByRole('textbox').fill('0110');
  await explain.getByRole('button', { name: 'Explain', exact: true }).click();
  await expect(explain).toContainText('A path of 1 cycle leads to it');

  await explain.getByRole('button', { name: 'Tighten for 30 s' }).click();
  await expect(explain).toContainText('the set is exact');
  await expect(ide.result).toContainText('At most 4 of 16');
});
