/** What the bridge adds to a job, against the stand-in Fusion. It needs CPython. */
import { BridgeClient } from '../orchestrator/bridge/client.ts';
import { cubeJob } from '../orchestrator/doctor/cube.ts';
import type { RunJob } from '../protocol/jobs.ts';
import { FusionHost } from '../tests/support/stand-in-fusion.ts';
import { type Benchmark, median, timed, timedInTurn } from './harness.ts';

const ALLOWANCE_MS = 20;
const REPEATS = 41;

/** The same job on the main thread, timed there, with no socket, queue or event. It too is taken back. */
function directly(job: RunJob): string {
  return `
    import json, time
    package = next(iter(host.addins.values())).__name__
    shop, job = sys.modules[package + '.host.workshop'], json.loads(${JSON.stringify(JSON.stringify(job))})
    start = time.perf_counter()
    part = shop.PresentedPart(job, shop.Watchdog(job['timeout_seconds']))
    part.run()
    shop.Unsettled(part).take_back()
    return 1000 * (time.perf_counter() - start)`;
}

function throughTheBridge(name: string, job: RunJob): Benchmark {
  return {
    name: `${name} through the bridge`,
    baseline: `the same work called directly, plus ${ALLOWANCE_MS} ms`,
    target: 1,
    async measure() {
      const host = await FusionHost.start();
      const bridge = new BridgeClient(host.home);
      try {
        const ask = () => bridge.ask({ action: 'run', job });
        const { peak_mb } = await timed(ask);
        const direct: number[] = [];
        const [ms] = await timedInTurn(
          [ask, async () => direct.push(await host.asUser<number>(directly(job)))],
          REPEATS,
        );
        return { work: { ms: ms!, peak_mb }, baseline: { ms: median(direct) + ALLOWANCE_MS, peak_mb } };
      } finally {
        await bridge.close();
        await host.close();
      }
    },
  };
}

export default [
  throughTheBridge('an empty script', { ...cubeJob(), script: 'def run(context):\n    pass\n' }),
  throughTheBridge('a cube and its mesh', cubeJob({ shapes: 'normal' })),
] satisfies Benchmark[];
