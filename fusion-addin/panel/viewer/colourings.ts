import type { Rgb } from '../../../protocol/picture.ts';
import { figure } from '../../../protocol/wording.ts';
import { PRINT_MARKS } from '../../../validators/print/marks.ts';
import type { PrintAnalysis } from '../print/messages.ts';
import type { Colouring } from '../state/store.ts';

export interface Palette {
  colorAt(triangle: number): Rgb;
  legend: { label: string; colour: Rgb }[];
}

function overhangPalette({ marks }: PrintAnalysis): Palette {
  const used = new Set(marks);
  return {
    colorAt: (triangle) => PRINT_MARKS[marks[triangle]!]!.colour,
    legend: PRINT_MARKS.filter((_, mark) => used.has(mark)),
  };
}

function wallPalette({ thickness_mm }: PrintAnalysis, thinnest: number): Palette {
  const legend: Palette['legend'] = [
    { label: `Under ${figure(thinnest)} mm`, colour: [226, 62, 62] },
    { label: `Under ${figure(thinnest * 2)} mm`, colour: [245, 190, 70] },
    { label: 'Thicker', colour: PRINT_MARKS[0]!.colour },
  ];
  // A wall of exactly the limit is not thin, whatever rounding did to it.
  const band = (triangle: number): number =>
    Math.min(2, Math.floor((thickness_mm[triangle]! + 1e-3) / (thinnest || 1e-9)));
  return { colorAt: (triangle) => legend[band(triangle)]!.colour, legend };
}

export function paletteFor(
  colouring: Colouring,
  analysis: PrintAnalysis | null,
  thinnestWall = 0,
): Palette | undefined {
  if (!analysis || colouring === 'bodies') return undefined;
  return colouring === 'overhangs' ? overhangPalette(analysis) : wallPalette(analysis, thinnestWall);
}
