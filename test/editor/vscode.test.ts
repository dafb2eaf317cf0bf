import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Locator } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { hasTool } from '../support/tools.js';
import { startCodeServer, type CodeServer } from './code-server.js';
import { launchChromium, PATIENCE, Workbench } from './workbench.js';

const fixture = (name: string) => readFileSync(new URL(`workspace/${name}`, import.meta.url), 'utf8');

// The tests are the steps of one session, in order.
describe.skipIf(!hasTool('chromium') || !hasTool('rg'))('the packaged extension', { timeout: 600_000 }, () => {
  let server: CodeServer;
  let browser: Browser;
  let code: Workbench;
  let failed = false;

  beforeAll(async () => {
    const workspace = scratchFolder({
      'plane.dsls': fixture('plane.dsls').replace('Shape -> left', 'Shape -> lefty'),
      'endless.dsls': fixture('endless.dsls'),
      'runs/now.trace': '1;0\n1;1\n---\n0;1\n0;0\n---\nF\n---\np\n',
    });
    server = await startCodeServer(scratchFolder());
    browser = await launchChromium();
    code = new Workbench(await browser.newPage({ viewport: { width: 1400, height: 900 }, colorScheme: 'dark' }));
    await code.page.goto(`${server.url}?folder=${encodeURIComponent(workspace)}`);
  }, 1_200_000);

  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  beforeEach(({ onTestFailed, skip }) => {
    skip(failed, 'an earlier step failed');
    onTestFailed(async () => {
      failed = true;
      await screenshots('failure');
    });
  });

  async function screenshots(name: string) {
    const folder = process.env.DSLSMITH_SCREENSHOTS;
    if (!folder) return;
    for (const theme of ['light', 'dark'] as const) {
      await code.setTheme(theme);
      await code.page.screenshot({ path: join(folder, `${name}-${theme}.png`), animations: 'disabled' });
    }
  }

  test('shows a diagnostic in a meta-grammar, and applies its fix', async () => {
    const squiggle = code.page.locator('.squiggly-error');
    await code.open('plane.dsls');
    await squiggle.waitFor();
    await code.goTo(7, 14);
    const fix = code.page
      .locator('.action-widget .monaco-list-row')
      .filter({ hasText: /\bleft\b/ })
      .first();
    await code.until(fix, () => code.page.keyboard.press('Control+Period'));
    await screenshots('quick-fix');
    await code.page.keyboard.press('Enter');
    await code.line('Shape -> left | low').waitFor();
    await squiggle.waitFor({ state: 'detached' });
    await code.lens('6 candidate rules').waitFor();
  });

  test('synthesizes a DSL from the unsaved text, and opens nothing by itself', async () => {
    await code.clickLens('Synthesize DSL', code.lens('✓ Found: size 4, optimal'));
    await code.lens('Solves 2 of 2 (base DSL 1)').waitFor();
    await code.lens('✓ generalizes at cost 1: low').waitFor();
    expect(await code.page.locator('.tab .label-name').allTextContents()).toEqual(['plane.dsls']);
  });

  test('opens the grammar', async () => {
    await code.clickLens('Open grammar', code.tab('plane.Best.dsls'));
    await code.line('import "../plane.dsls";').waitFor();
    await code.clickLens('Check', code.lens('✓ Holds'));
    await code.open('plane.dsls');
  });

  test('runs the task at the cursor from the palette, and marks its overfit', async () => {
    await code.goTo(2, 20);
    await code.command('dslsmith: Synthesize or Check at Cursor');
    await code.lens('The overfit left gets (1, 5) => false wrong').waitFor();
    await screenshots('lenses');
  });

  test('opens the report in the same group, and works it from the keyboard', async () => {
    const { keyboard } = code.page;
    await code.clickLens('Report', code.tab('Report: Best'));
    await code.report.locator('.badge.found').waitFor();
    expect(await code.page.locator('.editor-group-container').count()).toBe(1);

    const names = code.report.locator('.instances [aria-expanded]');
    expect(await names.allTextContents()).toEqual(['corner', 'band']);
    await code.report.getByRole('button', { name: 'Instance' }).press('Enter');
    await vi.waitFor(async () => expect(await names.allTextContents()).toEqual(['band', 'corner']), PATIENCE);
    await names.first().focus();
    await keyboard.press('ArrowDown');
    await keyboard.press('ArrowRight');
    await code.report.locator('tbody', { hasText: 'corner' }).locator('svg.plane').waitFor();
    await screenshots('report');
  });

  test('gives the report the colours of the theme', async () => {
    const background = (part: Locator) => part.evaluate((element) => getComputedStyle(element).backgroundColor);
    for (const theme of ['light', 'dark'] as const) {
      await code.setTheme(theme);
      const editor = await background(code.page.locator('.part.editor > .content'));
      await vi.waitFor(async () => expect(await background(code.report.locator('body'))).toBe(editor), PATIENCE);
    }
  });

  test('follows a row to its source', async () => {
    await code.report.getByRole('link', { name: /line\s18/ }).press('Enter');
    await code.tab('plane.dsls').waitFor();
    await code.page.locator('.statusbar').getByText('Ln 18, Col 1').waitFor();
  });

  test('turns the lens and the report stale after an edit, and back after an undo', async () => {
    await code.goTo(20, 13);
    await code.page.keyboard.type('1');
    await code.lens('Stale: the spec or its data has changed').waitFor();
    await code.lens('✓ Found').waitFor({ state: 'hidden' });
    await screenshots('stale');
    await code.clickLens('Report', code.tab('Report: Best'));
    await code.report.locator('.badge.stale').waitFor();
    await code.command('View: Close Editor');
    await code.open('plane.dsls');
    await code.page.keyboard.press('Control+Z');
    await code.lens('✓ Found').waitFor();
  });

  test('cancels a long run, and keeps its best DSL', async () => {
    await code.open('endless.dsls');
    await code.clickLens('Synthesize DSL', code.lens('Cancel'));
    await code.lens('best so far solves 1 of 2').waitFor();
    await code.clickLens('Cancel', code.lens('? Unknown: cancelled'));
    await code.lens('Best so far solves 1 of 2').waitFor();
  });

  test('writes a spec for a folder from the Explorer', async () => {
    const item = code.page.getByRole('menuitem', { name: 'New Spec from a Folder of Data' });
    await code.until(item, () => code.page.getByRole('treeitem', { name: 'runs' }).click({ button: 'right' }));
    await item.hover();
    await code.page.keyboard.press('Enter');
    await code.tab('runs.dsls').waitFor();
    await code.line('runs/').waitFor();
  });

  test('reaches a first DSL through the walkthrough', async () => {
    await code.command('View: Close All Editors in Group');
    await code.page.getByRole('button', { name: 'Save', exact: true }).click();
    await code.command('Welcome: Open Walkthrough');
    await code.page.locator('.quick-input-list').getByText('Your first DSL with dslsmith').click();
    await code.page.getByRole('button', { name: 'Open the Example Spec', exact: true }).click();
    await code.tab('first-spec.dsls').waitFor();
    await code.clickLens('Synthesize DSL', code.lens('✓ Found'));
    await code.page.locator('[data-done-step-id$="#synthesize"].complete').waitFor();
    await screenshots('walkthrough');
  });

  test('keeps results over a reload, which ends the server and its run', async () => {
    await code.open('endless.dsls');
    await code.clickLens('Synthesize DSL', code.lens('Cancel'));
    const [before] = server.languageServers();
    expect(before).toBeDefined();
    const reloaded = code.page.waitForEvent('load');
    await code.command('Developer: Reload Window');
    await reloaded;
    await vi.waitFor(() => expect(server.languageServers()).not.toContain(before), PATIENCE);
    // The window restores its editors as it starts, which can take the focus from one opened before that.
    await code.tab('endless.dsls').waitFor();
    await code.lens('Synthesize DSL').waitFor();
    await code.open('plane.dsls');
    await code.lens('✓ Found: size 4, optimal').waitFor();
    await code.clickLens('Report', code.tab('Report: Best'));
    await code.report.locator('.badge.found').waitFor();
  });
});
