import { describe } from 'vitest';
import { builds, cone, lacks, PI, roundedBox, sqrt } from './cases.ts';

const offset = (faces: string, distance: number) =>
  `F.offsetFacesFeatures.add(F.offsetFacesFeatures.createInput(list(${faces}), V(${distance})))`;
const slide = (faces: string, x: number, z: number) =>
  `move(${faces}, lambda g: g.defineAsTranslateXYZ(V(${x}), V(0), V(${z}), True))`;

describe('faces whose neighbours must follow', () => {
  builds(
    'the flat of a half round, offset',
    `b = solid(disc(1), 2); extrude(rect(-2, -2, 2, 0), 2, CUT); ${offset('[face(b, "y", min)]', 0.4)}`,
    { volume: 2 * (PI / 2 + 0.4 * sqrt(0.84) + Math.asin(0.4)), faces: 4 },
  );
  builds('every face of a rounded box, offset', `b = box(4, 3, 2); fillet(b.edges, 0.5); ${offset('b.faces', 0.1)}`, {
    volume: roundedBox(4.2, 3.2, 2.2, 0.6),
    faces: 26,
  });
  builds(
    'a countersunk hole, widened',
    `b = box(4, 4, 1); hole(F.holeFeatures.createCountersinkInput(V(1), V(2), V('90 deg')), 1, [(2, 2)]); ${offset('round_faces(b)', -0.1)}`,
    { volume: 16 - cone(1, 0.6, 0.4) - 0.216 * PI, faces: 8 },
  );
  builds('a top, slid', `b = box(1, 1, 1); ${slide('[top(b)]', 5, 1)}`, { box: [0, 0, 0, 1, 1, 2], volume: 2 });
  builds('a top, tilted', `b = box(4, 3, 1); move([top(b)], lambda g: g.defineAsRotate(X, V(${Math.atan(0.75)})))`, {
    volume: 12 * (1.25 + 1.125),
    faces: 6,
  });
  builds(
    'a blind hole, moved along and down',
    `b = box(6, 2, -2); e = extrude(disc(0.5, at=(1, 1)), -1, CUT); ${slide('e.faces', 3, -0.5)}; assert abs(round_faces(b)[0].centroid.x - 4) < 1e-6`,
    { volume: 24 - 0.375 * PI, faces: 8, edges: 14 },
  );
  lacks(
    'a hole, moved into a pocket on the other side',
    `b = box(6, 2, 2); extrude(rect(3, 0.2, 5, 1.8, on=2), -1, CUT); e = extrude(disc(0.5, at=(1, 1)), 1.5, CUT); ${slide('e.faces', 3, 0)}`,
    /run into another/,
  );
  lacks(
    'a face without its fillets',
    `b = box(4, 3, 2); fillet(edges(b, x=0, z=2), 0.5); ${offset('[top(b)]', 0.1)}`,
    /no longer meet/,
  );
});

describe('delete face', () => {
  builds(
    'a hole, and then rounded corners',
    'b = box(4, 3, 1); f = fillet(uprights(b), 0.5); F.deleteFaceFeatures.add(hole(1, 1, [(2, 1)]).faces.item(0)); F.deleteFaceFeatures.add(collection(*f.faces))',
    { volume: 12, faces: 6, edges: 12 },
  );
  lacks('one side of a box', 'F.deleteFaceFeatures.add(top(box(1, 1, 1)))', /deleting faces/);
});
