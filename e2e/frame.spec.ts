import { readFileSync } from 'node:fs';
import { hasShared, sharedPath } from '../src/testing/shared.ts';
import { counter, register } from './support/circuits.ts';
import { expect, test } from './support/test.ts';

test('the page opens isolated, on an example that has run', async ({ ide, page }) => {
  await expect(ide.result).toHaveText(/^20 of 32 states are reachable \(exact, \d+ steps, [\d.]+ m?s\)$/);
  for (const id of ['editor', 'rings', 'bdd']) await expect(ide.pane(id)).toBeVisible();
  await expect(ide.pane('editor')).toContainText('INPUT(push)');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});

test('an edit runs again, and a mistake leaves the last result on screen as stale', async ({ ide }) => {
  await ide.openText('count.bench', counter(3));
  await expect(ide.result).toContainText('8 of 8 states');
  await ide.appendToNetlist('late = DFF(q[9])');
  await expect(ide.button('1 error')).toBeVisible();
  await expect(ide.bar.getByText('stale')).toBeVisible();
  await expect(ide.result).toContainText('8 of 8 states');
  await ide.appendToNetlist('\nq[9] = BUF(c0)\nOUTPUT(late)');
  await expect(ide.result).toContainText('16 of 16 states');
  await expect(ide.bar.getByText('stale')).toBeHidden();
});

test('a file that cannot be read is refused with its place and cause', async ({ ide }) => {
  await ide.openText('typo.bench', 'INPUT(a)\nOUTPUT(q)\nq = DFF(b)\n');
  await expect(ide.result).toContainText(/typo\.bench:3:9: error: .*'b'/);
});

test('Step, the timeline, Resume', async ({ ide, page }) => {
  await ide.openText('count.bench', counter(4));
  await ide.ended();
  for (const states of [1, 2, 3]) {
    await ide.button('Step').click();
    await expect(ide.result).toContainText(`At least ${states} of 16`);
  }
  await ide.scrubTo(1);
  await expect(ide.bar).toContainText('step 1 of 2');
  await page.keyboard.press('[');
  await expect(ide.bar).toContainText('step 0 of 2');
  await ide.button('Resume').click();
  await expect(ide.result).toContainText('16 of 16 states are reachable (exact, 15 steps');
  await expect(ide.bar).toContainText('step 15 of 15');
});

test('an endless run pauses and stops with a true bound, and the next run works', async ({ ide }) => {
  await ide.openText('endless.bench', counter(40));
  await expect(ide.result).toContainText(/At least [\d,]{3,} of/);
  await ide.button('Pause').click();
  await expect(ide.bar).toHaveAttribute('data-status', 'paused');
  await ide.button('Stop').click();
  await ide.ended();
  await expect(ide.bar.getByText('stopped')).toBeVisible();
  await expect(ide.result).toContainText('under-approximation');
  await ide.setLimits({ 'Step limit': 5 });
  await ide.run();
  await expect(ide.result).toContainText('At least 6 of');
  await expect(ide.bar.getByText('step limit')).toBeVisible();
});

test('options come from the table, are checked as typed, and name the run', async ({ ide, page }) => {
  await ide.chooseStrategy('bfs', { reorder: 'none' });
  await ide.button('Options').click();
  await page.getByLabel('cluster-size').fill('-4');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('it takes a whole number from 1');
  await page.keyboard.press('Escape');
  await ide.run();
  await expect(ide.button('Runs')).toHaveText('bfs reorder=none');
  await ide.button('Runs').click();
  await page.getByRole('menuitemcheckbox').last().click();
  await expect(ide.button('Runs')).toHaveText('bfs');
});

test('a saved order is read into its option, and the next run starts from it', async ({ ide, page }) => {
  await ide.button('Options').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByLabel('Read order from a file').click(),
  ]);
  await chooser.setFiles({
    name: 'queue.order',
    mimeType: 'text/plain',
    buffer: Buffer.from('# ringside order 1\nfull\nhead[7]\n'),
  });
  await expect(page.getByLabel('order', { exact: true })).toHaveValue(/full\nhead/);
  await ide.button('Options').click();
  await ide.start();
  await expect(ide.result).toContainText("line 3 of the order names 'head[7]'");
});

test('the bar keeps to one line with options and limits set', async ({ ide }) => {
  const before = await ide.bar.boundingBox();
  await ide.chooseStrategy('bfs', { reorder: 'none' });
  await ide.setLimits({ 'Step limit': 5 });
  expect(await ide.bar.boundingBox()).toEqual(before);
  await expect(ide.button('More')).toBeInViewport({ ratio: 1 });
});

