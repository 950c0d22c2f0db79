import { type Command, InvalidArgumentError, Option } from 'commander';
import { addModelFlags, type ModelFlags, settingsFrom } from '../model-flags.ts';
import type { Terminal } from '../terminal.ts';

interface ServeOptions extends ModelFlags {
  port?: number;
  open: boolean;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

async function announce(url: string, text: string, options: ServeOptions, terminal: Terminal): Promise<void> {
  terminal.result({ status: 'ok', url }, text);
  if (!options.open || !terminal.interactive) return;
  const { default: open } = await import('open');
  // The address has been printed, so a machine with no browser loses nothing.
  await open(url).catch(() => {});
}

async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  const { isServing, lastAddress } = await import('../../server/address.ts');
  const last = await lastAddress();
  if (last && (options.port ?? last.port) === last.port && (await isServing(last))) {
    const text = `The panel is already running, as process ${last.pid}, with the settings that it started with:\n${last.url}`;
    return announce(last.url, text, options, terminal);
  }

  const { openWorkbench } = await import('../open-workbench.ts');
  const bench = await openWorkbench(await settingsFrom(options), terminal, 'serving');
  const { startPanelServer } = await import('../../server/index.ts');
  const server = await startPanelServer(bench, options.port);
  terminal.onClose(() => server.close());
  await announce(server.url, `The panel is at ${server.url}\nPress Ctrl-C to stop.`, options, terminal);
  await terminal.interrupted();
}

export function define(command: Command, terminal: Terminal): void {
  command
    .option('--port <number>', 'the port on 127.0.0.1 (default: the last one used, or any that is free)', portNumber)
    .addOption(new Option('--executor <name>', 'where scripts run').choices(['auto', 'mock', 'fusion']))
    .option('--no-open', "don't open a browser");
  addModelFlags(command).action((options: ServeOptions) => serve(options, terminal));
}
