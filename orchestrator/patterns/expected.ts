/** What a pattern's header says that the part measures, for given settings. */
import type { ParameterValues } from '../../protocol/parameters.ts';
import type { Requirement } from '../../protocol/requirements.ts';
import { tidy } from '../parameters/units.ts';
import { evaluate, type Scope, variablesIn } from './formula.ts';
import type { Pattern } from './pattern.ts';

const SIZE_FIELDS = ['length_mm', 'width_mm', 'height_mm'];
const FIGURE = /_mm$|^count$|^teeth$/;

function defaultsOf(pattern: Pattern): ParameterValues {
  return Object.fromEntries(pattern.parameters.map(({ name, value }) => [name, value]));
}

/** The parameters, and what the header's `where` derives from them. */
export function scopeFor(pattern: Pattern, values: ParameterValues): Scope {
  const scope: Scope = { ...defaultsOf(pattern), ...values };
  for (const [name, formula] of Object.entries(pattern.header.where)) scope[name] = evaluate(formula, scope);
  return scope;
}

/** The parameters that a formula rests on, directly or through `where`. */
function parametersBehind(formula: string, pattern: Pattern): string[] {
  // Last first, since a definition sees only those above it, and may take the name of what it rests on.
  return Object.entries(pattern.header.where).reduceRight(
    (names, [defined, definition]) => names.flatMap((name) => (name === defined ? variablesIn(definition) : name)),
    variablesIn(formula),
  );
}

/** All the requirements, or those that bear on the `stated` parameters. A figure of 0 means that a feature is off. */
export function requirementsFor(pattern: Pattern, values: ParameterValues, stated?: Set<string>): Requirement[] {
  const { expect, checks } = pattern.header;
  const scope = scopeFor(pattern, values);
  const figure = (formula: unknown): number => tidy(Number(evaluate(String(formula), scope)));
  const isStated = (formula: unknown): boolean =>
    !stated || parametersBehind(String(formula), pattern).some((name) => stated.has(name));

  const requirements: object[] = [];
  if (expect.bodies) requirements.push({ kind: 'bodies', count: figure(expect.bodies) });
  const sizes = (expect.size ?? []).flatMap((formula, axis) =>
    formula && isStated(formula) ? [[SIZE_FIELDS[axis], figure(formula)]] : [],
  );
  if (sizes.length) requirements.push({ kind: 'size', ...Object.fromEntries(sizes) });

  for (const { when = true, ...check } of checks) {
    const formulas = Object.entries(check).filter(([field]) => FIGURE.test(field));
    if (!evaluate(String(when), scope) || (stated && !formulas.some(([, formula]) => isStated(formula)))) continue;
    const figures = formulas.map(([field, formula]) => {
      return [field, Array.isArray(formula) ? formula.map(figure) : figure(formula)] as const;
    });
    if (figures.every(([, value]) => value !== 0)) requirements.push({ ...check, ...Object.fromEntries(figures) });
  }
  return requirements as Requirement[];
}
