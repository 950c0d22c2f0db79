/** Starting and stopping the add-in, and its toolbar button. */
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { install } from '../../orchestrator/install/index.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeWithHost, FusionHost } from '../support/fusion-host.ts';
import { fusionStatus } from '../support/fusion-status.ts';

const PATIENT = { timeout: 60_000 };

describeWithHost('the add-in', () => {
  let host: FusionHost;
  beforeAll(async () => {
    host = await FusionHost.start();
  });
  afterAll(() => host.close());

  const traces = () =>
    host.asUser(`
      import threading
      buttons = [name for panel in host.toolbar_panels.values() for name in panel.controls]
      threads = [each.name for each in threading.enumerate() if each.name.startswith('partwright')]
      return [*buttons, *threads, *host.custom_events, *host.palettes, *(host.commands.keys() - {'UndoCommand'})]`);
  const click = () => host.asUser("host.commands['partwright_open'].execute()");

  /** Changes a file of the installed add-in, and restarts it. */
  async function restartWith(file: string, change: (text: string) => string) {
    const path = join(host.addinFolder, file);
    const original = readFileSync(path, 'utf8');
    writeFileSync(path, change(original));
    await host.restart();
    onTestFinished(async () => {
      writeFileSync(path, original);
      await host.restart();
    });
  }

  test('adds its button once the toolbar is there, and only once', async () => {
    const buttons = await host.asUser(`
      host.toolbar_panels.appear()
      host.startup_completed.fire()
      host.document_activated.fire()
      return [list(panel.controls) for panel in host.toolbar_panels.values()]`);
    expect(buttons).toEqual([['partwright_open'], ['partwright_open']]);
  });

  test('starts the panel, docks it or says why not, and leaves no trace when it stops', async () => {
    await click();
    const palette = () =>
      host.asUser<[string, number]>(
        "panel = host.palettes['partwright_panel']; return [panel.htmlFileURL, panel.dockingState]",
      );
    const [url, docking] = await vi.waitFor(palette, PATIENT);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=.+&host=fusion&theme=(light|dark)$/);
    expect(docking).toBe(await host.aside('return adsk.core.PaletteDockingStates.PaletteDockStateRight'));
    expect((await fetch(url)).status).toBe(200);

    const server = readFileSync(join(host.home, 'panel.json'), 'utf8');
    await host.asUser('host.palettes.clear()'); // As a change of workspace may.
    await click();
    expect((await vi.waitFor(palette, PATIENT))[0]).toBe(url);
    expect(readFileSync(join(host.home, 'panel.json'), 'utf8')).toBe(server);

    // Whatever answers on the port, it is not the server once that process has gone.
    const isTrusted = `
      import sys
      return bool(next(each for name, each in sys.modules.items() if name.endswith('.panel_server'))._answering_url())`;
    expect(await host.aside(isTrusted)).toBe(true);
    writeFileSync(join(host.home, 'panel.json'), JSON.stringify({ ...JSON.parse(server), pid: 2 ** 31 - 1 }));
    expect(await host.aside(isTrusted)).toBe(process.platform === 'win32');
    writeFileSync(join(host.home, 'panel.json'), server);

    await host.asUser(`
      def refuse(*_): raise RuntimeError('3 : no palettes here')
      host.palettes.clear()
      host.patch(host.palettes, add=refuse)`);
    await click();
    await vi.waitFor(async () => expect(await host.aside('return host.dialogs[0]')).toMatch(/no palettes/), PATIENT);
    await host.asUser('host.reset()');
    await click();
    await vi.waitFor(palette, PATIENT);

    await host.stopAddin();
    await vi.waitFor(async () => expect(await traces()).toEqual([]), PATIENT);
    await vi.waitFor(() => expect(fetch(url)).rejects.toThrow(), PATIENT);
    expect(readdirSync(host.home).filter((name) => name.startsWith('fusion.json'))).toEqual([]);
    await host.startAddin();
  });

  test('says so when the button cannot start the server', async () => {
    await restartWith('installation.json', (text) => JSON.stringify({ ...JSON.parse(text), cli: 'moved.js' }));
    await click();
    await vi.waitFor(async () => expect(await host.aside('return host.dialogs[0]')).toMatch(/install again/), PATIENT);
  });

  test('loads new code on a restart, and reports a failed import without a dialog', async () => {
    await restartWith(join('bridge', 'server.py'), (text) => `import no_such_module\n${text}`);
    expect((await fusionStatus(host.home)).message).toMatch(/failed to start \(ModuleNotFoundError.*no_such_module/);
    expect(readFileSync(join(host.home, 'addin.log'), 'utf8')).toMatch(/server\.py", line 1/);
    expect(await host.aside('return host.dialogs')).toEqual([]);
  });

  test('runs without its icons', async () => {
    const icons = join(host.addinFolder, 'resources');
    renameSync(icons, `${icons}-away`);
    await host.restart();
    renameSync(`${icons}-away`, icons);
    expect(await traces()).toContain('partwright_open');
  });

  test('serves its clients even if the toolbar refuses its button', async () => {
    await host.stopAddin();
    await host.asUser('host.patch(host.commands, addButtonDefinition=lambda *_: 1 / 0)');
    await host.startAddin();
    expect((await fusionStatus(host.home)).connected).toBe(true);
    await host.restart();
  });

  test('waits for a connection file that another program holds, as on Windows', async () => {
    await host.stopAddin();
    await host.asUser(`
      replace, refusals = Path.replace, [PermissionError()] * 2
      def held(path, target):
          if refusals: raise refusals.pop()
          return replace(path, target)
      host.patch(Path, replace=held)`);
    await host.startAddin();
    expect((await fusionStatus(host.home)).connected).toBe(true);
  });

  test('names an add-in of another release', async () => {
    await restartWith('partwright.manifest', (text) => JSON.stringify({ ...JSON.parse(text), version: '0.0.1' }));
    expect(await fusionStatus(host.home)).toEqual({
      connected: true,
      message: expect.stringMatching(/0\.0\.1.*install/),
    });
  });

  test('gives way to a second copy', async () => {
    const { folder } = await install(host.home, scratchFolder());
    const first = host.address;
    await host.startAddin(folder);
    await host.stopAddin();
    expect(host.address.token).not.toBe(first.token);
    expect((await fusionStatus(host.home)).connected).toBe(true);
    await host.stopAddin(folder);
    expect(existsSync(join(host.home, 'fusion.json'))).toBe(false);
  });
});
