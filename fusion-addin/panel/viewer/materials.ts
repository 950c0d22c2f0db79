import { DoubleSide, FrontSide, MeshLambertMaterial, Plane, type Side, Vector3 } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';

export const NO_CUT = new Plane(new Vector3(0, 0, 1), 1e9);

/** Everything is always cut by this plane, which lies far off when there is no section: no shader is built twice. */
export const cuttingPlane = NO_CUT.clone();

const clippingPlanes = [cuttingPlane];
/** Stronger than any body's own colour. */
const PICKED = 0x1f6fff;

function surface(side: Side): MeshLambertMaterial {
  // Set back a little, so that edges and the picked face are drawn over it.
  const setBack = { polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: 2 };
  return new MeshLambertMaterial({ vertexColors: true, side, ...setBack, clippingPlanes });
}

export const materials = {
  outside: surface(FrontSide),
  bothSides: surface(DoubleSide),
  edge: new LineMaterial({ color: 0x18202c, linewidth: 1.2, clippingPlanes }),
};

function highlight(opacity: number, linewidth: number): { face: MeshLambertMaterial; edge: LineMaterial } {
  return {
    face: new MeshLambertMaterial({ color: PICKED, side: DoubleSide, transparent: true, opacity, clippingPlanes }),
    edge: new LineMaterial({ color: PICKED, linewidth, depthTest: false, clippingPlanes }),
  };
}

export const highlights = { picked: highlight(1, 4), hovered: highlight(0.22, 2.5) };
export type Highlight = keyof typeof highlights;
