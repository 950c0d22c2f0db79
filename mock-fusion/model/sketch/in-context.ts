/** Proxies: a sketch, a part of one or construction geometry, as it lies in one occurrence. */
import type { Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, transformCurve } from '../../kernel/geometry.ts';
import type { Region } from '../../kernel/region.ts';
import { moveRegion } from '../../kernel/regions.ts';
import { type Axis, compose, invert, type Transform, transformAxis, transformPoint } from '../../kernel/transform.ts';
import { ApiCollection, ApiObject } from '../api-object.ts';
import { requireFirstOccurrence } from '../construction/sketch-plane.ts';
import { Matrix3D, ObjectCollection, type Point3D } from '../core/index.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { fusionError } from '../outcomes.ts';

type Members = Record<string, unknown>;
interface View {
  nativeObject: ApiObject & Members;
  assemblyContext: Occurrence;
}

function moved<T extends { transformBy(matrix: Matrix3D): boolean }>(geometry: T, placement: Transform): T {
  geometry.transformBy(Matrix3D.from(placement));
  return geometry;
}

/** The members whose answers are in the component's space, and how to place them. */
const PLACED: Record<string, (answer: never, placement: Transform) => unknown> = {
  asPlane: (plane: Transform, placement) => compose(placement, plane),
  asAxis: (axis: Axis, placement) => transformAxis(placement, axis),
  asPoint: (point: Vec3, placement) => transformPoint(placement, point),
  asCurve: (curve: CurveData, placement) => transformCurve(placement, curve),
  asCurves: (curves: CurveData[], placement) => curves.map((curve) => transformCurve(placement, curve)),
  asRegions: (regions: Region[], placement) => regions.map((region) => moveRegion(region, placement)),
  worldGeometry: moved,
  origin: moved,
  xDirection: moved,
  yDirection: moved,
  transform: moved,
  sketchToModelSpace: moved,
};

const PROJECTING = new Set(['project', 'project2', 'include', 'projectCutEdges', 'intersectWithSketchPlane']);

function present(view: View, name: string, answer: unknown): unknown {
  const { nativeObject: native, assemblyContext: occurrence } = view;
  // A sketch entity's `geometry` is in sketch space, which no occurrence moves. Text's curves are too.
  const isInSketch = 'parentSketch' in native;
  const place = name === 'geometry' && !isInSketch ? moved : PLACED[name];
  if (place && answer && !(name === 'asCurves' && 'textParameter' in native))
    return place(answer as never, occurrence.placement);
  if (Array.isArray(answer)) return answer.map((item) => present(view, '', item));
  if (answer instanceof ObjectCollection) return new ObjectCollection(present(view, '', answer.items()) as ApiObject[]);
  const belongs = answer instanceof ApiCollection || (answer instanceof ApiObject && 'drawing' in answer);
  return belongs && !('assemblyContext' in answer && answer.assemblyContext) ? viewOf(answer, occurrence) : answer;
}

function forward(name: string, { value, set, writable }: PropertyDescriptor, isField: boolean): PropertyDescriptor {
  if (typeof value === 'function' && !isField) {
    return {
      value(this: View, ...args: unknown[]) {
        if (name === 'modelToSketchSpace')
          args[0] = moved((args[0] as Point3D).copy(), invert(this.assemblyContext.placement));
        if (PROJECTING.has(name)) {
          const { assemblyContext } = this;
          requireFirstOccurrence(
            assemblyContext,
            assemblyContext.component,
            [args[0] as ApiObject].flat().flatMap(membersOf),
          );
        }
        return present(this, name, (this.nativeObject[name] as (...args: unknown[]) => unknown)(...args));
      },
    };
  }
  function write(this: View, newValue: unknown): void {
    this.nativeObject[name] =
      name === 'transform' ? moved((newValue as Matrix3D).copy(), invert(this.assemblyContext.placement)) : newValue;
  }
  return {
    get(this: View) {
      return present(this, name, this.nativeObject[name]);
    },
    set: set || writable ? write : undefined,
  };
}

const OWN_MEMBERS: PropertyDescriptorMap = {
  createForAssemblyContext: { value: () => null },
  heirs: { value: ApiObject.prototype.heirs },
  sameAs: {
    value(this: View, other: Partial<View>) {
      if (!other.nativeObject || !other.assemblyContext) return false;
      return this.nativeObject.sameAs(other.nativeObject) && this.assemblyContext.sameAs(other.assemblyContext);
    },
  },
  entityToken: {
    get(this: View & ApiObject) {
      return this.assemblyContext.component.parentDesign.tokenFor(this);
    },
  },
};

const prototypes = new WeakMap<object, object>();

/** A subclass of the native's class that hands every member on to the native. */
function viewPrototype(native: ApiObject): object {
  const base = Object.getPrototypeOf(native);
  if (!prototypes.has(base)) {
    const members = { ...OWN_MEMBERS };
    for (let holder = native; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
      for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
        if (name !== 'constructor') members[name] ??= forward(name, descriptor, holder === native);
      }
    }
    prototypes.set(base, Object.create(base, members));
  }
  return prototypes.get(base)!;
}

function viewOf<T extends ApiObject>(native: T, occurrence: Occurrence): T {
  return Object.create(viewPrototype(native), {
    nativeObject: { value: native },
    assemblyContext: { value: occurrence },
  });
}

export function inContext<T extends ApiObject>(native: T, occurrence: Occurrence, owner: Component): T {
  if (occurrence.component !== owner)
    throw fusionError('invalid argument occurrence: it is not an occurrence of this component');
  return viewOf(native, occurrence);
}
