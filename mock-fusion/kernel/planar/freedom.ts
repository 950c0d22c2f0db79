/** Which variables a set of equations pins down, and whether one more equation says anything new. */
import type { Equation, Variable } from './solver.ts';

type Row = Map<Variable, number>;

const NUDGE = 1e-6;
const NEGLIGIBLE = 1e-6;

function gradientOf(equation: Equation, unknowns: ReadonlySet<Variable>): Row {
  const row: Row = new Map();
  for (const variable of equation.variables) {
    if (!unknowns.has(variable) || row.has(variable)) continue;
    const { value } = variable;
    variable.value = value + NUDGE;
    const above = equation.error();
    variable.value = value - NUDGE;
    row.set(variable, (above - equation.error()) / (2 * NUDGE));
    variable.value = value;
  }
  return row;
}

/** Sparse Gaussian elimination of the equations' gradients, at a place where they hold. */
export class Freedom {
  /** Each row is 1 at its pivot, and has nothing at the pivots of earlier rows. */
  private readonly rows = new Map<Variable, { order: number; entries: Row }>();

  constructor(
    private readonly unknowns: ReadonlySet<Variable>,
    equations: readonly Equation[],
  ) {
    for (const equation of equations) this.add(equation);
  }

  /** Taking the earliest first means that no pivot comes back, and only the rows that matter are visited. */
  private earliestPivotIn(row: Row): Variable | undefined {
    let earliest: Variable | undefined;
    let least = Infinity;
    for (const variable of row.keys()) {
      const order = this.rows.get(variable)?.order ?? Infinity;
      if (order < least) [earliest, least] = [variable, order];
    }
    return earliest;
  }

  /** The largest entry that the known rows leave of `row`. */
  private reduce(row: Row): [Variable, number] | undefined {
    for (let pivot = this.earliestPivotIn(row); pivot; pivot = this.earliestPivotIn(row)) {
      const [factor, known] = [row.get(pivot)!, this.rows.get(pivot)!.entries];
      if (Math.abs(factor) > 1e-12) {
        for (const [variable, entry] of known) row.set(variable, (row.get(variable) ?? 0) - factor * entry);
      }
      row.delete(pivot);
    }
    let largest: [Variable, number] | undefined;
    for (const entry of row) {
      if (Math.abs(entry[1]) > Math.abs(largest?.[1] ?? NEGLIGIBLE)) largest = entry;
    }
    return largest;
  }

  /** False when the equation follows from those before it. */
  add(equation: Equation): boolean {
    const row = gradientOf(equation, this.unknowns);
    const largest = this.reduce(row);
    if (!largest) return false;
    const [pivot, size] = largest;
    const kept = [...row].filter(([, entry]) => Math.abs(entry / size) > 1e-12);
    const entries = new Map(kept.map(([variable, entry]) => [variable, entry / size]));
    this.rows.set(pivot, { order: this.rows.size, entries });
    return true;
  }

  isDetermined(variable: Variable): boolean {
    return !this.unknowns.has(variable) || !this.reduce(new Map([[variable, 1]]));
  }
}
