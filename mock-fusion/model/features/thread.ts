import { along } from '../../../protocol/vector.ts';
import { type Barrel, barrelOf, resizeBarrel } from '../../kernel/barrel.ts';
import { combine } from '../../kernel/booleans.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { frameAround, makeBox } from '../../kernel/primitives.ts';
import type { Shape } from '../../kernel/shape.ts';
import { makeCoil } from '../../kernel/threads.ts';
import type { Face } from '../../kernel/topology.ts';
import type { ApiObject } from '../api-object.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { copiesOfFaces, facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput, type Placement } from './feature.ts';
import { ThreadDataQuery, ThreadInfo } from './thread-info.ts';

const HIGH_END = 0;
const FLANK_SLOPE = Math.tan(Math.PI / 6);

export class ThreadFeatureInput extends FeatureInput {
  isModeled = false;
  isFullLength = true;
  isRightHanded = true;
  threadLength: ValueInput | null = null;
  threadOffset: ValueInput | null = null;
  threadLocation = HIGH_END;

  constructor(
    public inputCylindricalFaces: ApiObject,
    public threadInfo: ThreadInfo,
  ) {
    super();
  }
}

export class ThreadFeature extends Feature {
  readonly threadLength: ModelParameter | null;
  readonly threadOffset: ModelParameter | null;
  private grooves: { face: Face; groove: Shape }[] = [];
  private readonly given: {
    faces: readonly ApiObject[];
    info: ThreadInfo;
    isModeled: boolean;
    isRightHanded: boolean;
    location: number;
  };

  constructor(component: Component, input: ThreadFeatureInput) {
    super(component, 'Thread');
    const { threadInfo: info, isModeled, isFullLength, threadLength } = input;
    const isRightHanded = input.isRightHanded && info.isRightHanded;
    this.given = {
      faces: membersOf(input.inputCylindricalFaces),
      info,
      isModeled,
      isRightHanded,
      location: input.threadLocation,
    };
    if (!isFullLength && !threadLength) throw fusionError('a thread that is not full length needs a threadLength');
    this.threadLength = isFullLength ? null : this.parameter(threadLength!, 'length', 'ThreadLength');
    this.threadOffset = isFullLength ? null : this.parameter(input.threadOffset ?? 0, 'length', 'ThreadOffset');
  }

  get isModeled(): boolean {
    return this.given.isModeled;
  }

  get isFullLength(): boolean {
    return this.threadLength === null;
  }

  get threadInfo(): ThreadInfo {
    Object.freeze(this.given.info);
    return this.given.info;
  }

  private spanOn({ height }: Barrel): [number, number] {
    if (!this.threadLength) return [0, height];
    const near = this.threadOffset!.value;
    const far = near + this.threadLength.value;
    if (near < 0 || far <= near || far > height + TOLERANCE) throw fusionError('the thread does not fit on its face');
    return this.given.location === HIGH_END ? [height - far, height - near] : [near, far];
  }

  /** The material that the thread takes out between two heights. */
  private grooveIn({ axis, height, isOpenAt }: Barrel, span: [number, number], name: string): Shape {
    const { isInternal, majorDiameter, minorDiameter, threadPitch: pitch } = this.given.info;
    const [root, crest] = isInternal ? [majorDiameter / 2, minorDiameter / 2] : [minorDiameter / 2, majorDiameter / 2];
    // At an open end it runs on through a chamfer, or nothing could be screwed on.
    const runOut = Math.abs(crest - root) + 0.05 * pitch;
    const low = span[0] - (isOpenAt[0] && span[0] < TOLERANCE ? runOut : 0);
    const high = span[1] + (isOpenAt[1] && span[1] > height - TOLERANCE ? runOut : 0);
    // It starts in the air, a little off the cylinder, so that no two faces coincide.
    const mouth = crest + Math.sign(crest - root) * 0.05 * pitch;
    const rootHalf = pitch / (isInternal ? 16 : 8);
    const mouthHalf = rootHalf + Math.abs(mouth - root) * FLANK_SLOPE;
    const start = low - 0.75 * pitch;
    const section: [number, number][] = [
      [root, start - rootHalf],
      [mouth, start - mouthHalf],
      [mouth, start + mouthHalf],
      [root, start + rootHalf],
    ];
    const coil = makeCoil(
      { axis, pitch, section, isRightHanded: this.given.isRightHanded, turns: (high - low) / pitch + 1.5 },
      name,
    );
    const middle = frameAround(along(axis.origin, axis.direction, (low + high) / 2), axis.direction);
    return combine('intersect', coil, [
      makeBox(middle, [4 * majorDiameter, 4 * majorDiameter, high - low], `${name}end`),
    ]);
  }

