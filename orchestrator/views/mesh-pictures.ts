/** Pictures that are drawn here from triangles, not captured from a viewport. */

import {
  encodePng,
  fitCamera,
  prepareScene,
  render,
  type Scene,
  type ViewCamera,
} from '../../mock-fusion/render/index.ts';
import type { BodyShape } from '../../protocol/geometry.ts';
import type { Capture, ViewName } from '../../protocol/jobs.ts';
import { type Mesh, unpackMesh } from '../../protocol/mesh.ts';
import { standardViews, type ViewDirection } from '../../protocol/picture.ts';
import { along, dot, negate, subtract, type Vec3 } from '../../protocol/vector.ts';
import { figure } from '../../protocol/wording.ts';
import { AXIS_NAMES, drawLegend, type LegendEntry, labelCell } from './annotations.ts';
import { Canvas, COLORS, loadSharp } from './canvas.ts';

const CAPTURE = { width: 800, height: 600 };
const TITLE_HEIGHT = 44;
const FOOTER_HEIGHT = 48;

function sceneOf(shapes: BodyShape[]): Scene {
  return prepareScene(
    shapes.map(({ mesh, edges }) => ({
      mesh: unpackMesh(mesh),
      faceTriangles: mesh.face_triangles,
      edges: edges.map((edge) => edge.points_mm),
    })),
  );
}

function cameraFor(scene: Scene, view: ViewDirection, size: { width: number; height: number }): ViewCamera {
  const points = scene.map((body) => body.mesh.positions);
  return fitCamera(points, view, size.width / size.height);
}

/** The four captures that a viewport would take of these shapes. */
export function captureShapes(shapes: BodyShape[], up?: Vec3): Capture[] {
  const scene = sceneOf(shapes);
  return Object.entries(standardViews(up)).map(([name, view]) => {
    const camera = cameraFor(scene, view, CAPTURE);
    return {
      view: name as ViewName,
      png: encodePng(render(scene, camera, CAPTURE)).toString('base64'),
      ...view,
      target_mm: camera.target,
      width_mm: (camera.height * CAPTURE.width) / CAPTURE.height,
      height_mm: camera.height,
    };
  });
}

/** Three hatched cuts through one point, by default the middle of the part. */
export async function sectionPicture(
  shapes: BodyShape[],
  options: { up?: Vec3; through_mm?: Vec3 } = {},
): Promise<Buffer> {
  const size = { width: 500, height: 420 };
  const cellHeight = TITLE_HEIGHT + size.height + 60;
  const canvas = await Canvas.create(size.width * 3, cellHeight + FOOTER_HEIGHT);
  const scene = sceneOf(shapes);
  const { front, right, top } = standardViews(options.up);
  for (const [column, [title, view]] of Object.entries({ Front: front, Right: right, Top: top }).entries()) {
    const fitted = cameraFor(scene, view, size);
    const deeper = dot(subtract(options.through_mm ?? fitted.target, fitted.target), view.direction);
    const target = along(fitted.target, view.direction, deeper);
    const left = column * size.width;
    canvas.place(render(scene, { ...fitted, target }, { ...size, section: true }), left, TITLE_HEIGHT);
    const axis = view.direction.findIndex((part) => Math.abs(part) > 0.5);
    const where = `cut at ${AXIS_NAMES[axis]} = ${figure(target[axis]!)} mm`;
    labelCell(canvas, { left, top: 0, width: size.width, height: cellHeight }, view, title, where);
  }
  const key = 'Hatched: material that the cut passes through. Plain: surfaces behind the cut.';
  canvas.text(key, [18, cellHeight + FOOTER_HEIGHT / 2], { size: 17, color: COLORS.muted });
  return canvas.toPng();
}

/** A mesh with red, green and blue for each triangle, seen from above and from the opposite corner below. */
export async function coloredMeshPicture(
  mesh: Mesh,
  triangleColors: Uint8Array,
  options: { up?: Vec3; legend?: LegendEntry[] } = {},
): Promise<Buffer> {
  const size = { width: 640, height: 500 };
  const cellHeight = TITLE_HEIGHT + size.height + 20;
  const canvas = await Canvas.create(size.width * 2, cellHeight + (options.legend?.length ? FOOTER_HEIGHT : 0));
  const scene = prepareScene([{ mesh, triangleColors }]);
  const above = standardViews(options.up).isometric;
  const below = { direction: negate(above.direction), up: above.up };
  for (const [column, [title, view]] of Object.entries({ 'From above': above, 'From below': below }).entries()) {
    const left = column * size.width;
    canvas.place(render(scene, cameraFor(scene, view, size), { ...size, lineWidth: 1.2 }), left, TITLE_HEIGHT);
    labelCell(canvas, { left, top: 0, width: size.width, height: cellHeight }, view, title);
  }
  drawLegend(canvas, [18, cellHeight + FOOTER_HEIGHT / 2], options.legend ?? []);
  return canvas.toPng();
}

/** One small isometric picture on a transparent background. */
export async function thumbnail(
  shapes: BodyShape[],
  { up, width = 320, height = 240 }: { up?: Vec3; width?: number; height?: number } = {},
): Promise<Buffer> {
  const scene = sceneOf(shapes);
  // Drawn at twice the size, since fine detail such as a thread is smaller than a pixel here.
  const size = { width: width * 2, height: height * 2 };
  const { rgba } = render(scene, cameraFor(scene, standardViews(up).isometric, size), { ...size, lineWidth: 2 });
  const sharp = await loadSharp();
  return sharp(rgba, { raw: { ...size, channels: 4 } })
    .resize(width, height)
    .png({ palette: true, colours: 96, dither: 0, effort: 4 })
    .toBuffer();
}
