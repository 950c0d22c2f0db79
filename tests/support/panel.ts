/** A panel server in this process, with a scripted model, and a page on it in real Chromium. */
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { startPanelServer } from '../../orchestrator/server/index.ts';
import { loadSettings } from '../../orchestrator/settings/index.ts';
import { Workbench } from '../../orchestrator/workbench.ts';
import { mock } from './mock.ts';
import { fence, PASS, ScriptedModel } from './scripted-model.ts';

/** `PARTWRIGHT_HOME` must already be a scratch folder. */
export async function startPanel() {
  const replies = { read: [], write: [], judge: [], compare: [] };
  const model = new ScriptedModel(replies);
  const bench = new Workbench(await loadSettings(), { mock, models: { writer: model, judge: model } });
  const panel = {
    bench,
    model,
    replies,
    server: await startPanelServer(bench),
    /** Prepares the model for one request that goes well. */
    willBuild(script: string, reading: object = {}) {
      replies.read.push({ requirements: [], ...reading });
      replies.write.push(fence(script));
      replies.judge.push(PASS);
    },
    async close() {
      await panel.server.close();
    },
  };
  return panel;
}

/** `problems` gathers the page's exceptions, breaches of its content policy, and requests to anywhere else. */
export async function openPage(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    viewport: { width: 1120, height: 640 },
    reducedMotion: 'reduce',
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
  page.on('request', (request) => /^http(?!:\/\/127\.0\.0\.1:)/.test(request.url()) && problems.push(request.url()));
  await page.goto(url);
  return { page, problems };
}

export async function ask(page: Page, request: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Request' }).fill(request);
  await page.getByRole('button', { name: 'Send' }).click();
}

/** Waits until the viewer holds a part of this size. */
export function sizeBecomes(page: Page, size: string): Promise<void> {
  return page.getByLabel('Measured size').getByText(`${size} mm`, { exact: true }).waitFor();
}

export function dropFile(page: Page, name: string, bytes: Uint8Array, type = '', how: 'drop' | 'paste' = 'drop') {
  return page.evaluate(
    ([name, data, type, how]) => {
      const files = new DataTransfer();
      files.items.add(new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], name, { type }));
      const event =
        how === 'drop'
          ? new DragEvent(how, { dataTransfer: files })
          : new ClipboardEvent(how, { clipboardData: files });
      document.dispatchEvent(event);
    },
    [name, Buffer.from(bytes).toString('base64'), type, how],
  );
}
