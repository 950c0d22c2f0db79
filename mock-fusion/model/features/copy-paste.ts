import { compose, IDENTITY, invert } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { fusionError } from '../outcomes.ts';
import { Feature, FeatureCollection } from './feature.ts';
import { viewOf } from './operations.ts';

interface Paste {
  sources: readonly ApiObject[];
  /** The occurrence of the receiving component in which the copies are to stay where their sources are. */
  into: Occurrence | null;
}

export class CopyPasteBody extends Feature {
  constructor(
    component: Component,
    private readonly paste: Paste,
  ) {
    super(component, 'CopyPasteBodies');
  }

  get sourceBody(): ObjectCollection {
    return new ObjectCollection([...this.paste.sources]);
  }

  protected compute(): void {
    const { sources, into } = this.paste;
    const component = this.parentComponent;
    const correction = into ? compose(invert(into.placement), component.placement) : IDENTITY;
    for (const [index, source] of sources.entries()) {
      if (!(source instanceof BRepBody))
        throw fusionError('invalid argument sourceBody: it must be a body or a collection of bodies');
      const shape = viewOf(source, component).shape.transformed(correction);
      this.addBody(shape.renamed(`${this.tag}${index}/`), component, source);
    }
  }
}

export class CopyPasteBodies extends FeatureCollection<CopyPasteBody, Paste> {
  constructor(component: Component) {
    super(component, CopyPasteBody);
  }

  override add(source: Paste | ApiObject): CopyPasteBody {
    return this.paste(membersOf(source as ApiObject), null);
  }

  paste(sources: readonly ApiObject[], into: Occurrence | null): CopyPasteBody {
    return super.add({ sources, into });
  }
}
