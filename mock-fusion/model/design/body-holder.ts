import { mergeBoxes } from '../../kernel/geometry.ts';
import { ApiObject } from '../api-object.ts';
import type { BRepBody } from '../brep/body.ts';
import type { PlacedMesh } from '../brep/mesh-body.ts';
import { PhysicalProperties, smallestBox } from '../brep/physical-properties.ts';
import { BoundingBox3D, type OrientedBoundingBox3D } from '../core/boxes.ts';

/** A component or an occurrence, which is measured by all the bodies in it and below it. */
export abstract class BodyHolder extends ApiObject {
  abstract placedBodies(): BRepBody[];
  abstract placedMeshes(): PlacedMesh[];

  get boundingBox(): BoundingBox3D {
    const boxes = [...this.placedBodies().map((body) => body.shape.box), ...this.placedMeshes().map(({ box }) => box)];
    return BoundingBox3D.from(boxes.length ? mergeBoxes(boxes) : { min: [0, 0, 0], max: [0, 0, 0] });
  }

  get preciseBoundingBox(): BoundingBox3D {
    return this.boundingBox;
  }

  get orientedMinimumBoundingBox(): OrientedBoundingBox3D {
    return smallestBox(this.placedBodies());
  }

  get physicalProperties(): PhysicalProperties {
    return this.getPhysicalProperties(0);
  }

  getPhysicalProperties(accuracy: number): PhysicalProperties {
    return new PhysicalProperties(this.placedBodies(), accuracy);
  }
}
