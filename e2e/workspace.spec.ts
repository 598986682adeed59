import { readFileSync } from 'node:fs';
import { counter } from './support/circuits.ts';
import { Ide } from './support/ide.ts';
import { downloaded, expect, test, watchForFaults } from './support/test.ts';

const fixture = (name) => readFileSync(`src/ui/workspace/fixtures/${name}`, 'utf8');
const FIXTURE_RESULT = 'At least 3 of 4 states';
/** One more latch, which doubles the states of the example. */
const spare = (name) => `INPUT(${name})\nOUTPUT(${name}_q)\n${name}_q = DFF(${name})\n`;
const savedFile = async (ide) =>
  JSON.parse((await downloaded(ide.page, () => ide.page.keyboard.press('ControlOrMeta+s'))).text);

test('a reload keeps the files, options, limits, properties and layout', async ({ ide, page }) => {
  await ide.openText('work.ringside', fixture('version-1.ringside'));
  await expect(ide.result).toContainText(FIXTURE_RESULT);
  await ide.chooseStrategy('bfs', { reorder: 'window' });
  await ide.showPane('editor');
  await ide.appendToNetlist('# a remark');
  const before = await savedFile(ide);
  expect(before.files[1].text).toContain('# a remark');
  expect(before).toMatchObject({
    options: { bfs: { reorder: 'window' } },
    properties: [{ text: '!c' }, { text: 'AG EF c' }],
  });
  await page.reload();
  await expect(ide.result).toContainText(FIXTURE_RESULT);
  // The edit's own run may end before the first file is saved, or after.
  expect(await savedFile(ide)).toEqual({ ...before, runs: expect.anything() });
});

test('the work outlives a tab that ends without warning', async ({ ide, page, context }) => {
  await ide.appendToNetlist(spare('a'));
  await ide.saved();
  await page.close({ runBeforeUnload: false });
  const next = new Ide(await context.newPage());
  await next.visit();
  await expect(next.result).toContainText('40 of 64');
});

test('two tabs each keep their own edits', async ({ ide, context }) => {
  await ide.appendToNetlist(spare('a'));
  await ide.saved();
  const other = new Ide(await context.newPage());
  await other.visit();
  await expect(other.result).toContainText('40 of 64');
  await other.appendToNetlist(spare('b'));
  await other.saved();
  await ide.page.reload();
  await expect(ide.result).toContainText('40 of 64');
  await other.page.reload();
  await expect(other.result).toContainText('80 of 128');
});

test('an example or a link leaves edited work under the recent workspaces', async ({ ide, page }) => {
  await ide.appendToNetlist(spare('a'));
  await ide.openExample('Decade counter');
  await expect(ide.result).toContainText('10 of 16');
  await ide.notices.getByRole('button', { name: 'Go back' }).click();
  await expect(ide.result).toContainText('40 of 64');

  await page.goto(`./${fixture('version-1.link').trim()}`);
  await expect(ide.result).toContainText(FIXTURE_RESULT);
  await ide.saved();
  await page.reload();
  await ide.ended();
  await ide.command('Recent workspaces');
  await page.getByRole('row', { name: 'queue.bench edited' }).getByRole('button', { name: 'Open' }).click();
  await expect(ide.result).toContainText('40 of 64');
});

test('a share link opens the same result in a clean profile', async ({ ide, page, browser, faults }) => {
  await ide.openText('count.bench', counter(5));
  await ide.setLimits({ 'Step limit': 11 });
  await ide.showLayout('Approximate');
  await ide.command('Share as a link');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();

  const clean = await browser.newContext();
  watchForFaults(clean, faults);
  const other = new Ide(await clean.newPage());
  await other.visit(link);
  await expect(other.result).toContainText('At least 12 of 32');
  await expect(other.pane('bounds')).toBeVisible();
  expect(other.page.url()).not.toContain('#');
  await clean.close();
});

test('a damaged or newer link or file is refused, and nothing is lost', async ({ ide, page }) => {
  await ide.appendToNetlist(spare('a'));
  await page.goto(`./${fixture('version-1.link').slice(0, 200)}`);
  await expect(ide.notices).toContainText('This link is damaged');
  await ide.chooseFiles({ 'next.ringside': fixture('version-1.ringside').replace('"version": 1', '"version": 99') });
  await expect(ide.notices).toContainText('next.ringside was made by a newer Ringside');
  await ide.chooseFiles({ 'cut.ringside': fixture('version-1.ringside').slice(0, 300) });
  await expect(ide.notices).toContainText('cut.ringside is damaged');
  await expect(ide.result).toContainText('40 of 64');
});

test('an autosave of version 1 opens', async ({ page }) => {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto('./blank');
  await page.evaluate(
    async ({ database, version, stores }) => {
      const request = indexedDB.open(database, version);
      request.onupgradeneeded = () => {
        for (const [name, records] of Object.entries(stores)) {
          const store = request.result.createObjectStore(name);
          for (const [key, value] of Object.entries(records)) store.put(value, key);
        }
      };
      await new Promise((resolve) => request.addEventListener('success', resolve));
    },
    JSON.parse(fixture('version-1.autosave.json')),
  );
  const ide = new Ide(page);
  await ide.visit();
  await expect(ide.result).toContainText(FIXTURE_RESULT);
});

for (const [method, error, message] of [
  ['IDBObjectStore.put', 'QuotaExceededError', 'storage is full'],
  ['IDBFactory.open', 'SecurityError', 'denies Ringside its storage'],
]) {
  test(`a store that answers ${error} is reported, and the work lasts as long as the page`, async ({ page }) => {
    await page.addInitScript(
      ([[type, name], error]) => {
        window[type].prototype[name] = () => {
          throw new DOMException('refused', error);
        };
      },
      [method.split('.'), error],
    );
    const ide = new Ide(page);
    await ide.visit();
    await expect(ide.notices).toContainText(message);
    await expect(ide.statusBar).toContainText('Not saved');
    await ide.appendToNetlist(spare('a'));
    await ide.openExample('Decade counter');
    await ide.notices.getByRole('button', { name: 'Go back' }).click();
    await expect(ide.result).toContainText('40 of 64');
  });
}
