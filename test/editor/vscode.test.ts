import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Locator } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { hasTool } from '../support/tools.js';
import { startCodeServer, type CodeServer } from './code-server.js';
import { launchChromium, PATIENCE, Workbench } from './workbench.js';

const fixture = (name: string) => readFileSync(new URL(`workspace/${name}`, import.meta.url), 'utf8');

// The tests are the steps of one session, in order.
describe.skipIf(!hasTool('chromium') || !hasTool('rg'))('the packaged extension', { timeout: 1_200_000 }, () => {
  let server: CodeServer;
  let browser: Browser;
  let code: Workbench;
  let workspace: string;
  let failed = false;

  beforeAll(async () => {
    workspace = scratchFolder({
      'plane.dsls': fixture('plane.dsls').replace('Shape -> left', 'Shape -> lefty'),
      'endless.dsls': fixture('endless.dsls'),
      'points.csv': 'x,y,inside\n4,1,true\n5,5,false\n0,0,\n7,9,\n',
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

  const textOf = (file: string) => readFileSync(join(workspace, file), 'utf8');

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
    await code.lens('Solves 2 of 2 (base 1)').waitFor();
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

  test('opens the report beside the spec, and works it from the keyboard', async () => {
    const { keyboard } = code.page;
    await code.command('View: Toggle Primary Side Bar Visibility');
    await code.clickLens('Report', code.tab('Report: Best'));
    await code.report.locator('.badge.found').waitFor();
    expect(await code.page.locator('.editor-group-container').count()).toBe(2);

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

  test('clips nothing in half of the window', async () => {
    const overflow = await code.report.locator('html').evaluate((page) => page.scrollWidth - page.clientWidth);
    expect(overflow).toBe(0);
    const [last, group] = [code.lens('Open grammar'), code.page.locator('.editor-group-container').first()];
    const [lens, editor] = [(await last.boundingBox())!, (await group.boundingBox())!];
    expect(lens.x + lens.width).toBeLessThan(editor.x + editor.width);
  });

  test('answers what is typed into Try it, and asks for the example that decides', async () => {
    const box = code.report.getByLabel('Try it');
    const [own, base] = ['dsl', 'base'].map((grammar) => code.report.locator(`[data-grammar=${grammar}]`));
    await box.fill('(1, 1) => true\n(5, 5) => false\n');
    await box.pressSequentially('(4, 1) =>');
    await own.locator('.filled tr', { hasText: /\(4, 1\)\s+true/ }).waitFor();
    await base.locator('.filled .doubtful', { hasText: /\(4, 1\)\s+false/ }).waitFor();
    await screenshots('try-it');
    // A later answer may replace the button under the pointer.
    await vi.waitFor(async () => {
      await base.locator('.next button').click();
      expect(await box.inputValue()).toMatch(/\(4, 1\) => $/);
    }, PATIENCE);
    await code.page.keyboard.type('false');
    expect(await box.inputValue()).toBe('(1, 1) => true\n(5, 5) => false\n(4, 1) => false');
    await own.locator('.answer', { hasText: 'and(left, low)' }).waitFor();
    await base.getByText('Nothing ties with it.').waitFor();
    await box.fill('<b>bold</b> => true');
    await own.locator('.hint', { hasText: '<b>bold</b>' }).waitFor();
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
    await code.command('View: Toggle Primary Side Bar Visibility');
    await code.open('plane.dsls');
    await code.page.keyboard.press('Control+Z');
    await code.lens('✓ Found').waitFor();
  });

  test('cancels a long run, and keeps its best DSL', async () => {
    await code.open('endless.dsls');
    await code.clickLens('Synthesize DSL', code.lens('Cancel'));
    // None is smaller, so the next step's run cannot do better.
    await code.lens('best so far solves 1 of 2, size 3').waitFor();
    await code.clickLens('Cancel', code.lens('? Unknown: cancelled'));
    await code.lens('Score').waitFor();
  });

  test('keeps the last result through a cancel that has nothing better', async () => {
    await code.clickLens('Synthesize DSL', code.lens(' s of 900'));
    await code.clickLens('Cancel', code.lens('Synthesize DSL'));
    await code.lens('Score').waitFor();
    await code.lens('Report').waitFor();
    expect(
      await code.page.locator('.statusbar-item', { hasText: 'Endless in endless.dsls' }).getAttribute('aria-label'),
    ).toContain('The last result is kept');
  });

  test('learns from a data file by its menu, and saves the filled table', async () => {
    await code.explorerMenu('points.csv', 'Learn from Data');
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'BestDsl' }).click();
    await code.report.locator('.answer', { hasText: 'low' }).waitFor();
    await screenshots('learned');
    await code.report.getByRole('button', { name: 'Save points.filled.csv' }).click();
    await code.tab('points.filled.csv').waitFor();
    expect(textOf('points.filled.csv')).toBe('x,y,inside\n4,1,true\n5,5,false\n0,0,true\n7,9,false\n');
    await code.command('View: Close All Editors in Group');
  });

  test('runs a task from the Testing view', async () => {
    const row = (name: string) => code.page.locator('.test-explorer .monaco-list-row', { hasText: name });
    await code.command('Testing: Focus on Test Explorer View');
    await code.until(row('Tireless'), () => row('endless.dsls').locator('.monaco-tl-twistie').click());
    await code.until(row('BestCheck'), () => row('plane.Best.dsls').locator('.monaco-tl-twistie').click());
    await code.until(row('Audit'), () => row('plane.dsls').locator('.monaco-tl-twistie').click());
    // These two ran from a lens and the palette.
    await row('BestCheck').locator('.codicon-testing-passed-icon').waitFor();
    await row('Audit').locator('.codicon-testing-failed-icon').waitFor();

    await code.command('Test: Clear All Results');
    await row('BestCheck').locator('.codicon-testing-unset-icon').waitFor();
    await code.until(row('BestCheck').locator('.codicon-testing-passed-icon'), async () => {
      await row('BestCheck').hover();
      await row('BestCheck').getByRole('button', { name: 'Run Test' }).click();
    });
    await screenshots('testing');
    await code.command('View: Show Explorer');
  });

  test('follows a renamed spec with its result, and mends the generated file', async () => {
    await code.open('plane.dsls');
    await code.page.keyboard.press('Control+S');
    await vi.waitFor(() => expect(textOf('plane.dsls')).not.toContain('lefty'), PATIENCE);
    await code.explorerMenu('plane.dsls', 'Rename');
    await code.page.locator('.explorer-folders-view input').fill('regions.dsls');
    await code.page.keyboard.press('Enter');
    // VS Code asks before it lets an extension edit along with a rename.
    await code.page.getByRole('button', { name: 'OK', exact: true }).click();
    await code.tab('regions.dsls').waitFor();
    await code.lens('✓ Found: size 4, optimal').waitFor();
    expect(existsSync(join(workspace, 'plane.dsls'))).toBe(false);
    await vi.waitFor(() => expect(textOf('generated/plane.Best.dsls')).toContain('"../regions.dsls"'), PATIENCE);
    await code.clickLens('Open grammar', code.tab('plane.Best.dsls'));
    await code.lens('Learn from data').waitFor();
  });

  test('writes a spec for a folder from the Explorer', async () => {
    await code.explorerMenu('runs', 'New Spec from a Folder of Data');
    await code.page.getByText('How many training examples').waitFor();
    await code.quickInput.fill('3');
    await code.page.keyboard.press('Enter');
    await code.tab('runs.dsls').waitFor();
    expect(textOf('runs.dsls')).toMatch(/from "runs\/.*train 3/);
  });

  test('reaches a first DSL through the walkthrough', async () => {
    await code.command('View: Close All Editor Groups');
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
    await code.open('regions.dsls');
    await code.lens('✓ Found: size 4, optimal').waitFor();
    await code.clickLens('Report', code.tab('Report: Best'));
    await code.report.locator('.badge.found').waitFor();
  });

  test('has a page of its own, whose picture shows', async () => {
    await code.command('View: Close All Editor Groups');
    await code.command('View: Show Extensions');
    await code.page.locator('.extension-list-item', { hasText: 'dslsmith' }).click();
    const page = code.page.locator('iframe.webview').filter({ visible: true }).contentFrame();
    const picture = page.frameLocator('#active-frame').getByRole('img');
    const width = () => picture.evaluate((image: HTMLImageElement) => image.naturalWidth);
    await vi.waitFor(async () => expect(await width()).toBeGreaterThan(0), PATIENCE);
    await code.page.setViewportSize({ width: 1050, height: 1400 });
    await screenshots('page');
  });
});
