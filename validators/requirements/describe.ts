import type { BodyReference, HolesRequirement, Requirement, SizeRequirement } from '../../protocol/requirements.ts';
import { counted } from '../../protocol/wording.ts';
import { figure, mm, pointText } from './figures.ts';

const BOUNDS = { at_least: 'at least ', at_most: 'at most ' };
const ACROSS = { gap: 'gap between faces', material: 'thickness between faces', step: 'step between faces' };
const EXTENTS = ['length', 'width', 'height'];
const WALLS = { sides: 'side walls', floor: 'floor' };

export const describeBody = (body: BodyReference): string =>
  typeof body === 'number' ? `body ${body}` : `body "${body}"`;

/** `50 × 30 × 20 mm` when all three are there. */
export function describeExtents(extents: (number | undefined)[], bound = ''): string {
  if (extents.every((extent) => extent !== undefined)) return `${bound}${extents.map(figure).join(' × ')} mm`;
  return extents.flatMap((extent, i) => (extent === undefined ? [] : `${EXTENTS[i]} ${bound}${mm(extent)}`)).join(', ');
}

export const extentsOf = (size: SizeRequirement): (number | undefined)[] => [
  size.length_mm,
  size.width_mm,
  size.height_mm,
];

export const holeCountOf = (holes: HolesRequirement): number | undefined => holes.count ?? holes.positions_mm?.length;

const some = (count: number | undefined, noun: string): string =>
  count === undefined ? `a ${noun}` : counted(count, noun);
const onEdges = (count: number | undefined): string => (count === undefined ? '' : ` on ${counted(count, 'edge')}`);

function describeHoles(holes: HolesRequirement): string {
  const { counterbore_diameter_mm: boreDiameter, counterbore_depth_mm: boreDepth } = holes;
  const counterbore = [boreDiameter && `Ø${mm(boreDiameter)}`, boreDepth && `${mm(boreDepth)} deep`].filter(Boolean);
  const parts = [
    `${some(holeCountOf(holes), 'hole')} Ø${mm(holes.diameter_mm)}`,
    holes.through !== undefined && (holes.through ? 'through' : 'blind'),
    holes.depth_mm && `${mm(holes.depth_mm)} deep`,
    counterbore.length && `counterbore ${counterbore.join(' and ')}`,
    holes.countersink_diameter_mm && `countersink Ø${mm(holes.countersink_diameter_mm)}`,
    holes.side && `in the ${holes.side}`,
    holes.positions_mm && `at ${holes.positions_mm.map(pointText).join(', ')} from the lowest corner`,
    holes.spacing_mm && `${holes.spacing_mm.map(figure).join(' × ')} mm apart`,
    holes.bolt_circle_mm && `on a Ø${mm(holes.bolt_circle_mm)} circle`,
  ];
  return parts.filter(Boolean).join(', ');
}

function describeFigures(asked: Requirement): string {
  const bound = 'bound' in asked && asked.bound ? BOUNDS[asked.bound] : '';
  switch (asked.kind) {
    case 'size':
      return `overall ${describeExtents(extentsOf(asked), bound)}`;
    case 'bodies':
      return counted(asked.count, 'body', 'bodies');
    case 'holes':
      return describeHoles(asked);
    case 'cylinder':
      return `${some(asked.count, 'cylinder')} Ø${mm(asked.diameter_mm)}${asked.length_mm ? `, ${mm(asked.length_mm)} long` : ''}`;
    case 'wall':
      return `${asked.where ? WALLS[asked.where] : 'walls'} ${bound}${mm(asked.thickness_mm)} thick`;
    case 'distance':
      return `a ${mm(asked.distance_mm)} ${ACROSS[asked.across]}`;
    case 'fillet':
      return `fillet R${mm(asked.radius_mm)}${onEdges(asked.count)}`;
    case 'chamfer':
      return `chamfer ${mm(asked.distance_mm)}${onEdges(asked.count)}`;
    case 'gear':
      return `${asked.teeth} teeth${asked.pitch_diameter_mm ? `, pitch diameter ${mm(asked.pitch_diameter_mm)}` : ''}`;
    case 'clearance':
      return `clearance ${bound}${mm(asked.gap_mm)} between ${asked.between?.map(describeBody).join(' and ') ?? 'bodies'}`;
    case 'volume':
      return `volume ${bound}${figure(asked.volume_mm3)} mm³`;
    case 'mass':
      return `mass ${bound}${figure(asked.mass_g)} g${asked.density_g_cm3 ? ` at ${figure(asked.density_g_cm3)} g/cm³` : ''}`;
    case 'points':
      return `${asked.shows ? `${asked.shows}: ` : ''}${asked.are} at ${asked.points_mm.map(pointText).join(', ')} from the lowest corner`;
    case 'other':
      return asked.text;
  }
}

/** The requirement in words, with its figures. */
export function describeRequirement(asked: Requirement): string {
  const body = 'body' in asked && asked.body !== undefined ? `${describeBody(asked.body)}: ` : '';
  const millimetres = 'tolerance_mm' in asked && asked.tolerance_mm ? ` (±${mm(asked.tolerance_mm)})` : '';
  const percent =
    'tolerance_percent' in asked && asked.tolerance_percent ? ` (±${figure(asked.tolerance_percent)}%)` : '';
  return body + describeFigures(asked) + millimetres + percent;
}

/** What a pass doesn't show, for a requirement that any one match meets. */
export function describeUnchecked(asked: Requirement): string | undefined {
  switch (asked.kind) {
    case 'size': {
      const given = EXTENTS.filter((_, i) => extentsOf(asked)[i] !== undefined);
      return given.length < EXTENTS.length ? `which extent is the ${given.join(' or the ')}` : undefined;
    }
    case 'distance':
      return 'which faces these are, or whether others like them agree';
    case 'holes':
    case 'cylinder':
    case 'fillet':
    case 'chamfer': {
      const count = asked.kind === 'holes' ? holeCountOf(asked) : asked.count;
      return count === undefined ? 'the count, or whether others like them agree' : undefined;
    }
    default:
      return undefined;
  }
}
