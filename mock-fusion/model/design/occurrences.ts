import { ApiCollection } from '../api-object.ts';
import { MeshBody } from '../brep/mesh-body.ts';
import type { Matrix3D } from '../core/matrices.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { Component } from './component.ts';
import { requireRigid } from './entities.ts';
import { CopyStep, InstanceStep, ReparentStep } from './instance.ts';
import { type Occurrence, OccurrenceList } from './occurrence.ts';

export class Occurrences extends ApiCollection<Occurrence> {
  constructor(private readonly parent: Component) {
    super();
  }

  items(): Occurrence[] {
    return this.parent.instances.map((instance) => instance.native);
  }

  get asList(): OccurrenceList {
    return new OccurrenceList(this.items());
  }

  addNewComponent(transform: Matrix3D): Occurrence {
    requireRigid(transform.transform);
    return this.addExistingComponent(this.parent.parentDesign.createComponent(), transform);
  }

  private isInside(component: Component): boolean {
    return component.isRoot || component.family.includes(this.parent);
  }

  private requireRoomFor(component: Component): void {
    if (this.isInside(component)) throw fusionError('Failed to create component: a component cannot contain itself');
  }

  /** `into` is an occurrence of this component. */
  adopt(occurrence: Occurrence, into: Occurrence): Occurrence {
    this.requireRoomFor(occurrence.component);
    return into.child(this.parent.parentDesign.history.add(new ReparentStep(occurrence, into)).instance);
  }

  addExistingComponent(component: Component, transform: Matrix3D): Occurrence {
    this.requireRoomFor(component);
    const step = new InstanceStep(this.parent, component, requireRigid(transform.transform));
    return this.parent.parentDesign.history.add(step).instance.native;
  }

  addNewComponentCopy(component: Component, transform: Matrix3D): Occurrence {
    if (this.isInside(component)) throw unsupported('copying a component into itself');
    const { history } = this.parent.parentDesign;
    const { instance } = history.add(new CopyStep(this.parent, component, requireRigid(transform.transform)));
    const copy = Object.assign(instance.component, { name: component.name, material: component.material });
    for (const body of component.bodies) copy.features.baseFeatures.holding(body.shape).takeLooksOf(body);
    for (const { triangles, name, isLightBulbOn } of component.meshBodies.items()) {
      Object.assign(history.add(new MeshBody(copy, triangles)), { name, isLightBulbOn });
    }
    for (const child of component.occurrences.items()) {
      copy.occurrences.addNewComponentCopy(child.component, child.transform2).isLightBulbOn = child.isLightBulbOn;
    }
    return instance.native;
  }
}
