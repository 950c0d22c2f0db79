import type { Finding, PythonParser } from '../../protocol/findings.ts';
import { type FusionApi, loadFusionApi } from '../../protocol/fusion-api/declaration.ts';
import { ScriptFacts } from './facts.ts';
import type { Analysis } from './flow/analysis.ts';
import { followValues } from './flow/follow.ts';
import { checkSafety } from './safety/safety.ts';
import { checkStructure } from './structure.ts';
import type { Module } from './syntax-tree.ts';

export interface CheckOptions {
  /** All four when absent. A module that isn't a script needs only `syntax` and `api`. */
  levels?: Finding['level'][];
  /** The declaration that ships with partwright when absent. */
  api?: FusionApi;
}

const ALL_LEVELS: Finding['level'][] = ['syntax', 'structure', 'safety', 'api'];

function checkTree(facts: ScriptFacts, levels: Finding['level'][], api: FusionApi | undefined): Finding[] {
  let analysis: Analysis | undefined;
  const follow = (): Analysis => (analysis ??= followValues(facts, api ?? loadFusionApi()));
  return [
    ...(levels.includes('structure') ? checkStructure(facts) : []),
    ...(levels.includes('safety') ? checkSafety(facts, follow) : []),
    ...(levels.includes('api') ? follow().findings() : []),
  ];
}

/** Fusion's Python may run what can't be read here, so this is an error at whichever levels were asked for. */
function uncheckable(message: string, level: Finding['level'], levels: Finding['level'][]): Finding[] {
  return (levels.includes(level) ? [level] : levels.slice(0, 1)).map((asked) => ({
    level: asked,
    severity: 'error',
    line: null,
    message,
  }));
}

/** Checks a script without running it. The findings come in the order of their lines. */
export async function checkScript(
  source: string,
  parser: PythonParser,
  options: CheckOptions = {},
): Promise<Finding[]> {
  const { levels = ALL_LEVELS, api } = options;
  const parsed = await parser.parse(source);
  if ('error' in parsed) {
    const { line, message } = parsed.error;
    if (line === null) return uncheckable(message, 'syntax', levels);
    return levels.includes('syntax') ? [{ level: 'syntax', severity: 'error', line, message }] : [];
  }
  try {
    const findings = checkTree(new ScriptFacts(parsed.tree as unknown as Module, source), levels, api);
    const distinct = new Map(findings.map((finding) => [`${finding.line} ${finding.message}`, finding]));
    return [...distinct.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = 'The script is nested too deeply to be checked. Break up its longest expressions.';
    return uncheckable(message, 'safety', levels);
  }
}
