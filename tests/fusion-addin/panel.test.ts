import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { writeStl } from '../../orchestrator/export/stl.ts';
import { startPanelServer } from '../../orchestrator/server/index.ts';
import { mergeMeshes } from '../../protocol/mesh.ts';
import { chromiumPath, launchChromium } from '../support/chromium.ts';
import { scratchFolder } from '../support/cli.ts';
import { decode, patches } from '../support/drawn-shapes.ts';
import { describeWithHost, FusionHost } from '../support/fusion-host.ts';
import { ask, dropFile, openPage, sizeBecomes, startPanel } from '../support/panel.ts';
import { blocksScript, fence } from '../support/scripted-model.ts';
import { Manifold, meshOf } from '../support/solids.ts';

const isSkipped = !chromiumPath && !process.env.CI;
if (isSkipped) console.warn('Skipped, as there is no Chromium on PATH: the panel in a browser');

const block = (height: number, holes: number[][] = []) => blocksScript([[0, 0, 0, 50, 30, height]], holes);
const sizeOf = (height_mm: number) => ({ kind: 'size', length_mm: 50, width_mm: 30, height_mm });

const isRed = (r: number, g: number) => r > g * 2.5;

/** A block whose length comes from a polygon, its width from a choice, and its height from a picture. */
const EVERY_KIND = block(5)
  .replace(
    /HEIGHT = .*/,
    `# [Plan]
OUTLINE = [[0, 0], [10, 0], [0, 10]]  # Outline [draw_polygon:100x100]
# [Depth]
STYLE = "shallow"  # Style [shallow, deep]
PICTURE = [[5]]  # Picture [image_surface:4x4]
HEIGHT = PICTURE[0][0]`,
  )
  .replace('0,0,0,50,30', '0,0,0,OUTLINE[1][0],40 if STYLE == "deep" else 20');

/** The corner of a binary STL's box, read without any of our code. */
function farCornerOf(stl: Buffer): number[] {
  const corner = [0, 0, 0];
  for (let at = 84; at < stl.length; at += 50) {
    for (let i = 0; i < 9; i++) corner[i % 3] = Math.max(corner[i % 3], stl.readFloatLE(at + 12 + i * 4));
  }
  return corner;
}