  private cutInto(shape: Shape, barrel: Barrel, groove: Shape, name: string): Shape {
    const { isInternal, majorDiameter, minorDiameter } = this.given.info;
    const crest = (isInternal ? minorDiameter : majorDiameter) / 2;
    if (!barrel.isWhole && Math.abs(crest - barrel.radius) > TOLERANCE)
      throw unsupported('a modelled thread that must resize a face which is not a whole cylinder');
    return combine('cut', resizeBarrel(shape, barrel, crest, `${name}crest`), groove.lumps);
  }

  protected compute(): void {
    this.grooves = [];
    const { info, isModeled, faces } = this.given;
    for (const [body, own] of facesByBody(faces, this.parentComponent, false)) {
      if (own.length === 0) throw fusionError('invalid argument inputCylindricalFaces: it takes faces, not a body');
      let shape = body.localShape;
      for (const [index, face] of own.entries()) {
        const barrel = barrelOf(face);
        if (!barrel) throw fusionError('invalid argument inputCylindricalFaces: a thread needs a cylindrical face');
        if (face.isHollow !== info.isInternal)
          throw fusionError(
            `invalid argument threadInfo: this face needs an ${face.isHollow ? 'internal' : 'external'} thread`,
          );
        const span = this.spanOn(barrel);
        if (2 * barrel.radius > info.majorDiameter * 1.02 || 2 * barrel.radius < info.minorDiameter * 0.95) {
          this.caution(
            `the face is ${(20 * barrel.radius).toFixed(2)} mm across, which is not the size of ${info.threadDesignation}. Fusion may resize it.`,
          );
        }
        if (!isModeled) continue;
        this.assume("it has the basic profile, without its class's allowance. Fusion's is a little looser.");
        const groove = this.grooveIn(barrel, span, `${this.tag}${index}.`);
        shape = this.cutInto(shape, barrel, groove, `${this.tag}${index}.`);
        this.grooves.push({ face, groove });
      }
      this.setBody(body, shape);
    }
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    for (const { transform, tag } of placements) {
      for (const { face, groove } of this.grooves) {
        for (const [body, [copy]] of copiesOfFaces(by, [face], transform)) {
          const barrel = barrelOf(copy!);
          if (!barrel || Math.abs(barrel.height - barrelOf(face)!.height) > TOLERANCE)
            throw unsupported('repeating a modelled thread on a face of another length');
          by.setBody(body, this.cutInto(body.localShape, barrel, groove.transformed(transform).renamed(tag), tag));
        }
      }
    }
  }
}

export class ThreadFeatures extends FeatureCollection<ThreadFeature, ThreadFeatureInput> {
  readonly threadDataQuery = new ThreadDataQuery();

  constructor(component: Component) {
    super(component, ThreadFeature);
  }

  createThreadInfo(isInternal: boolean, threadType: string, designation: string, threadClass: string): ThreadInfo {
    return ThreadInfo.create(false, isInternal, threadType, designation, threadClass, true);
  }

  createInput(faces: ApiObject, threadInfo: ThreadInfo): ThreadFeatureInput {
    return new ThreadFeatureInput(faces, threadInfo);
  }
}
