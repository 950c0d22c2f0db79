/** ISO metric and unified threads, at their basic sizes. */
import { ApiObject } from '../api-object.ts';
import { fusionError, note, unsupported } from '../outcomes.ts';

const METRIC_TYPES = ['ISO Metric profile', 'ANSI Metric M Profile', 'GB Metric profile'];
const UNIFIED_TYPE = 'ANSI Unified Screw Threads';
const CM_PER_INCH = 2.54;

/** ISO 261: each size in millimetres, with its coarse pitch and then its fine ones. */
const METRIC_SIZES: [number, ...number[]][] = [
  [1, 0.25, 0.2],
  [1.2, 0.25, 0.2],
  [1.6, 0.35, 0.2],
  [2, 0.4, 0.25],
  [2.5, 0.45, 0.35],
  [3, 0.5, 0.35],
  [3.5, 0.6, 0.35],
  [4, 0.7, 0.5],
  [5, 0.8, 0.5],
  [6, 1, 0.75],
  [7, 1, 0.75],
  [8, 1.25, 1, 0.75],
  [10, 1.5, 1.25, 1, 0.75],
  [12, 1.75, 1.5, 1.25, 1],
  [14, 2, 1.5, 1.25, 1],
  [16, 2, 1.5, 1],
  [18, 2.5, 2, 1.5, 1],
  [20, 2.5, 2, 1.5, 1],
  [22, 2.5, 2, 1.5, 1],
  [24, 3, 2, 1.5, 1],
  [25, 2, 1.5, 1],
  [27, 3, 2, 1.5, 1],
  [28, 2, 1.5, 1],
  [30, 3.5, 3, 2, 1.5, 1],
  [33, 3.5, 3, 2, 1.5],
  [36, 4, 3, 2, 1.5],
  [39, 4, 3, 2, 1.5],
  [40, 3, 2, 1.5],
  [42, 4.5, 4, 3, 2, 1.5],
  [45, 4.5, 4, 3, 2, 1.5],
  [48, 5, 4, 3, 2, 1.5],
  [50, 3, 2, 1.5],
  [56, 5.5, 4, 3, 2, 1.5],
  [60, 5.5, 4, 3, 2, 1.5],
  [64, 6, 4, 3, 2, 1.5],
  [70, 6, 4, 3, 2, 1.5],
  [80, 6, 4, 3, 2, 1.5],
  [90, 6, 4, 3, 2],
  [100, 6, 4, 3, 2],
];

/** Each size's name, its diameter in inches, and its coarse and fine threads to the inch. */
const UNIFIED_SIZES: [string, number, number, number][] = [
  ['2', 0.086, 56, 64],
  ['4', 0.112, 40, 48],
  ['6', 0.138, 32, 40],
  ['8', 0.164, 32, 36],
  ['10', 0.19, 24, 32],
  ['1/4', 0.25, 20, 28],
  ['5/16', 0.3125, 18, 24],
  ['3/8', 0.375, 16, 24],
  ['7/16', 0.4375, 14, 20],
  ['1/2', 0.5, 13, 20],
  ['5/8', 0.625, 11, 18],
  ['3/4', 0.75, 10, 16],
  ['7/8', 0.875, 9, 14],
  ['1', 1, 8, 12],
];

interface Standard {
  size: string;
  designation: string;
  diameter: number;
  pitch: number;
}

function standardsOf(threadType: string): Standard[] {
  if (METRIC_TYPES.includes(threadType)) {
    return METRIC_SIZES.flatMap(([size, ...pitches]) =>
      pitches.map((pitch) => ({
        size: size.toFixed(1),
        designation: `M${size}x${pitch}`,
        diameter: size / 10,
        pitch: pitch / 10,
      })),
    );
  }
  if (threadType !== UNIFIED_TYPE) throw unsupported(`threads of the type "${threadType}"`);
  return UNIFIED_SIZES.flatMap(([name, inches, ...counts]) =>
    counts.map((count, index) => ({
      size: `${inches}`,
      designation: `${name}-${count} ${index === 0 ? 'UNC' : 'UNF'}`,
      diameter: inches * CM_PER_INCH,
      pitch: CM_PER_INCH / count,
    })),
  );
}

