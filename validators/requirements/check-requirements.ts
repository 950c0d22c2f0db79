import type { RunResult } from '../../protocol/jobs.ts';
import type { BodyReference, Check, Requirement } from '../../protocol/requirements.ts';
import { describeRequirement, describeUnchecked } from './describe.ts';
import { judged, type Outcome, unmeasured } from './figures.ts';
import { Solid } from './geometry/solid.ts';
import { checkBodies, checkMass, checkVolume } from './kinds/amounts.ts';
import { checkBlend } from './kinds/blends.ts';
import { checkCylinder } from './kinds/cylinders.ts';
import { checkDistance } from './kinds/distances.ts';
import { checkGear } from './kinds/gears.ts';
import { checkHoles } from './kinds/holes.ts';
import { checkSize } from './kinds/size.ts';
import { checkClearance, checkPoints } from './kinds/spaces.ts';
import { checkWall } from './kinds/walls.ts';
import { orient } from './orientation.ts';
import { findBodies, noSuchBody, type Subject } from './subject.ts';

type Built = Pick<RunResult, 'bodies' | 'shapes' | 'up'>;

/** These need no exact faces, so they can be measured on a mesh body too. */
const FROM_TRIANGLES: Requirement['kind'][] = ['size', 'wall', 'points'];
const NO_SHAPE = { faces: [], edges: [], mesh: { positions: '', indices: '', face_triangles: [] } };

const bodyOf = (asked: Requirement): BodyReference | undefined => ('body' in asked ? asked.body : undefined);

function measureKind(asked: Requirement, subject: Subject): Outcome {
  switch (asked.kind) {
    case 'size':
      return checkSize(asked, subject);
    case 'holes':
      return checkHoles(asked, subject);
    case 'cylinder':
      return checkCylinder(asked, subject);
    case 'wall':
      return checkWall(asked, subject);
    case 'distance':
      return checkDistance(asked, subject);
    case 'fillet':
    case 'chamfer':
      return checkBlend(asked, subject);
    case 'gear':
      return checkGear(asked, subject);
    case 'points':
      return checkPoints(asked, subject);
    default:
      throw new Error(`A ${asked.kind} requirement is not measured on one shape.`);
  }
}

function measureShape(asked: Requirement, subject: Subject): Outcome {
  const leftOut = FROM_TRIANGLES.includes(asked.kind) ? 0 : subject.solids.filter(({ faces }) => !faces.length).length;
  if (leftOut === subject.solids.length) return unmeasured('a mesh body has no exact faces to measure');
  const { measured, verdict } = measureKind(asked, subject);
  const unchecked = [verdict === 'pass' && describeUnchecked(asked), leftOut && 'the mesh bodies'].filter(Boolean);
  return { measured: unchecked.length ? `${measured}; not checked: ${unchecked.join('; ')}` : measured, verdict };
}

/** One built part, and what is asked of it. */
class Inspection {
  private readonly solids: Solid[];
  private readonly subjects = new Map<string, Subject>();

  constructor(
    private readonly requirements: Requirement[],
    private readonly built: Built,
  ) {
    this.solids = built.bodies.map((body, i) => new Solid(body, built.shapes?.[i] ?? NO_SHAPE));
  }

  /** The sets of bodies that must each meet the requirement: the whole part, or every body of the name. */
  private groupsFor(asked: Requirement): number[][] {
    const { bodies } = this.built;
    const reference = bodyOf(asked);
    if (reference !== undefined) return findBodies(reference, bodies).map((index) => [index]);
    return [bodies.flatMap((body, index) => (body.kind === 'surface' ? [] : [index]))];
  }

  private subjectFor(group: number[]): Subject {
    const key = group.join();
    if (!this.subjects.has(key)) {
      const about = this.requirements.filter((asked) => this.groupsFor(asked).some((other) => other.join() === key));
      const measurable = this.built.shapes ? about : about.filter((asked) => asked.kind === 'size');
      const solids = group.map((index) => this.solids[index]!);
      this.subjects.set(key, orient(solids, measurable, this.built.up ?? [0, 0, 1], measureShape));
    }
    return this.subjects.get(key)!;
  }

  private measureGroup(asked: Requirement, group: number[]): Outcome {
    const { shapes } = this.built;
    const bodies = group.map((index) => this.built.bodies[index]!);
    if (asked.kind === 'volume') return checkVolume(asked, bodies);
    if (asked.kind === 'mass')
      return checkMass(
        asked,
        bodies,
        group.map((index) => shapes?.[index]?.density_g_cm3),
      );
    if (!shapes && asked.kind !== 'size') return unmeasured('the run brought back no faces or edges');
    return asked.kind === 'clearance'
      ? checkClearance(asked, this.solids)
      : measureShape(asked, this.subjectFor(group));
  }

  measure(asked: Requirement): Outcome {
    const { bodies, shapes } = this.built;
    if (asked.kind === 'other') return unmeasured('no measurement can tell');
    if (asked.kind === 'bodies')
      return checkBodies(asked, bodies, shapes ? this.solids.filter(({ body }) => body.kind !== 'surface') : []);
    if (bodies.every((body) => body.kind === 'surface')) return judged(false, 'no solid was built');
    const groups = this.groupsFor(asked);
    if (!groups.length) return noSuchBody(bodyOf(asked)!, bodies);
    const outcomes = groups.map((group) => this.measureGroup(asked, group));
    const having = (verdict: Check['verdict']) => outcomes.find((outcome) => outcome.verdict === verdict);
    return having('fail') ?? having('unmeasured') ?? outcomes[0]!;
  }
}

/** One check for each requirement, in order. Most kinds need the run's `shapes`. */
export function checkRequirements(requirements: Requirement[], built: Built): Check[] {
  const inspection = new Inspection(requirements, built);
  return requirements.map((asked) => ({
    kind: asked.kind,
    asked: describeRequirement(asked),
    ...inspection.measure(asked),
  }));
}
