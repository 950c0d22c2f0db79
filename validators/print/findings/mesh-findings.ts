/** Faults of the mesh itself, whatever it is printed on. */

import type { PrintFinding } from '../../../protocol/print.ts';
import { midpoint } from '../../../protocol/vector.ts';
import { counted } from '../../../protocol/wording.ts';
import type { Measurements } from '../measure/measure-part.ts';
import { nextCorner } from '../mesh/edges.ts';
import { solidsOf, voidsOf } from '../mesh/surface.ts';
import { cornerAt, pointOn } from '../mesh/triangles.ts';
import { figure, listed } from './wording.ts';

const REPAIR = 'Export the part again as a solid, or run print-check with --repair.';
const SPECK_MM3 = 0.5;

function* edgeFindings({ given }: Measurements): Generator<PrintFinding> {
  const { mesh, edges, flipped } = given;
  const middleOf = (corner: number) => midpoint(cornerAt(mesh, corner), cornerAt(mesh, nextCorner(corner)));
  if (edges.open.length > 0) {
    yield {
      check: 'open_edges',
      severity: 'error',
      message: `The mesh has holes: ${counted(edges.open.length, 'open edge')}. Its figures depend on how they are closed.`,
      fix: REPAIR,
      at_mm: middleOf(edges.open[0]!),
      deduction: 40,
    };
  }
  if (edges.nonManifold.length > 0) {
    // Shells that only touch are each closed, and slice well.
    const isSound = given.shells.every((shell) => shell.isClosed);
    yield {
      check: 'non_manifold_edges',
      severity: isSound ? 'warning' : 'error',
      message: `More than two faces meet at ${counted(edges.nonManifold.length, 'edge')}.`,
      fix: isSound ? 'Overlap and join the parts that touch there, or move them apart.' : REPAIR,
      at_mm: middleOf(edges.nonManifold[0]!),
      deduction: isSound ? 5 : 20,
    };
  }
  if (flipped.length > 0) {
    yield {
      check: 'flipped_faces',
      severity: 'warning',
      message: `The mesh is inside out at ${counted(flipped.length, 'triangle')}. It was measured as if it were not.`,
      fix: REPAIR,
      at_mm: pointOn(mesh, flipped[0]!),
      deduction: 10,
    };
  }
}

function* crossingFindings({ given, crossings, union }: Measurements): Generator<PrintFinding> {
  if (crossings.triangles.length > 0) {
    yield {
      check: 'self_intersections',
      severity: 'warning',
      message: `The surface passes through itself at ${counted(crossings.triangles.length, 'triangle')}.`,
      fix: 'Rebuild the feature that folds over there, and look at the place in the slicer.',
      at_mm: pointOn(given.mesh, crossings.triangles[0]!),
      deduction: 10,
    };
  }
  if (union.merged > 0) {
    const left = solidsOf(union.surface).length;
    const smallest = solidsOf(given).reduce((least, shell) => (shell.volume < least.volume ? shell : least));
    yield {
      check: 'self_intersections',
      severity: 'warning',
      message: `Shells touch or overlap: ${left + union.merged} print as ${left}, and were measured so.`,
      fix: 'Join them if they are one part. If they must stay separate, move them apart.',
      at_mm: smallest.centreOfMass,
      deduction: 3,
    };
  }
  const unchecked = (message: string, fix: string): PrintFinding => {
    return { check: 'unchecked', severity: 'note', message, fix, at_mm: null, deduction: 0 };
  };
  if (union.obstacle) {
    const message = `Shells were not checked for overlap (${union.obstacle}), so faces inside the part may be counted.`;
    yield unchecked(message, 'Join the shells into one solid, or check each alone.');
  }
  if (!crossings.isComplete) {
    yield unchecked('Only part of the mesh was checked for self-intersections.', 'Export fewer long, thin triangles.');
  }
}

function shellFindings({ union: { surface } }: Measurements): PrintFinding[] {
  const solids = solidsOf(surface).sort((a, b) => a.volume - b.volume);
  if (solids.length < 2) return [];
  const specks = solids.slice(0, -1).filter((shell) => shell.volume < SPECK_MM3).length;
  return [
    {
      check: 'loose_shells',
      severity: specks ? 'warning' : 'note',
      message: `There are ${solids.length} separate shells${specks ? `, ${specks} of them mere specks` : ''}.`,
      fix: specks ? 'Delete the specks, or join them to the part.' : 'Join them if they are meant to be one part.',
      at_mm: solids[0]!.centreOfMass,
      deduction: specks ? 5 : 0,
    },
  ];
}

function voidFindings({ union: { surface } }: Measurements): PrintFinding[] {
  return listed(
    voidsOf(surface)
      .sort((a, b) => a.volume - b.volume)
      .map((shell) => ({
        check: 'sealed_void',
        severity: 'warning',
        message: `A sealed void of ${figure(-shell.volume)} mm³ traps whatever is printed inside it.`,
        fix: 'Add a drain hole of 3 mm or more, or make the part solid there and let the infill lighten it.',
        at_mm: shell.centreOfMass,
        deduction: 8,
      })),
  );
}

export function meshFindings(measurements: Measurements): PrintFinding[] {
  return [edgeFindings, crossingFindings, shellFindings, voidFindings].flatMap((find) => [...find(measurements)]);
}
