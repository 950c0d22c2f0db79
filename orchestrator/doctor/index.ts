import { MockFusion } from '../../mock-fusion/index.ts';
import { UserError } from '../../protocol/errors.ts';
import type { Executor, RunOptions } from '../../protocol/executor.ts';
import { BridgeClient } from '../bridge/client.ts';
import { BridgeError } from '../bridge/errors.ts';
import { writeAtomically } from '../files/index.ts';
import { loadLibrary } from '../patterns/index.ts';
import { renderCertificate } from './certificate.ts';
import { type Diagnosis, ok, type Verdict } from './diagnosis.ts';
import { type Comparison, comparePattern, testFusion } from './in-fusion.ts';
import { checkLinks } from './links.ts';

export { formatDiagnosis } from './diagnosis.ts';

interface Examination extends RunOptions {
  home: string;
  /** One that the caller closes. Without it, one is started. */
  mock?: Executor;
  /** Also test inside Fusion: these patterns or all, with the table written to `file`. */
  inFusion?: { patterns?: string[]; file: string };
  onDiagnosis(diagnosis: Diagnosis): void;
}

interface DoctorReport {
  status: 'ok' | 'failed';
  checks: Diagnosis[];
  patterns?: Comparison[];
  file?: string;
}

export async function examine(examination: Examination): Promise<DoctorReport> {
  const { home, mock: lent, inFusion, onDiagnosis, ...options } = examination;
  const patterns = inFusion ? await choosePatterns(inFusion.patterns) : [];
  const mock = lent ?? new MockFusion();
  const bridge = new BridgeClient(home);
  const checks: Diagnosis[] = [];
  const add = (diagnosis: Diagnosis) => {
    options.signal?.throwIfAborted();
    checks.push(diagnosis);
    onDiagnosis(diagnosis);
  };
  const report = (): DoctorReport => ({
    status: checks.some((check) => check.status === 'failed') ? 'failed' : 'ok',
    checks,
  });
  try {
    for await (const diagnosis of checkLinks(home, mock, bridge)) add(diagnosis);
    if (!inFusion) return report();
    if (checks.find(({ name }) => name === 'connection')?.status !== 'ok') {
      add({ name: 'fusion', status: 'failed', detail: 'Nothing could be tested inside Fusion without a connection.' });
      return report();
    }
    const comparisons: Comparison[] = [];
    let stage = 'its tests';
    try {
      for await (const diagnosis of testFusion(bridge, options)) add(diagnosis);
      for (const [index, pattern] of patterns.entries()) {
        stage = `the pattern ${pattern.name}`;
        options.onProgress?.(`Building ${pattern.name} (${index + 1} of ${patterns.length})`);
        comparisons.push(await comparePattern(pattern, bridge, mock, options));
      }
      add({ name: 'patterns', ...agreement(comparisons) });
    } catch (error) {
      // The table is wanted most when Fusion has crashed.
      if (!(error instanceof BridgeError)) throw error;
      add({ name: 'fusion', status: 'failed', detail: `It got no further than ${stage}. ${error.message}` });
    }
    await writeAtomically(inFusion.file, renderCertificate(checks, comparisons));
    return { ...report(), patterns: comparisons, file: inFusion.file };
  } finally {
    await Promise.all([lent ?? mock.close(), bridge.close()]);
  }
}

async function choosePatterns(names?: string[]) {
  const library = await loadLibrary();
  const named = (name: string) => {
    const pattern = library.get(name);
    if (!pattern) throw new UserError(`There is no pattern "${name}". "partwright patterns" lists them.`);
    return pattern;
  };
  return names?.map(named) ?? library.patterns;
}

function agreement(comparisons: Comparison[]): Verdict {
  const differing = comparisons.filter(({ differences }) => differences.length).map(({ pattern }) => pattern);
  const count = `${comparisons.length - differing.length} of ${comparisons.length} are the same in Fusion and the mock.`;
  return differing.length ? { status: 'failed', detail: `${count} These differ: ${differing.join(', ')}.` } : ok(count);
}
