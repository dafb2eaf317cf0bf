import { execFileSync } from 'node:child_process';
import { chromium, type Browser, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { vi } from 'vitest';

/** Generous, as it only has to catch a hang on a slow machine. */
export const PATIENCE = { timeout: 240_000, interval: 200 };
/** For a step that is tried again if it fails. A click that has landed must not fail, and so be repeated. */
const ONE_TRY = { timeout: 10_000, noWaitAfter: true };

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    // Playwright passes --no-sandbox unless told otherwise. Only root needs it.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--disable-gpu',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** Matches text as the editor draws it, with spaces that may be non-breaking. */
function drawn(text: string): RegExp {
  return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll(' ', '\\s'));
}

/** VS Code's window, as a user works it. */
export class Workbench {
  /** The page on show: a report, or what was learned. */
  readonly report: FrameLocator;
  readonly activeTab: Locator;
  readonly quickInput: Locator;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE.timeout);
    const webview = page.locator('iframe.webview[src*="extensionId=dslsmith"]').filter({ visible: true });
    this.report = webview.contentFrame().frameLocator('#active-frame');
    this.quickInput = page.locator('.quick-input-box input');
    this.activeTab = page.locator('.editor-group-container.active .tab.active .label-name');
  }

  lens(text: string): Locator {
    return this.page
      .locator('.codelens-decoration > *')
      .filter({ hasText: drawn(text), visible: true })
      .first();
  }

  line(text: string): Locator {
    return this.page
      .locator('.editor-instance .view-line')
      .filter({ hasText: drawn(text) })
      .first();
  }

  tab(name: string): Locator {
    return this.activeTab.filter({ hasText: name });
  }

  /** Repeats an action until it shows its effect. VS Code drops input while it starts, or while it redraws a lens. */
  async until(effect: Locator, action: () => Promise<unknown>): Promise<void> {
    await vi.waitFor(async () => {
      if (await effect.isVisible()) return;
      await action();
      await effect.waitFor(ONE_TRY);
    }, PATIENCE);
  }

  clickLens(text: string, effect: Locator): Promise<void> {
    return this.until(effect, () => this.lens(text).click(ONE_TRY));
  }

  /** Picks from the menu of a file or folder in the Explorer. */
  async explorerMenu(name: string, title: string): Promise<void> {
    const item = this.page.getByRole('menuitem', { name: title });
    const entry = this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
    await this.until(item, async () => {
      await this.page.keyboard.press('Escape');
      await entry.click({ ...ONE_TRY, button: 'right' });
    });
    await item.hover();
    await this.page.keyboard.press('Enter');
  }

  /** Types into the quick input, and picks the entry with this label. */
  async pick(typed: string, label: string): Promise<void> {
    const entry = this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: label }).first();
    await vi.waitFor(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.quickInput.fill(typed, ONE_TRY);
      await entry.click(ONE_TRY);
    }, PATIENCE);
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async open(name: string): Promise<void> {
    await this.pick(name, name);
    await this.tab(name).waitFor();
  }

  async setTheme(colorScheme: 'light' | 'dark'): Promise<void> {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
  }

  /** Both count from 1. */
  goTo(line: number, column: number): Promise<void> {
    return this.pick(`:${line}:${column}`, `line ${line}`);
  }
}
