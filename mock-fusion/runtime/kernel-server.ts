import { loadKernel, resetKernel } from '../kernel/opencascade.ts';
import { loadSolver } from '../kernel/planar/solver.ts';
import type { ApiObject } from '../model/api-object.ts';
import { Application } from '../model/application/application.ts';
import { connectScriptHost, type ScriptHandler, type ScriptHost } from '../model/application/script-host.ts';
import { describeApi } from './binding/description.ts';
import { Dispatcher } from './binding/dispatcher.ts';
import { kernelHasTrapped } from './binding/failures.ts';
import type { Request } from './binding/wire.ts';
import type { LineChannel } from './line-channel.ts';

/** WebAssembly memory never shrinks, so a process that has grown by this much is replaced. */
const GROWTH_ALLOWED_BYTES = 400 * 1024 * 1024;

/** Serves one Python, one session after another. While it waits for an answer from Python it keeps serving. */
export class KernelServer implements ScriptHost {
  private dispatcher = this.newDispatcher();
  private openQuestions = 0;
  private isUsed = false;
  private readonly startingBytes = process.memoryUsage.rss();

  /** Comes before the first server. */
  static async loadLibraries(): Promise<void> {
    await Promise.all([loadKernel(), loadSolver()]);
  }

  constructor(private readonly channel: LineChannel) {
    connectScriptHost(this);
  }

  serve(): never {
    this.serveUntilAnswer();
    throw new Error('Python answered a question that was not asked.');
  }

  writeFile(path: string, bytes: Uint8Array): boolean {
    return this.ask('write', JSON.stringify(path), `"${Buffer.from(bytes).toString('base64')}"`) === true;
  }

  readFile(path: string): Uint8Array | null {
    const data = this.ask('read', JSON.stringify(path));
    return typeof data === 'string' ? Buffer.from(data, 'base64') : null;
  }

  print(text: string): void {
    this.ask('print', JSON.stringify(text));
  }

  private ask(question: string, ...jsonArguments: string[]): unknown {
    this.channel.write(`{"question":"${question}","arguments":[${jsonArguments}]}`);
    this.openQuestions++;
    const answer = this.serveUntilAnswer();
    this.openQuestions--;
    return answer;
  }

  private serveUntilAnswer(): unknown {
    for (;;) {
      const request = JSON.parse(this.channel.read()) as Request;
      switch (request[0]) {
        case 'answer':
          return request[1];
        case 'each':
          this.channel.write(`{"value":[${request[1].map((each) => this.dispatcher.answer(each))}]}`);
          break;
        case 'describe':
          this.channel.write(`{"value":${JSON.stringify(describeApi())}}`);
          break;
        case 'start':
          this.clear();
          this.isUsed = true;
          Application.prepare(request[1]);
          this.channel.write('{"value":null}');
          break;
        case 'finish':
          // The reply goes first, so that tidying up overlaps with whatever the caller does with its result.
          this.channel.write(`{"value":${this.isReusable()}}`);
          this.clear();
          break;
        default:
          this.channel.write(this.dispatcher.answer(request));
      }
    }
  }

  private isReusable(): boolean {
    const grown = process.memoryUsage.rss() - this.startingBytes;
    return this.openQuestions === 0 && !kernelHasTrapped() && grown < GROWTH_ALLOWED_BYTES;
  }

  private clear(): void {
    if (!this.isUsed) return;
    this.isUsed = false;
    this.dispatcher = this.newDispatcher();
    Application.prepare({});
    resetKernel();
  }

  private newDispatcher(): Dispatcher {
    const handlers = new Map<number, ScriptHandler>();
    return new Dispatcher((id) => {
      const handler = handlers.get(id) ?? this.handlerNumbered(id);
      handlers.set(id, handler);
      return handler;
    });
  }

  private handlerNumbered(id: number): ScriptHandler {
    const isAlive = () => this.ask('is_alive', String(id)) === true;
    return {
      get isAlive() {
        return isAlive();
      },
      notify: (args: ApiObject) => void this.ask('notify', String(id), this.dispatcher.write(args, 'EventArgs')),
    };
  }
}
