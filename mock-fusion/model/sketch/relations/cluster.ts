/** Solves only the part of a sketch that a relation can reach, and only when something has to move. */
import { TOLERANCE } from '../../../kernel/geometry.ts';
import { Freedom } from '../../../kernel/planar/freedom.ts';
import { type Equation, holds, solve, type Variable } from '../../../kernel/planar/solver.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import type { Relation } from './relation.ts';

const NOTHING: ReadonlySet<Variable> = new Set();
/** A big change is made in steps, so that the shape stretches and does not turn inside out. */
const STEP_COUNTS = [4, 32];

function allEquations(relation: Relation, progress = 1): Equation[] {
  return [...relation.equations(progress), ...relation.sideEquations()];
}

export class Cluster {
  private readonly relations: Set<Relation>;
  private readonly curves = new Set<SketchCurve>();
  private readonly unknowns = new Set<Variable>();
  private readonly start = new Map<Variable, number>();

  constructor(relations: readonly Relation[], entities: readonly SketchEntity[] = []) {
    this.relations = new Set(relations);
    const visited = new Set<SketchEntity>();
    const visit = (entity: SketchEntity): void => {
      if (visited.has(entity)) return;
      visited.add(entity);
      entity.anchors.forEach(visit);
      if (entity.isHeld) return;
      for (const variable of entity.variables) this.unknowns.add(variable);
      const users = 'curves' in entity ? (entity.curves as SketchCurve[]) : [];
      // A circle can shrink though its centre is held.
      for (const curve of 'ends' in entity ? [entity as SketchCurve] : users) {
        if (!curve.isCollapsed) this.curves.add(curve);
      }
      for (const holder of entity.variables.length > 0 ? [entity, ...users] : []) {
        for (const relation of holder.relations) this.relations.add(relation);
      }
    };
    entities.forEach(visit);
    for (const relation of this.relations) relation.members.forEach(visit);
    for (const variable of this.unknowns) this.start.set(variable, variable.value);
  }

  freedom(counts: (relation: Relation) => boolean = () => true, withSideEquations = true): Freedom {
    const counted = [...this.relations].filter(counts);
    const equations = counted.flatMap((relation) =>
      withSideEquations ? allEquations(relation) : relation.equations(1),
    );
    return new Freedom(this.unknowns, equations);
  }

  private get first(): Relation {
    return this.relations.values().next().value!;
  }

  putBack(): void {
    for (const [variable, value] of this.start) variable.value = value;
    this.first.drawing.moves++;
  }

  private walk(steps: number, unknowns: ReadonlySet<Variable>): boolean {
    const equationsAt = (progress: number) =>
      [...this.relations].flatMap((relation) => allEquations(relation, progress));
    for (const relation of this.relations) relation.beforeSolving();
    // The last step is taken again while it helps, since the equations of a fixed curve follow the point along it.
    for (let step = 1; step <= steps + 12; step++) {
      const equations = equationsAt(Math.min(step / steps, 1));
      if (step > steps && equations.every(holds)) return ![...this.curves].some((curve) => curve.isCollapsed);
      const solved = solve(equations, unknowns);
      this.first.drawing.moves++;
      if (!solved) return false;
    }
    return false;
  }

  /** Changes nothing unless it succeeds. */
  solve(pinned = NOTHING): boolean {
    const unknowns = new Set([...this.unknowns].filter((variable) => !pinned.has(variable)));
    const { nudged } = this.first.drawing;
    for (const steps of STEP_COUNTS) {
      if (this.walk(steps, unknowns)) {
        for (const [variable, value] of this.start) {
          if (pinned === NOTHING && Math.abs(variable.value - value) > 1e-4) nudged.add(variable);
        }
        return true;
      }
      this.putBack();
    }
    return false;
  }

  /** Why it has no solution, or why a relation adds nothing to it. */
  refusal(reason: string): Error {
    if ([...this.relations].some((relation) => relation.isOneWay)) {
      return unsupported(
        'a sketch constraint that would have to move a spline, an ellipse, or the original of an offset or pattern',
      );
    }
    return fusionError(`failed to create offset: ${reason}`);
  }
}

const UNSOLVABLE = 'VCS_SKETCH_SOLVING_FAILED - Failed to solve. Please try revising dimensions or constraints.';
const OVER_CONSTRAINED = 'VCS_SKETCH_OVER_CONSTRAINTS - Sketch geometry is over constrained';

/** Makes the relations hold, leaving the `pinned` variables alone if that can be done. */
export function settle(relations: readonly Relation[], pinned = NOTHING): void {
  for (const relation of relations) {
    if (allEquations(relation).every(holds)) continue;
    const cluster = new Cluster([relation]);
    if (!(pinned.size > 0 && cluster.solve(pinned)) && !cluster.solve()) throw cluster.refusal(UNSOLVABLE);
  }
}

/** Checks an attached relation and moves the geometry to meet it. If it conflicts or is redundant, nothing moves. */
export function enforce(relation: Relation): void {
  const cluster = new Cluster([relation]);
  const mustMove = !allEquations(relation).every(holds);
  if (mustMove && !cluster.solve()) throw cluster.refusal(UNSOLVABLE);
  const isDimension = relation.listing === 'dimension';
  const others = cluster.freedom((other) => other !== relation && (isDimension || !other.isImplied), isDimension);
  if (relation.bendsSpline || relation.equations(1).some((equation) => others.add(equation))) return;
  if (mustMove) cluster.putBack();
  throw cluster.refusal(OVER_CONSTRAINED);
}

/** They lie in one plane that is parallel to the sketch's, where the solver works. */
export function areLevel(entities: readonly SketchEntity[]): boolean {
  const heights = entities.flatMap(({ box }) => [box.min[2], box.max[2]]);
  return Math.max(...heights) - Math.min(...heights) <= TOLERANCE;
}

export function requireLevel({ members }: Relation): void {
  if (!areLevel(members)) throw unsupported('constraints and dimensions on geometry that leaves the sketch plane');
}

/** Adds a relation that a script asked for, or raises and leaves the sketch as it was. */
export function impose<T extends Relation>(relation: T): T {
  requireLevel(relation);
  return relation.drawing.edit(() => {
    relation.attach();
    try {
      enforce(relation);
    } catch (error) {
      relation.remove();
      throw error;
    }
    return relation;
  });
}