// One visit, in order: each test starts where the one before it left the page.
describe.skipIf(isSkipped)('the panel in a browser', () => {
  const home = scratchFolder();
  let panel: Awaited<ReturnType<typeof startPanel>>;
  let browser: Browser;
  let page: Page;
  let problems: string[];

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const lastTurn = () => page.locator('.turn').last();
  const newPart = () => button('New part').click();
  const viewerPatches = async (test) =>
    patches(await decode(await page.locator('.viewer').screenshot()), test).filter((patch) => patch.area > 1500);

  async function download(format: string): Promise<Buffer> {
    await button('Export').click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: format }).click(),
    ]);
    return readFileSync(await file.path());
  }

  beforeAll(async () => {
    vi.stubEnv('PARTWRIGHT_HOME', home);
    [panel, browser] = await Promise.all([startPanel(), launchChromium()]);
    ({ page, problems } = await openPage(browser, panel.server.url));
  });
  afterEach(() => expect(problems).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), panel?.close()]));

  it('opens on examples, the gallery and what is connected, with no token left in the address', async () => {
    await page.getByRole('list', { name: 'Examples' }).getByRole('button').first().waitFor();
    expect(await page.locator('.gallery li').count()).toBe((await panel.bench.library()).patterns.length);
    expect(await page.locator('.connections').innerText()).toMatch(/scripted\/model[\s\S]*Mock Fusion/);
    expect(page.url()).not.toContain('token');
  });

  it('goes by keyboard from a request with a pasted picture, through a question, to a measured part', async () => {
    const sketch = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    await dropFile(page, 'sketch.png', sketch, 'image/png', 'paste');
    await page.getByAltText('Attached').waitFor();
    panel.replies.read.push({
      requirements: [],
      questions: [{ text: 'How tall?', default: '10 mm', choices: ['40 mm'] }],
    });
    panel.willBuild(block(40), { title: 'Block', requirements: [sizeOf(40)] });
    await page.keyboard.type('a 50 x 30 block');
    await page.keyboard.press('Enter');
    await button('40 mm').press('Enter');

    await sizeBecomes(page, '50 × 30 × 40');
    expect(panel.model.asked('write')[0].text).toContain('40 mm');
    expect(panel.model.asked('write')[0].pictures).toHaveLength(1);
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Request');
    await button('1 of 1 check passed').click();
    expect(await page.locator('.checks tr.pass').innerText()).toMatch(/50.*30.*40[\s\S]*50.*30.*40/);
    expect(await viewerPatches((r, _g, b) => b > r + 30)).not.toEqual([]);
  });

  it('rebuilds for a slider with no model call, shows only the newest value, and remembers it', async () => {
    const calls = panel.model.prompts.length;
    await tab('Parameters');
    await page.getByRole('slider').evaluate((slider: HTMLInputElement) => {
      for (const height of [45, 90, 52, 59]) {
        slider.valueAsNumber = height;
        slider.dispatchEvent(new Event('input'));
      }
    });
    await page.getByRole('slider').press('ArrowRight');
    await page.locator('.viewer[aria-busy=false]').waitFor();
    await sizeBecomes(page, '50 × 30 × 60');
    await page.reload();
    await sizeBecomes(page, '50 × 30 × 60');
    expect(panel.model.prompts).toHaveLength(calls);
  });

  it('refuses a typed size that is out of range, and takes one in inches', async () => {
    const field = page.getByRole('textbox', { name: 'Height of the first block' });
    await field.fill('900');
    await field.press('Enter');
    expect(await page.getByRole('alert').innerText()).toMatch(/HEIGHT.*200/);
    await field.fill('2.5in');
    await field.press('Enter');
    await sizeBecomes(page, '50 × 30 × 63.5');
  });

  it('sends a follow-up with the picked face and the changed size', async () => {
    await page.getByRole('application').press('3');
    await page.getByRole('application').click();
    await page.getByText('Flat face, 1500 mm²').waitFor();
    panel.willBuild(block(63.5, [[25, 15, 63.5, 10, 63.5]]), { requirements: [{ kind: 'holes', diameter_mm: 10 }] });
    await page.getByLabel('For printing').check();
    await ask(page, 'drill this');
    await lastTurn().getByText('drill this').waitFor();
    await lastTurn()
      .getByText(/checks? passed/)
      .waitFor();

    const { text } = panel.model.asked('write').at(-1)!;
    await page.getByLabel('For printing').uncheck();
    expect((await panel.bench.runs.load('last')).attempts[0].print).toMatchObject({ printable: true });
    expect(text).toContain('HEIGHT = 63.5');
    expect(text).toMatch(/plane face.*facing \(0, 0, 1\)/);
    const [x, y, z] = /plane face.* at \((.*?)\)/.exec(text)![1].split(',').map(Number);
    expect(Math.hypot(x - 25, y - 15, z - 63.5)).toBeLessThan(1);
  });

  it('is the same after a reload, and downloads the part', async () => {
    await page.reload();
    await page.getByLabel('Measured size').getByText('90.26 cm³').waitFor();
    expect(await page.locator('.said > p').allInnerTexts()).toEqual([
      'a 50 x 30 block',
      '40 mm',
      'Set HEIGHT = 63.5',
      'drill this',
    ]);
    expect(farCornerOf(await download('STL'))).toEqual([50, 30, 63.5]);
    expect((await download('STEP')).toString()).toMatch(/^ISO-10303-21;[\s\S]*CYLINDRICAL_SURFACE/);
  });

  it('checks its own 3MF file when that is dropped on it', async () => {
    await dropFile(page, 'block.3mf', await download('3MF'));
    await page.locator('.figures').getByText('50 × 30 × 63.5 mm').waitFor();
    await button('Close the file').click();
  });

  it("steps back to show the printer's bed", async () => {
    const partWidth = async () => (await viewerPatches((r, _g, b) => b > r + 30)).map((one) => one.right - one.left)[0];
    await page.getByRole('application').press('2');
    const alone = await partWidth();
    await button("Printer's bed").click();
    await expect.poll(partWidth, { timeout: 60_000 }).toBeLessThan(alone / 2);
    await button("Printer's bed").click();
  });

  it('fills in the cut of a section on both sides of the hole', async () => {
    await page.getByRole('application').press('2');
    await button('Section').click();
    await expect.poll(() => viewerPatches((r, _g, b) => r > b + 60), { timeout: 60_000 }).toHaveLength(2);
    await button('Section').click();
  });

  it('picks an edge, and lets it go', async () => {
    // From the front, the middle of the part is its face, and its top edge lies straight above that.
    const { width, height } = (await page.getByRole('application').boundingBox())!;
    const [part] = await viewerPatches((r, _g, b) => b > r + 30);
    expect(Math.abs((part.top + part.bottom) / 2 - height / 2)).toBeLessThan(3);
    await page.getByRole('application').click({ position: { x: width / 2, y: part.top } });
    await page.getByText('Edge, 50 mm').waitFor();
    await page.keyboard.press('Escape');
    await page.getByText('Edge, 50 mm').waitFor({ state: 'detached' });
  });

  it('opens a saved project by building it again', async () => {
    const project = await download('Project');
    await newPart();
    await dropFile(page, 'block.partwright', project);
    await lastTurn().getByText('Build it again').waitFor();
    await page.getByLabel('Measured size').getByText('90.26 cm³').waitFor();
    expect(await page.getByAltText('Attached picture').count()).toBe(1);
  });

  it('checks a script that was edited by hand, and shows the fault at its line', async () => {
    await tab('Script');
    await button('Edit').click();
    await page
      .getByRole('textbox', { name: 'Edit the script' })
      .fill(block(5).replace('adsk.fusion\n', 'adsk.fusion\nimport subprocess\n'));
    await button('Run').click();
    const fault = page.locator('.code > div.error');
    expect(await fault.locator('code').getAttribute('data-line')).toBe('3');
    expect(await fault.locator('.line-note').innerText()).toContain('subprocess');
    await page.getByText('The last part that built').waitFor();
  });

  it('never leaves another part on show for a version that it cannot load, and says why', async () => {
    const version = (number: number) => page.getByRole('button', { name: `Version ${number} ` }).click();
    const stored = vi.spyOn(panel.bench.runs, 'result').mockRejectedValueOnce(new Error('The disk has gone.'));
    await tab('Versions');
    await version(1);
    await page.getByText('The disk has gone.').waitFor();
    expect(await page.getByLabel('Measured size').count()).toBe(0);

    stored.mockResolvedValueOnce(null);
    const exec = panel.bench.exec.bind(panel.bench);
    vi.spyOn(panel.bench, 'exec').mockImplementationOnce((_, options) => exec('import subprocess', options));
    await version(2);
    await page.getByText(/could not be built again.*subprocess/).waitFor();
    await button('Dismiss').click();
    await button('Show latest').click();
  });

  it('compares two versions, and goes back to the first', async () => {
    await button('Compare').click();
    await page.getByRole('combobox', { name: 'Before' }).selectOption('1');
    await page.getByRole('combobox', { name: 'After' }).selectOption('2');
    await page.locator('.added').getByText('HEIGHT = 63.5').waitFor();
    expect(await page.locator('.removed').allInnerTexts()).toEqual([expect.stringContaining('HEIGHT = 40')]);
    await page.getByRole('dialog').getByRole('button', { name: 'Go back to this' }).first().click();
    await sizeBecomes(page, '50 × 30 × 40');
    await lastTurn().getByText('1 of 1 check passed').waitFor();
  });

  it('says so when the server goes away, and carries on when it is back', async () => {
    await panel.server.close();
    await page.getByText('partwright has stopped.').waitFor();
    panel.server = await startPanelServer(panel.bench);
    await page.getByText('partwright has stopped.').waitFor({ state: 'detached' });
    await button('History').click();
    await page.getByRole('dialog').getByText('drill this').click();
    await page.getByLabel('Measured size').getByText('90.26 cm³').waitFor();
  });

  it('shows progress, survives a reload meanwhile, cancels, and keeps markup as text', async () => {
    const markup = '<img src=x onerror="document.title=1"> <b>bold</b>';
    await newPart();
    panel.replies.read.push({ requirements: [], title: markup, assumptions: [markup] });
    panel.replies.write.push((_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject)));
    await ask(page, markup);
    await page
      .locator('[aria-current=step]')
      .getByText(/writing/i)
      .waitFor();
    await page.evaluate(() => localStorage.setItem('printer', 'sold-long-ago'));
    await page.reload();
    await button('Cancel').click();
    await lastTurn().getByText('Stopped').waitFor();
    expect(await page.getByText(markup, { exact: true }).count()).toBe(3);
    expect(await page.locator('b, img[src=x]').count()).toBe(0);
  });

  it('checks a dropped mesh in the page, and names a bad one or a printer that has gone', async () => {
    // Its two shells overlap, so the check has to load WebAssembly under the content policy to unite them.
    const stem = Manifold.cube([10, 10, 22]);
    const stl = writeStl(mergeMeshes([stem, Manifold.cube([50, 10, 5]).translate([-20, 0, 20])].map(meshOf)));
    await dropFile(page, 'cut.stl', stl.slice(0, 300));
    expect(await page.getByRole('alert').innerText()).toContain('cut.stl');
    await dropFile(page, 'tee.STL', stl);
    await page.locator('.callout.bad', { hasText: 'sold-long-ago' }).waitFor();
    await page.getByRole('combobox', { name: 'Printer' }).selectOption('default');
    await page.getByText("Won't print as it stands").waitFor();
    expect(await page.locator('.figures').innerText()).toMatch(/Overhang\s+400 mm²/);
    await page.getByRole('application').press('7');
    await expect.poll(() => viewerPatches(isRed), { timeout: 60_000 }).toHaveLength(2);
  });

  it('colours only the wall that is too thin', async () => {
    const fin = Manifold.cube([20, 0.5, 20]).translate([30, 0, 0]);
    await dropFile(page, 'fin.stl', writeStl(meshOf(Manifold.cube(20).add(fin))));
    await page.locator('.figures').getByText('0.5 mm', { exact: true }).waitFor();
    await button('Colouring').press('Enter');
    await page.keyboard.press('End');
    await page.keyboard.press('Enter');
    await page.getByRole('application').press('2');
    await page.getByText('Under 0.8 mm').waitFor();
    const [thin, ...others] = await viewerPatches(isRed);
    expect(others).toEqual([]);
    expect(thin.left).toBeGreaterThan((await page.getByRole('application').boundingBox())!.width / 2);
    await button('Close the file').click();
  });

  it('builds a pattern from the gallery, and has an input for each kind of parameter', async () => {
    await newPart();
    await page.getByRole('searchbox').fill('extruded polygon');
    await button('Extruded polygon').click();
    await sizeBecomes(page, '76 × 72 × 10');
    await tab('Script');
    await button('Edit').click();
    await page.getByRole('textbox', { name: 'Edit the script' }).fill(EVERY_KIND);
    await page.keyboard.press('Control+Enter');
    await sizeBecomes(page, '10 × 20 × 5');
    await tab('Parameters');

    await page.getByRole('button', { name: 'Corner at 10, 0' }).press('ArrowRight');
    await sizeBecomes(page, '11 × 20 × 5');
    await tab('Depth');
    await page.getByLabel('Style').selectOption('deep');
    await sizeBecomes(page, '11 × 40 × 5');
    const shownBeforeTheBuild = await page.getByLabel('Style').evaluate(async (select: HTMLSelectElement) => {
      select.value = 'shallow';
      select.dispatchEvent(new Event('change'));
      await Promise.resolve();
      return select.value;
    });
    expect(shownBeforeTheBuild).toBe('shallow');
    const white = await sharp({ create: { width: 4, height: 4, channels: 3, background: 'white' } })
      .png()
      .toBuffer();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Picture').click()]);
    await chooser.setFiles({ name: 'white.png', mimeType: 'image/png', buffer: white });
    await sizeBecomes(page, '11 × 20 × 255');
    expect(farCornerOf(await download('STL'))).toEqual([11, 20, 255]);
  });

  it('neither exports nor print-checks the old part when a changed parameter fails to build', async () => {
    await newPart();
    panel.willBuild(`${block(20)}\nassert HEIGHT < 100, "too tall"\n`);
    await ask(page, 'a low block');
    await sizeBecomes(page, '50 × 30 × 20');
    await tab('Parameters');
    const downloaded = vi.fn();
    page.on('download', downloaded);

    const field = page.getByRole('textbox', { name: 'Height of the first block' });
    await field.fill('160');
    await field.press('Enter');
    await page.locator('.viewer.stale[aria-busy=false]').waitFor();
    await button('Export').click();
    await page.getByRole('menuitem', { name: 'STL' }).click();
    await page.getByText(/Fix or reset the parameters first.*too tall/).waitFor();
    await tab('Print');
    expect(await page.getByRole('tabpanel', { name: 'Print' }).innerText()).toMatch(/^Fix or reset/);

    await tab('Parameters');
    // In one turn of the page's event loop, so that the export meets a change that is still being built.
    await button('Export').click();
    await page.getByRole('menuitem', { name: 'STL' }).evaluate((stl: HTMLElement) => {
      const slider = document.querySelector<HTMLInputElement>('[role=tabpanel] input[type=range]')!;
      slider.valueAsNumber = 150;
      slider.dispatchEvent(new Event('input'));
      stl.click();
    });
    await page.getByText(/The change was not built.*too tall/).waitFor();
    expect(downloaded).not.toHaveBeenCalled();

    await button('Reset').click();
    expect(farCornerOf(await download('STL'))).toEqual([50, 30, 20]);
  });

  it('fits in 320 pixels, on every tab', async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await button('History').click();
    await page.getByRole('dialog').getByText('drill this').click();
    await sizeBecomes(page, '50 × 30 × 63.5');
    await tab('Chat');
    for (const name of ['Parameters', 'Checks', 'Script', 'Versions', 'Print', 'Chat']) {
      await page.keyboard.press('ArrowRight');
      await page.getByRole('tabpanel', { name }).waitFor();
      const widest = await page.evaluate(() =>
        Math.max(
          ...[...document.querySelectorAll('.app *:not(.code *)')].map((one) => one.getBoundingClientRect().right),
        ),
      );
      expect(widest, name).toBeLessThanOrEqual(320);
    }
  });

  it('tells a page without the token how to get it', async () => {
    const stranger = await openPage(browser, panel.server.url.replace(/token=./, 'token=z'));
    await stranger.page.getByText('This page needs its key').waitFor();
    expect(await stranger.page.getByRole('button').count()).toBe(0);
    await stranger.page.context().close();
  });

  describeWithHost('with Fusion', () => {
    let host: FusionHost;
    const volumes = () => host.asUser<number[]>('return [round(body.volume, 3) for body in root.bRepBodies]');

    beforeAll(async () => {
      host = await FusionHost.start({ home });
      await page.goto(`${panel.server.url}&host=fusion&theme=dark`);
      await page.reload();
    });
    afterAll(() => host?.close());

    it('touches the open design only after the script is approved', async () => {
      expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
      await page.getByLabel('Edit design').check();
      panel.replies.read.push({ requirements: [] });
      panel.replies.write.push(fence(block(7)));
      await ask(page, 'add a block');
      await page.getByRole('region', { name: 'Review' }).getByText('HEIGHT = 7').waitFor();
      await button('Reject').click();
      await lastTurn().locator('.outcome').waitFor();
      expect(await volumes()).toEqual([]);

      panel.willBuild(block(8));
      await ask(page, 'make it 8 mm high');
      await page.getByRole('region', { name: 'Review' }).getByText('HEIGHT = 8').waitFor();
      expect(await volumes()).toEqual([]);
      await button('Approve').click();
      await lastTurn().getByRole('heading', { name: 'Built 50 × 30 × 8 mm' }).waitFor();
      expect(await volumes()).toEqual([12]);
    });

    it('shows what is selected in Fusion', async () => {
      await host.asUser('ui.activeSelections.add(max(root.bRepBodies.item(0).faces, key=lambda face: face.area))');
      await page.getByText('In Fusion: Flat face, 1500 mm²').waitFor();
    });
  });
});
