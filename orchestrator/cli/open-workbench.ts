import { MockFusion, MockPool } from '../../mock-fusion/index.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { Workbench } from '../workbench.ts';
import type { Terminal } from './terminal.ts';

/** What a command has for the mock to do: one part, many at once, or whatever comes for as long as it serves. */
type Load = 'one part' | 'many parts' | 'serving';

/** A workbench that closes with the command. Its mock is started first, to boot while the rest is loading. */
export async function openWorkbench(settings: Settings, terminal: Terminal, load: Load): Promise<Workbench> {
  const options = { limits: settings.limits, isBrief: load === 'one part' };
  const mock = load === 'many parts' ? new MockPool(options) : new MockFusion(options);
  mock.warmUp();
  const { Workbench } = await import('../workbench.ts');
  const bench = new Workbench(settings, { mock });
  terminal.onClose(() => bench.close());
  return bench;
}
