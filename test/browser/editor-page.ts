import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchBrowser(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM || candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error('Put chromium on PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}

/** Waits for a glass in `place` to show this text. */
export function reads(place: Page | Locator, hasText: string | RegExp): Promise<void> {
  return place.locator('svg > title', { hasText }).waitFor({ state: 'attached' });
}

/** The Node-RED editor in a browser tab. */
export class EditorPage {
  /** Script errors, and requests that failed or tried to leave the server. */
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {}

  static async open(browser: Browser, url: string): Promise<EditorPage> {
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    const editor = new EditorPage(page);
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => editor.errors.push(error.message));
    page.on('console', (message) => {
      // Node-RED catches what a node's own handlers throw, and only logs it.
      const isCaught = /^(onedit|Validation error|Definition error)/.test(message.text());
      if (isCaught || message.type() === 'error') editor.errors.push(message.text());
    });
    await page.route(
      (address) => address.origin !== url,
      (route) => route.abort(),
    );
    await page.goto(url);
    await page.locator('.red-ui-flow-node').first().waitFor();
    await page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
    return editor;
  }

  async edit(id: string): Promise<void> {
    await this.page.evaluate(`RED.editor.edit(RED.nodes.node('${id}'))`);
    await this.page.locator('.vfd-row').first().waitFor();
    // The tray takes the focus once it has slid in.
    await this.page.locator('.red-ui-tray :focus').waitFor();
  }

  async showTab(label: string): Promise<void> {
    // Node-RED takes a second click on its tabs within 400 ms for a double click.
    await this.page.waitForTimeout(450);
    await this.page.locator('.vfd-tabs a', { hasText: label }).click();
  }

  row(setting: string): Locator {
    return this.page.locator(`.vfd-row[data-setting="${setting}"]`);
  }

  /** A running display in the sidebar. */
  card(id: string): Locator {
    return this.page.locator(`.vfd-card[data-display="${id}"]`);
  }

  async tryText(id: string, text: string): Promise<void> {
    await this.card(id).getByLabel('Try a text').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Presses a wizard's button once it asks this. */
  async answer(question: string, name: string): Promise<void> {
    const wizard = this.page.locator('.vfd-wizard');
    await wizard.getByText(question).waitFor();
    await wizard.getByRole('button', { name, exact: true }).click();
  }

  async close(button: 'ok' | 'cancel' = 'ok'): Promise<void> {
    await this.page.click(`#node-dialog-${button}`);
    await this.page.locator('.red-ui-tray').waitFor({ state: 'detached' });
    await this.page.locator('#red-ui-editor-shade').waitFor({ state: 'hidden' });
  }

  async deploy(): Promise<void> {
    const deployed = this.page.waitForResponse((response) => response.url().endsWith('/flows'));
    await this.page.evaluate(`RED.actions.invoke('core:deploy-flows', true)`);
    assert.equal((await deployed).status(), 200);
  }

  /** Saves a screenshot when SCREENSHOTS names a folder. */
  async photograph(name: string, selector?: string): Promise<void> {
    if (!process.env.SCREENSHOTS) return;
    await this.page.mouse.move(0, 0);
    await this.page.addStyleTag({ content: '#red-ui-notifications { display: none }' });
    await this.page.waitForTimeout(600);
    const path = join(process.env.SCREENSHOTS, `${name}.png`);
    await (selector ? this.page.locator(selector).last() : this.page).screenshot({ path });
  }

  async photographTabs(name: string): Promise<void> {
    if (!process.env.SCREENSHOTS) return;
    await this.photograph(`form-${name}-0`, '.red-ui-tray');
    const labels = await this.page.locator('.vfd-tabs a').allInnerTexts();
    for (const label of labels.slice(1)) {
      await this.showTab(label);
      await this.photograph(`form-${name}-${label}`, '.red-ui-tray');
    }
  }

  /** The node as a deploy would save it. */
  async saved(id: string): Promise<Record<string, unknown>> {
    const script = `JSON.stringify(RED.nodes.convertNode(RED.nodes.node('${id}')))`;
    return JSON.parse(await this.page.evaluate<string>(script));
  }

  /** What the warning triangle on the node says. */
  problems(id: string): Promise<string[]> {
    return this.page.evaluate(`RED.nodes.node('${id}').validationErrors`);
  }

  isChanged(): Promise<boolean> {
    return this.page.evaluate('RED.nodes.dirty()');
  }
}
