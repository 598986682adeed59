import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/test.ts';

async function seriousFindings(page, within = 'body') {
  const { violations } = await new AxeBuilder({ page }).include(within).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    );
}

for (const colorScheme of ['light', 'dark']) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    test('no layout has a serious finding', async ({ ide, page }) => {
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await ide.ready();
      expect.soft(await seriousFindings(page), 'Explore').toEqual([]);
      await ide.showLayout('Approximate');
      await ide.chooseStrategy('fbf');
      await ide.run();
      await ide.ready();
      expect.soft(await seriousFindings(page), 'Approximate').toEqual([]);
      await ide.openExample('Token ring with a bug');
      await expect(ide.result).toContainText('fails');
      await ide.ready();
      expect.soft(await seriousFindings(page), 'Debug').toEqual([]);
    });
  });
}

test('no pane has a serious finding', async ({ ide, page }) => {
  await ide.button('Panes').click();
  await expect(page.getByRole('menuitem', { name: 'Rings' }).first()).toBeVisible();
  const ids = await page.locator('[data-pane-item]').evaluateAll((items) => items.map((item) => item.dataset.paneItem));
  await page.keyboard.press('Escape');
  for (const id of ids) {
    await ide.showPane(id);
    await ide.ready();
    expect.soft(await seriousFindings(page, `[data-pane="${id}"]`), id).toEqual([]);
  }
});

test('no form or dialog has a serious finding', async ({ ide, page }) => {
  const openers = [
    () => ide.button('Options').click(),
    () => ide.button('Limits').click(),
    () => ide.button('All commands').click(),
    ...['Recent workspaces', 'Share as a link', 'Shortcuts and terms'].map((title) => () => ide.command(title)),
  ];
  for (const open of openers) {
    await open();
    await expect(page.getByRole('dialog')).toBeVisible();
    expect.soft(await seriousFindings(page, '[role=dialog]')).toEqual([]);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
});

test('an example is opened, stepped, run and looked through from the keyboard alone', async ({ ide, page }) => {
  const { keyboard } = page;
  await keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('combobox', { name: 'Command' })).toBeFocused();
  await keyboard.type('example decade');
  await keyboard.press('Enter');
  await expect(ide.result).toContainText('10 of 16');
  await keyboard.press('F10');
  await expect(ide.result).toContainText('At least 1 of 16');
  await keyboard.press('ControlOrMeta+Enter');
  await expect(ide.result).toContainText('10 of 16 states are reachable (exact');
  await keyboard.press('{');
  await keyboard.press(']');
  await expect(ide.bar).toContainText('step 1 of 9');

  const visited = new Set();
  for (let presses = 0; presses < 6; presses++) {
    await keyboard.press('F6');
    visited.add(await page.evaluate(() => document.activeElement.dataset.pane ?? document.activeElement.tagName));
  }
  expect(visited).toEqual(new Set(['HEADER', 'editor', 'rings', 'bdd', 'steps', 'FOOTER']));
});
