import { errorCode } from './file-error.ts';

/** Whether the process that wrote its id into one of our files is still running, and is this user's. */
export function isOwnProcess(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    // Windows also denies access to the user's own process when it runs as administrator.
    return process.platform === 'win32' && errorCode(error) === 'EPERM';
  }
}
