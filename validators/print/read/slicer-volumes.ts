/** A slicer's project keeps its modifiers and support blockers among a part's triangles, and says so only elsewhere. */
import { UserError } from '../../../protocol/errors.ts';
import { type Model, scanXml } from './three-mf-model.ts';

/** Where PrusaSlicer, and Bambu Studio and OrcaSlicer, describe the volumes of each object. */
export const SLICER_FILES = ['metadata/slic3r_pe_model.config', 'metadata/model_settings.config'];

/** Takes out of the model the triangles that the slicer would not print. */
export function dropSlicerVolumes(model: Model, config: Uint8Array, name: string): void {
  const dropped = new Map<string, [first: number, last: number][]>();
  let [id, volume] = ['', [0, -1] as [number, number]];
  scanXml(config, name, (tag, attributes) => {
    const { key, value, subtype } = attributes;
    if (value === 'NegativeVolume' || subtype === 'negative_part') {
      throw new UserError(`${name} has a negative volume, which only its slicer cuts out. Export an STL from there.`);
    }
    if (tag === 'object') id = attributes.id ?? '';
    else if (tag === 'volume') volume = [Number(attributes.firstid), Number(attributes.lastid)];
    else if (key === 'volume_type' ? value !== 'ModelPart' : key === 'modifier' && value === '1') {
      dropped.set(id, [...(dropped.get(id) ?? []), volume]);
    }
  });
  for (const [id, ranges] of dropped) {
    const object = model.objects.get(id);
    if (!object) continue;
    const isKept = new Uint8Array(object.corners.length).fill(1);
    for (const [first, last] of ranges) isKept.fill(0, 3 * first, 3 * last + 3);
    object.corners = object.corners.filter((_, at) => isKept[at]);
  }
}
