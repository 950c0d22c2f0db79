/** How each solid stands on the bed. */
import type { Shell } from '../mesh/shells.ts';
import type { Surface } from '../mesh/surface.ts';
import { depthInside, hullOf } from './plan.ts';
import { areaOf, type Outline, slicesOf } from './slices.ts';

export interface Footing {
  shell: Shell;
  contactArea: number;
  /** How far the centre of mass is inside the footprint, seen from above. Negative outside it. */
  margin: number;
}

export interface Stance {
  /** The area of the first layer. */
  contactArea: number;
  footings: Footing[];
}

export function measureStance(surface: Surface, layer: number): Stance {
  const { min, max } = surface.box;
  const [outlines = []] = slicesOf(surface, min[2] + Math.min(layer, max[2] - min[2]) / 2, layer, 1);
  const byShell = new Map<Shell, Outline[]>();
  for (const outline of outlines) {
    const shell = surface.shells[surface.shellOf[outline.triangles[0]!]!]!;
    if (!byShell.has(shell)) byShell.set(shell, []);
    byShell.get(shell)!.push(outline);
  }
  const footings = [...byShell]
    .filter(([shell]) => shell.volume > 0 && shell.isClosed)
    .map(([shell, own]) => {
      const [x, y] = centreWithVoids(shell);
      return {
        shell,
        contactArea: areaOf(own),
        margin: depthInside(hullOf(own.flatMap(({ points }) => points)), [x, y]),
      };
    });
  return { contactArea: areaOf(outlines), footings };
}

function centreWithVoids(solid: Shell): [number, number] {
  const parts = [solid, ...solid.children.filter((shell) => shell.volume < 0)];
  const volume = parts.reduce((sum, part) => sum + part.volume, 0);
  const mean = (axis: 0 | 1) => parts.reduce((sum, part) => sum + part.volume * part.centreOfMass[axis], 0) / volume;
  return [mean(0), mean(1)];
}