function classesOf(isInternal: boolean, threadType: string): string[] {
  if (threadType === UNIFIED_TYPE) return isInternal ? ['2B', '3B', '1B'] : ['2A', '3A', '1A'];
  return isInternal ? ['6H'] : ['6g', '4g6g'];
}

/** How deep the basic 60° profile is, for a pitch of one. */
const DEPTH = (5 / 8) * (Math.sqrt(3) / 2);

export class ThreadInfo extends ApiObject {
  readonly threadAngle = 60;
  readonly isTapered = false;

  private constructor(
    private readonly given: { isInternal: boolean; threadType: string; threadClass: string },
    private readonly standard: Standard,
    public isRightHanded: boolean,
  ) {
    super();
  }

  static create(
    isTapered: boolean,
    isInternal: boolean,
    threadType: string,
    designation: string,
    threadClass: string,
    isRightHanded: boolean,
  ): ThreadInfo {
    if (isTapered) throw unsupported('tapered threads');
    const standard = standardsOf(threadType).find((known) => known.designation === designation.replace(/^#/, ''));
    if (!standard && /^M[\d.]+x[\d.]+$|\d-\d+ UN/.test(designation))
      throw unsupported(`the thread size "${designation}"`);
    if (!standard)
      throw fusionError(
        `invalid argument threadDesignation: "${designation}" should be written like "M6x1" or "1/4-20 UNC"`,
      );
    if (/[BGH]$/.test(threadClass) !== isInternal) {
      throw fusionError(
        `invalid argument threadClass: an ${isInternal ? 'internal' : 'external'} thread takes ${classesOf(isInternal, threadType)[0]}, not "${threadClass}"`,
      );
    }
    return new ThreadInfo({ isInternal, threadType, threadClass }, standard, isRightHanded);
  }

  get isInternal(): boolean {
    return this.given.isInternal;
  }

  get threadType(): string {
    return this.given.threadType;
  }

  get threadClass(): string {
    return this.given.threadClass;
  }

  get threadSize(): string {
    return this.standard.size;
  }

  get threadDesignation(): string {
    return this.standard.designation;
  }

  get threadPitch(): number {
    return this.standard.pitch;
  }

  get majorDiameter(): number {
    return this.standard.diameter;
  }

  get minorDiameter(): number {
    return this.majorDiameter - 2 * DEPTH * this.threadPitch;
  }

  get pitchDiameter(): number {
    return this.majorDiameter - (6 / 5) * DEPTH * this.threadPitch;
  }
}

export class ThreadDataQuery extends ApiObject {
  readonly allThreadTypes = [UNIFIED_TYPE, ...METRIC_TYPES];
  readonly defaultInchThreadType = UNIFIED_TYPE;
  readonly defaultMetricThreadType = METRIC_TYPES[0];
  readonly isTapered = false;

  static create(isTapered: boolean): ThreadDataQuery {
    if (isTapered) throw unsupported('tapered threads');
    return new ThreadDataQuery();
  }

  allSizes(threadType: string): string[] {
    return [...new Set(standardsOf(threadType).map(({ size }) => size))];
  }

  allDesignations(threadType: string, size: string): string[] {
    return standardsOf(threadType)
      .filter((known) => Number(known.size) === Number(size))
      .map(({ designation }) => designation);
  }

  allClasses(isInternal: boolean, threadType: string): string[] {
    return classesOf(isInternal, threadType);
  }

  threadTypeCustomName(threadType: string): string {
    return threadType;
  }

  threadTypeUnit(threadType: string): string {
    return threadType === UNIFIED_TYPE ? 'in' : 'mm';
  }

  recommendThreadData(modelDiameter: number, isInternal: boolean, threadType: string): [boolean, string, string] {
    const offBy = ({ diameter }: Standard) => Math.abs(diameter - modelDiameter);
    const nearest = standardsOf(threadType).reduce((best, known) => (offBy(known) < offBy(best) - 1e-9 ? known : best));
    if (offBy(nearest) > 1e-4)
      note(`The mock recommended the thread ${nearest.designation}. Fusion knows more sizes, and may pick another.`);
    return [true, nearest.designation, classesOf(isInternal, threadType)[0]!];
  }
}
