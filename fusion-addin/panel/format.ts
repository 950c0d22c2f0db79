import type { Body } from '../../protocol/geometry.ts';
import type { SelectedEntity } from '../../protocol/open-design.ts';
import { figure } from '../../protocol/wording.ts';

/** Keeps a line from breaking between a figure and its unit. */
export const unbroken = (text: string): string => text.replace(/(\d) (?=mm|cm)/g, '$1\u00a0');

export const sizeText = (size: number[]): string => `${size.map((side) => figure(side)).join(' × ')} mm`;

export function overallSize(bodies: Body[]): string {
  const extent = (axis: number): number =>
    Math.max(...bodies.map((body) => body.max_mm[axis]!)) - Math.min(...bodies.map((body) => body.min_mm[axis]!));
  return sizeText([0, 1, 2].map(extent));
}

export function totalVolume(bodies: Body[]): string {
  const volume = bodies.reduce((sum, body) => sum + body.volume_mm3, 0);
  return volume < 1000 ? `${figure(volume, 1)} mm³` : `${figure(volume / 1000)} cm³`;
}

export function duration(minutes: number): string {
  const whole = Math.max(1, Math.round(minutes));
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

export function shortDate(iso: string): string {
  const date = new Date(iso);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, isToday ? { timeStyle: 'short' } : { month: 'short', day: 'numeric' });
}

/** `WALL_THICKNESS` as "Wall thickness". */
export function sentenceCase(name: string): string {
  const words = name.replace(/_+/g, ' ').trim().toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function entityLabel({ face, edge, name, type }: SelectedEntity): string {
  if (face?.surface === 'plane') return `Flat face, ${figure(face.area_mm2, 1)} mm²`;
  if (face?.surface === 'cylinder' && face.radius_mm) return `Round face, Ø${figure(face.radius_mm * 2)} mm`;
  if (face) return `Curved face, ${figure(face.area_mm2, 1)} mm²`;
  if (edge?.curve === 'circle' && edge.radius_mm) return `Circular edge, Ø${figure(edge.radius_mm * 2)} mm`;
  if (edge) return `Edge, ${figure(edge.length_mm)} mm`;
  return name ?? type;
}
