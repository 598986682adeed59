import { readFileSync } from 'node:fs';
import { expect, test } from './support/test.ts';

const MUTEX = readFileSync('public/examples/mutex.smv', 'utf8');
const GUARD = 'may_enter := rival.phase = idle | turn = id;';

const row = (ide, text) => ide.pane('properties').getByRole('listitem').filter({ hasText: text });
const wave = (ide, name) => ide.pane('trace').locator(`[data-row="${name}"]`);
const lines = (ide) => ide.pane('editor').locator('.view-lines');

async function moveTo(ide, line, column) {
  await lines(ide).click({ position: { x: 2, y: 2 }, force: true });
  await ide.page.keyboard.press('Control+g');
  await ide.page.keyboard.type(`${line}:${column}`);
  await ide.page.keyboard.press('Enter');
}

test('a broken mutual exclusion is opened, its lasso is read by name, and the line is mended', async ({
  ide,
  page,
}) => {
  await ide.showLayout('Debug');
  await ide.openText('mutex.smv', MUTEX.replace(GUARD, 'may_enter := rival.phase = idle;'));
  await ide.pane('properties').getByRole('button', { name: 'Check all' }).click();
  await expect(row(ide, 'no_starvation')).toHaveAttribute('data-verdict', 'fails');
  await expect(row(ide, 'exclusion')).toHaveAttribute('data-verdict', 'holds');

  await row(ide, 'no_starvation').getByRole('button', { name: 'Trace' }).click();
  await expect(ide.pane('trace').getByRole('list', { name: 'Legend' })).toContainText('loop from');
  await expect(wave(ide, 'a.phase')).toHaveAttribute('data-value', 'waiting');
  await expect(wave(ide, 'b.phase')).toHaveAttribute('data-value', 'waiting');
  await expect(wave(ide, 'F a.phase = critical')).toHaveAttribute('data-value', '0');
  await expect(lines(ide)).toContainText('a.phase = waiting');

  await moveTo(ide, MUTEX.slice(0, MUTEX.indexOf(GUARD)).split('\n').length, 3);
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText(GUARD);
  await expect(ide.pane('editor').getByRole('list', { name: 'Problems' })).toBeHidden();
  await ide.pane('properties').getByRole('button', { name: 'Check all' }).click();
  await expect(row(ide, 'no_starvation')).toHaveAttribute('data-verdict', 'holds');
});

test('the editor knows SMV, and a dead end has its path', async ({ ide, page }) => {
  await ide.showLayout('Debug');
  await ide.openText('up.smv', 'MODULE main\nVAR level : 0..3;\nINIT level = 0\nTRANS next(level) = level + 1\n');
  await row(ide, 'level = 3 has no successor').getByRole('button', { name: 'Path' }).click();
  await expect(wave(ide, 'level')).toHaveAttribute('data-value', '3');

  await moveTo(ide, 3, 7);
  await page.keyboard.press('F2');
  await expect(page.locator('input.rename-input')).toBeFocused();
  await page.keyboard.type('height');
  await page.keyboard.press('Enter');
  await expect(lines(ide)).toContainText('next(height) = height + 1');

  await ide.appendToNetlist('INVARSPEC hieght < 4');
  await expect(ide.pane('editor').getByRole('list', { name: 'Problems' })).toContainText("did you mean 'height'?");
});

test('dots, BDD levels and blocks are labelled with variables and their values', async ({ ide }) => {
  await ide.openText('mutex.smv', MUTEX);
  await expect(ide.pane('rings')).toContainText('a dot: turn, a.phase, b.phase');
  await expect(ide.pane('rings').getByText('0cw', { exact: true })).toBeVisible();
  await expect(ide.pane('bdd').locator('[data-level] text').filter({ hasText: '∈ {waiting, critical}' })).toHaveCount(
    2,
  );
  await ide.chooseStrategy('fbf');
  await ide.run();
  const blocks = await ide.showPane('blocks');
  await expect(blocks.locator('text').filter({ hasText: 'phase' })).toHaveText(['a.phase', 'b.phase']);
});
