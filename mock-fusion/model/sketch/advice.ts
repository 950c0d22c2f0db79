/** Warnings about a sketch that Fusion may lay out differently. They wait until a feature uses the sketch. */
import type { Vec3 } from '../../../protocol/vector.ts';
import { boxCenter, mergeBoxes, TOLERANCE } from '../../kernel/geometry.ts';
import { distanceToCurve } from '../../kernel/planar/measure.ts';
import { IDENTITY, isIdentity } from '../../kernel/transform.ts';
import { warn } from '../outcomes.ts';
import type { Drawing } from './drawing.ts';
import type { SketchCurve } from './entities/curve.ts';
import type { Patch } from './profiles/patches.ts';
import { Cluster } from './relations/cluster.ts';
import { curvesByEnd } from './tools/chains.ts';

function warnOnce(drawing: Drawing, message: string): void {
  if (!drawing.advised.has(message)) warn(message);
  drawing.advised.add(message);
}

function isOffCenterUnseen(drawing: Drawing): boolean {
  const drawn = [...drawing.points, ...drawing.curves, ...drawing.texts].filter(
    (entity) => entity.wasDrawnBlind && !entity.leader && entity !== drawing.origin,
  );
  if (drawn.length === 0) return false;
  const [x, y] = boxCenter(mergeBoxes(drawn.map((entity) => entity.box)));
  const isTiedToModel = drawing.relations.some(({ members }) => members.some((member) => member.isReference));
  return Math.hypot(x, y) > 1e-4 && !isTiedToModel;
}

export function adviseOnUse(drawing: Drawing): void {
  const { name, hasKnownAxes } = drawing.sketch;
  const hasGrown = drawing.lastSerialUsed < drawing.lastSerial;
  drawing.lastSerialUsed = drawing.lastSerial;
  if (!hasKnownAxes && hasGrown && isOffCenterUnseen(drawing)) {
    warnOnce(
      drawing,
      `${name} has off-centre geometry on a face or plane whose x and y directions Fusion chooses, so it may land ` +
        'elsewhere in Fusion. Convert model positions with sketch.modelToSketchSpace().',
    );
  }
  if (drawing.nudged.size === 0) return;
  const freedom = new Cluster(drawing.relations).freedom();
  if ([...drawing.nudged].some((variable) => !freedom.isDetermined(variable))) {
    warnOnce(
      drawing,
      `Constraints or dimensions moved geometry in ${name} that is still free to move, so Fusion may put it ` +
        'elsewhere. Tie it to the origin or to projected geometry.',
    );
  }
  drawing.nudged.clear();
}

/** On the XY plane a z does what the script expects. Anywhere else it was probably meant as the model's z. */
export function adviseOnHeight(drawing: Drawing, patch: Patch): void {
  const { frame, name } = drawing.sketch;
  if (patch.region.plane === IDENTITY || isIdentity(frame) || patch.curveOf(patch.region.loops[0]![0]!).isReference)
    return;
  warnOnce(
    drawing,
    `A profile of ${name} lies off the sketch's plane. Points are in sketch space, where z is the height above that ` +
      'plane: give a z of 0, or convert a position on the plane with sketch.modelToSketchSpace().',
  );
}

/** Says where the outline is open, when a script asks for a profile that is not there. */
export function adviseOnGap(drawing: Drawing): void {
  const curves = drawing.curves.filter((curve) => curve.boundsProfiles);
  const touchesAnother = (curve: SketchCurve, place: Vec3) =>
    curves.some((other) => other !== curve && distanceToCurve(other.shape, place) <= 2 * TOLERANCE);
  const shown: string[] = [];
  for (const [place, ending] of curvesByEnd(curves)) {
    if (shown.length === 4 || ending.length > 1 || touchesAnother(ending[0]!, place)) continue;
    shown.push(`(${place.map((part) => Number(part.toFixed(6))).join(', ')})`);
  }
  if (shown.length === 0) return;
  warnOnce(
    drawing,
    `${drawing.sketch.name} has curves whose ends meet nothing, at ${shown.join(' and ')} in sketch space (cm).`,
  );
}
