import { writeFileSync } from 'node:fs';
import { counter } from './support/circuits.ts';
import { Ide } from './support/ide.ts';
import { plainHost, ringsideServe } from './support/servers.ts';
import { expect, test } from './support/test.ts';

test.describe('with service workers', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the site works under a sub-path of a plain host, and then without it', async ({ page }) => {
    const host = await plainHost();
    const ide = new Ide(page);
    try {
      await ide.visit(host.url);
      await expect(ide.result).toContainText('20 of 32');
      await expect(page.locator('html')).toHaveAttribute('data-offline');
    } finally {
      await host.close();
    }
    await page.reload();
    await expect(ide.result).toContainText('20 of 32');
    await ide.openExample('Decade counter');
    await expect(ide.result).toContainText('10 of 16');
    await expect(await ide.showPane('schematic')).toContainText('tick');
    await page.goto(`${host.url}?lesson=rings`);
    await expect(ide.pane('lesson').getByRole('button', { name: 'Next' })).toBeVisible();
  });

  test('ringside serve opens its file, keeps edits through a reload, and follows the disk', async ({ page }, info) => {
    const path = info.outputPath('count.bench');
    writeFileSync(path, counter(3));
    const server = await ringsideServe(path);
    try {
      const ide = new Ide(page);
      await ide.visit(server.url);
      await expect(ide.result).toContainText('8 of 8 states are reachable (exact');
      await ide.appendToNetlist('OUTPUT(late)\nlate = DFF(c0)');
      await ide.saved();
      await page.reload();
      await expect(ide.result).toContainText('16 of 16');
      writeFileSync(path, counter(5));
      await page.reload();
      await expect(ide.result).toContainText('32 of 32');
    } finally {
      await server.close();
    }
  });
});

test('where isolation cannot be had, the page runs all the same and says what is off', async ({ page }) => {
  const host = await plainHost();
  try {
    // As over plain HTTP.
    await page.addInitScript(() => {
      for (const name of ['serviceWorker', 'locks', 'clipboard']) delete Navigator.prototype[name];
      delete Crypto.prototype.randomUUID;
    });
    const ide = new Ide(page);
    await ide.visit(host.url);
    await expect(ide.result).toContainText('20 of 32');
    await ide.statusBar.getByRole('button', { name: 'One worker' }).click();
    await expect(page.getByRole('dialog')).toContainText('did not let the service worker start');
    await ide.openExample('FIFO as shift register');
    await expect(ide.result).toContainText('2,048 of');
    await ide.openExample('Token ring with a bug');
    await ide.chooseStrategy('auto');
    await ide.run();
    await expect(ide.result).toContainText('fails');
    await expect(ide.pane('trace')).toContainText('clash');
  } finally {
    await host.close();
  }
});

test('the notices cover the page, its workers and its fonts', async ({ request }) => {
  const notices = await (await request.get('third-party-notices.txt')).text();
  for (const name of ['react-dom', 'monaco-editor', 'elkjs', '@yowasp/yosys', '@fontsource-variable/inter'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('Permission is hereby granted');
});