test('a large count is short, with all digits on hover', async ({ ide, page }) => {
  await ide.openText('wide.bench', register(100));
  await expect(ide.result).toContainText('1.27 × 10³⁰ of 1.27 × 10³⁰');
  await ide.ended();
  await ide.result.hover();
  await expect(page.getByRole('tooltip')).toContainText('1,267,650,600,228,229,401,496,703,205,376');
});

test('panes close and come back, and layouts bring their own', async ({ ide, page }) => {
  await page.getByRole('button', { name: 'Close Rings' }).click();
  await expect(ide.pane('rings')).toBeHidden();
  await ide.showPane('rings');
  await ide.showLayout('Debug');
  await expect(ide.pane('trace')).toBeVisible();
  await ide.showLayout('Approximate');
  await expect(ide.pane('bounds')).toBeVisible();
  await expect(ide.pane('trace')).toBeHidden();
  await page.getByRole('tab', { name: 'Steps' }).click();
  await ide.saved();
  await page.reload();
  await expect(ide.pane('steps')).toBeVisible();
  await expect(ide.pane('blocks')).toBeVisible();
});

test('a pane is docked elsewhere by dragging or by its menu, and stays there', async ({ ide, page }) => {
  const tabsWith = (title) => page.getByRole('tablist').filter({ hasText: title }).getByRole('tab');
  await page.getByRole('tab', { name: 'Image' }).dragTo(ide.pane('bdd'));
  await expect(tabsWith('BDD')).toHaveText(['BDD', 'Image']);
  await page.getByRole('button', { name: 'Arrange Rings' }).press('Enter');
  await page.getByRole('menuitem', { name: 'Move in with Steps' }).press('Enter');
  await expect(tabsWith('Steps')).toHaveText(['Steps', 'Rings']);
  await page.getByRole('button', { name: 'Maximise Rings' }).click();
  await expect(ide.pane('editor')).toBeHidden();
  await ide.showPane('editor');
  await ide.saved();
  await page.reload();
  await expect(tabsWith('BDD')).toHaveText(['BDD', 'Image']);
  await expect(tabsWith('Steps')).toHaveText(['Steps', 'Rings']);
});

test('dropped files open together, and the one that names the others is read', async ({ ide, page }) => {
  const { files } = JSON.parse(readFileSync('src/ui/workspace/fixtures/version-1.ringside', 'utf8'));
  const dataTransfer = await page.evaluateHandle((dropped) => {
    const data = new DataTransfer();
    for (const { name, text } of dropped) data.items.add(new File([text], name));
    return data;
  }, files);
  await ide.pane('rings').dispatchEvent('dragover', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await ide.pane('rings').dispatchEvent('drop', { dataTransfer });
  await expect(ide.result).toContainText('4 of 4 states');
  await expect(ide.statusBar).toContainText('top.blif');
});

test('a crashed worker is replaced, and the work is intact', async ({ ide, page, faults }) => {
  await ide.openText('endless.bench', counter(40));
  await ide.ready();
  await ide.button('Pause').click();
  await expect(ide.bar).toHaveAttribute('data-status', 'paused');
  const crash = () =>
    void setTimeout(() => {
      throw new Error('a test crashed this worker');
    });
  await Promise.allSettled(
    page
      .workers()
      .filter((worker) => worker.url().includes('/engine-'))
      .map((worker) => worker.evaluate(crash)),
  );
  await expect(ide.bar.getByText('worker lost')).toBeVisible();
  await expect(ide.result).toContainText('At least');
  await ide.setLimits({ 'Step limit': 5 });
  await ide.run();
  await expect(ide.result).toContainText('At least 6 of');
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes('a test crashed')));
});

test.describe('reference circuits', () => {
  test.skip(!hasShared, 'they are not beside the checkout');
  const iscas = (name) => sharedPath('circuits/iscas', `${name}.bench`);

  test('give their counts, also after a run on s38417 was stopped', async ({ ide }) => {
    await ide.openFiles(iscas('s27'));
    await expect(ide.result).toContainText('6 of 8 states are reachable (exact');
    await ide.openFiles(iscas('s38417'));
    await expect(ide.bar).toHaveAttribute('data-status', 'running');
    await ide.button('Stop').click();
    await ide.ended();
    await ide.openFiles(iscas('s298'));
    await expect(ide.result).toContainText('218 of 16,384 states are reachable (exact, 18 steps');
    await ide.openFiles(iscas('s382'));
    await expect(ide.result).toContainText('8,865 of 2,097,152 states are reachable (exact, 150 steps');
  });
});
