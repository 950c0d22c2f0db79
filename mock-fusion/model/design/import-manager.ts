import { posix } from 'node:path';
import { KernelFailure } from '../../kernel/opencascade.ts';
import type { Shape } from '../../kernel/shape.ts';
import { readStep } from '../../kernel/step-file.ts';
import { ApiObject } from '../api-object.ts';
import type { Documents, FusionDocument } from '../application/documents.ts';
import { readScriptFile } from '../application/script-host.ts';
import { Matrix3D } from '../core/matrices.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import { fusionError } from '../outcomes.ts';
import { Component } from './component.ts';

export class STEPImportOptions extends ApiObject {
  isViewFit = true;

  constructor(public filename: string) {
    super();
  }
}

function bodiesIn({ filename }: STEPImportOptions): Shape[] {
  const bytes = readScriptFile(filename);
  if (!bytes) throw fusionError(`The selected file does not exist: ${filename}`);
  try {
    return readStep(bytes, 'import');
  } catch (error) {
    throw error instanceof KernelFailure ? fusionError(`${filename} cannot be imported: ${error.message}`) : error;
  }
}

function fill(component: Component, shapes: readonly Shape[]): void {
  for (const shape of shapes) component.features.baseFeatures.holding(shape);
}

/** A file's shapes all go into one component, where they were in its assembly. */
export class ImportManager extends ApiObject {
  constructor(private readonly documents: Documents) {
    super();
  }

  createSTEPImportOptions(filename: string): STEPImportOptions {
    return new STEPImportOptions(filename);
  }

  importToTarget(options: STEPImportOptions, target: ApiObject): boolean {
    return this.importToTarget2(options, target).count > 0;
  }

  importToTarget2(options: STEPImportOptions, target: ApiObject): ObjectCollection {
    if (!(target instanceof Component)) throw fusionError('invalid argument target: it must be a component');
    const shapes = bodiesIn(options);
    const occurrence = target.occurrences.addNewComponent(Matrix3D.create());
    occurrence.component.name = posix.parse(options.filename.replaceAll('\\', '/')).name;
    fill(occurrence.component, shapes);
    return new ObjectCollection([occurrence]);
  }

  importToNewDocument(options: STEPImportOptions): FusionDocument {
    const shapes = bodiesIn(options);
    const document = this.documents.create('hybrid', true);
    fill(document.design.rootComponent, shapes);
    return document;
  }
}
