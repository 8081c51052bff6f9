import AxeBuilder from '@axe-core/playwright';
import { expect, test as base } from '@playwright/test';
import type { BrowserContext, Page } from '@playwright/test';
import { serveSite } from '../scripts/staticSite.js';

/** The IDE in one tab, worked as a person would work it. */
export class Ide {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.locator('.monaco-editor .view-lines');
  }

  get status() {
    return this.page.getByRole('status', { name: 'Run' });
  }

  get output() {
    return this.page.getByRole('region', { name: 'Output' });
  }

  get console() {
    return this.page.getByRole('log', { name: 'Console lines' });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name });
  }

  async open(url: string) {
    await this.page.goto(url);
    await expect(this.editor).not.toBeEmpty();
    return this;
  }

  /** Replaces the open file's text through the clipboard. */
  async paste(text: string) {
    await this.page.bringToFront();
    await this.editor.click({ position: { x: 5, y: 5 } });
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('ControlOrMeta+V');
    await expect(this.editor).toContainText(text.trimEnd().split('\n').at(-1)!.trim());
  }

  async typeAtTop(text: string) {
    await this.editor.click({ position: { x: 5, y: 5 } });
    await this.page.keyboard.press('ControlOrMeta+Home');
    await this.page.keyboard.type(text);
  }

  async run(verdict: string | RegExp = 'Ended normally') {
    await this.button(/^Run( \S+\.\w+)?$/).click();
    await expect(this.status).toContainText(verdict);
  }

  async choose(menu: string | RegExp, item: string) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Returns the path of the file that the action downloads. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = test.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async upload(action: () => Promise<unknown>, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(files);
  }

  /** Opens a file that the last run wrote, by its link above the output. */
  openWritten(name: string) {
    return this.page.getByRole('group', { name: 'Written files' }).getByRole('button', { name }).click();
  }

  async shareLink() {
    await this.button('Share').click();
    const link = await this.page.getByRole('textbox', { name: 'Link' }).inputValue();
    await this.button('Close').click();
    return link;
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }
}

/** Gathers what no test may leave behind: an uncaught error, a breach of the policy, or a request to another site. */
async function watch(context: BrowserContext, faults: string[]) {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  context.on('request', (request) => /^http(?!:\/\/127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()));
}

interface Fixtures {
  site: Awaited<ReturnType<typeof serveSite>>;
  faults: string[];
  /** A first visit. */
  ide: Ide;
  /** Opens an address in a browser profile that has never seen Greenbar. */
  stranger: (url: string) => Promise<Ide>;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = await serveSite();
    await use(site);
    site.close();
  },
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      await watch(context, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  ide: async ({ page, site }, use) => use(await new Ide(page).open(site.url)),
  async stranger({ browser, faults }, use) {
    const context = await browser.newContext();
    await watch(context, faults);
    await use(async (url) => new Ide(await context.newPage()).open(url));
    await context.close();
  },
});

/** Statements as cards. One that starts with a blank has no label. */
export const cards = (...statements: string[]) =>
  statements
    .map(
      (statement) => `${statement.replace(/^(\S*) +(\S+) */, (_, name, op) => `${name.padEnd(8)} ${op.padEnd(5)} `)}\n`,
    )
    .join('');

export const assistProgram = (...statements: string[]) =>
  cards('MAIN CSECT', ' USING MAIN,15', ...statements, ' END MAIN');

export { expect };
