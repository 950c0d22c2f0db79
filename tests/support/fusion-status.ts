import { openExecutor } from '../../orchestrator/executors/index.ts';
import { messageOf } from '../../protocol/errors.ts';
import { mock } from './mock.ts';

/** What a command that asks for Fusion is told. */
export async function fusionStatus(home: string): Promise<{ connected: boolean; message: string }> {
  try {
    const { executor, reason } = await openExecutor('fusion', { mock, home });
    await executor.close();
    return { connected: true, message: reason };
  } catch (error) {
    return { connected: false, message: messageOf(error) };
  }
}
