import { expect as baseExpect, type FileChooser, type Locator, type Page } from '@playwright/test';

/** The benchmark uses this class too, where the test runner's settings do not apply. */
const expect = baseExpect.configure({ timeout: 60_000 });

/** The IDE as a user works it. */
export class Ide {
  /** The one sentence on the current run. */
  readonly result: Locator;
  readonly timeline: Locator;
  readonly statusBar: Locator;
  readonly notices: Locator;
  /** Carries the current run's `data-run` and `data-status`, and the `data-workspace` that it belongs to. */
  readonly bar: Locator;

  constructor(readonly page: Page) {
    this.bar = page.locator('header[data-workspace]');
    this.result = page.getByTestId('result');
    this.timeline = page.getByRole('slider', { name: 'Timeline' });
    this.statusBar = page.getByRole('contentinfo');
    this.notices = page.getByRole('region', { name: 'Notices' });
  }

  /** Loads the page and waits for its first run to end. */
  async visit(url = './'): Promise<void> {
    await this.page.goto(url);
    await this.ended();
  }

  /** Opening starts a `bfs` run, which this does not wait for. */
  openText(name: string, text: string | Buffer): Promise<void> {
    return this.openAll({ [name]: text });
  }

  /** By path, since contents are decoded on the page's main thread, where a large file would count as a long task. */
  openFiles(...paths: string[]): Promise<void> {
    return this.inNewWorkspace(async () => (await this.fileChooser()).setFiles(paths));
  }

  openAll(contents: Record<string, string | Buffer>): Promise<void> {
    return this.inNewWorkspace(() => this.chooseFiles(contents));
  }

  /** Hands files to Open, whatever comes of it. */
  async chooseFiles(contents: Record<string, string | Buffer>): Promise<void> {
    const files = Object.entries(contents).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    }));
    await (await this.fileChooser()).setFiles(files);
  }

  async appendToNetlist(text: string): Promise<void> {
    await this.pane('editor')
      .locator('.view-lines')
      .click({ position: { x: 2, y: 2 }, force: true });
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.press('ArrowRight');
    await this.page.keyboard.insertText(text);
  }

  /** Waits until the panes in front have their code and their answers. */
  async ready(): Promise<void> {
    await expect(this.page.locator('[data-pane] [data-loading]:visible')).toHaveCount(0);
    await expect(this.page.locator('[data-pane]').getByRole('img', { name: 'Working' })).toHaveCount(0);
  }

  saved(): Promise<void> {
    return expect(this.statusBar.locator('[data-save]')).toHaveAttribute('data-save', 'saved');
  }

  openExample(title: string): Promise<void> {
    return this.inNewWorkspace(() => this.menu('Examples', title));
  }

  async chooseStrategy(
    id: string,
    options: Record<string, string | number | boolean> = {},
    verb?: 'Reach' | 'Check',
  ): Promise<void> {
    if (verb) await this.bar.getByRole('radio', { name: verb }).click();
    await this.bar.getByRole('combobox', { name: 'Strategy' }).selectOption(id);
    if (Object.keys(options).length > 0) await this.fillForm('Options', options);
  }

  /** By label: "Time limit", "Step limit", "Memory limit", "Workers" and "Seed". */
  setLimits(values: Record<string, string | number>): Promise<void> {
    return this.fillForm('Limits', values);
  }

  /** Stops what is running, starts a run, and waits until it is the current one. */
  async start(): Promise<void> {
    if (await this.button('Stop').isEnabled()) await this.stop();
    const before = await this.bar.getAttribute('data-run');
    await this.button('Run').click();
    await expect(this.bar).not.toHaveAttribute('data-run', before ?? '');
  }

  async run(): Promise<void> {
    await this.start();
    await this.ended();
  }

  async stop(): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+.');
    await expect(this.button('Stop')).toBeDisabled();
  }

  ended(timeout?: number): Promise<void> {
    return expect(this.bar).toHaveAttribute('data-status', 'ended', { timeout });
  }

  scrubTo(step: number): Promise<void> {
    return this.timeline.fill(String(step));
  }

  pane(id: string): Locator {
    return this.page.locator(`[data-pane="${id}"]`);
  }

  async showPane(id: string): Promise<Locator> {
    await this.button('Panes').click();
    await this.page.locator(`[data-pane-item="${id}"]`).click();
    await expect(this.pane(id)).toBeVisible();
    return this.pane(id);
  }

  showLayout(title: 'Explore' | 'Approximate' | 'Debug'): Promise<void> {
    return this.bar.getByRole('radio', { name: title }).click();
  }

  /** Runs a command of the palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.getByRole('combobox', { name: 'Command' }).fill(title);
    await this.page.getByRole('option', { name: title }).first().click();
  }

  /** One of the bar's. */
  button(name: string): Locator {
    return this.bar.getByRole('button', { name, exact: true });
  }

  async menu(name: string, item: string): Promise<void> {
    await this.button(name).click();
    await this.page.getByRole('menuitem', { name: item }).first().click();
  }

  private async fileChooser(): Promise<FileChooser> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button('Open').click()]);
    return chooser;
  }

  private async fillForm(name: string, values: Record<string, string | number | boolean>): Promise<void> {
    await this.button(name).click();
    const form = this.page.getByRole('dialog', { name });
    for (const [label, value] of Object.entries(values)) {
      const field = form.getByLabel(label, { exact: true });
      if (typeof value === 'boolean') await field.setChecked(value);
      else if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption(String(value));
      else await field.fill(String(value));
    }
    await this.button(name).click();
    await expect(form).toBeHidden();
  }

  private async inNewWorkspace(open: () => Promise<void>): Promise<void> {
    const before = await this.bar.getAttribute('data-workspace');
    await open();
    await expect(this.bar).not.toHaveAttribute('data-workspace', before ?? '');
    await expect(this.bar).toHaveAttribute('data-reading', 'false');
  }
}
