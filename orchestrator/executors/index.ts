import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Welcome } from '../../protocol/bridge.ts';
import { UserError } from '../../protocol/errors.ts';
import type { Executor } from '../../protocol/executor.ts';
import type { Limits } from '../../protocol/limits.ts';
import type { ExecutorChoice } from '../../protocol/settings.ts';
import { productVersion } from '../install/version.ts';
import type { Stage } from './rehearsal.ts';

export { describeForModel, describeSelection, MOST_LINES } from './design-text.ts';
export { ReviewDeclined } from './review.ts';

interface Surroundings {
  /** It stays the caller's to close. */
  mock: Executor & Stage;
  home: string;
  limits?: Limits;
}

/** The executor, and a sentence that tells the user which it is. */
export async function openExecutor(
  choice: ExecutorChoice,
  { mock, home, limits }: Surroundings,
): Promise<{ executor: Executor; reason: string }> {
  if (choice === 'mock') return { executor: mock, reason: 'Using the mock.' };
  // Most people without Fusion come this way, and needn't load the bridge.
  if (choice === 'auto' && !existsSync(join(home, 'fusion.json'))) {
    return { executor: mock, reason: "Using the mock: Fusion's add-in is not running." };
  }
  const { BridgeClient } = await import('../bridge/client.ts');
  const bridge = new BridgeClient(home, limits?.message_bytes);
  try {
    const reason = `Using ${describeFusion(await bridge.greet())}`;
    const { FusionExecutor } = await import('./fusion-executor.ts');
    return { executor: new FusionExecutor(bridge, mock), reason };
  } catch (error) {
    if (choice === 'fusion' || !(error instanceof UserError)) throw error;
    return { executor: mock, reason: `Using the mock. ${error.message}` };
  }
}

function describeFusion(welcome: Welcome | undefined): string {
  if (!welcome) return 'Fusion, which is busy just now.';
  const fusion = `Fusion ${welcome.fusion_version}.`;
  if (welcome.addin_version === productVersion()) return fusion;
  return `${fusion} Its add-in is version ${welcome.addin_version}, not ${productVersion()}: run "partwright install".`;
}
