import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { unpackMesh } from '../../../protocol/mesh.ts';
import { Z_UP } from '../../../protocol/picture.ts';
import { counted } from '../../../protocol/wording.ts';
import { Icon } from '../controls/icon.tsx';
import { StoredPicture } from '../controls/stored-picture.tsx';
import { overallSize, sentenceCase, totalVolume } from '../format.ts';
import { canStart, goBackTo } from '../state/requests.ts';
import { state, update } from '../state/store.ts';
import { latestVersion, modelledVersion, shownVersion } from '../state/versions.ts';
import { Canvas } from './canvas.tsx';
import { type Palette, paletteFor } from './colourings.ts';
import type { ModelBody } from './model.ts';
import { Stage } from './stage.ts';
import { Toolbar, type ViewOptions } from './toolbar.tsx';
import { FROM_BELOW, firstViewpoint } from './viewpoints.ts';

let sharedStage: Stage | null | undefined;

/** One for the life of the page, since a browser allows few WebGL contexts. Null where it allows none. */
function openStage(): Stage | null {
  try {
    if (sharedStage === undefined) sharedStage = new Stage();
  } catch {
    sharedStage = null;
  }
  return sharedStage;
}

function bodiesOnShow(): ModelBody[] {
  if (state.meshFile) return [{ mesh: state.meshFile.mesh, faceTriangles: [], edges: [], isSolid: false }];
  const { shapes, bodies } = state.part!;
  return shapes.map(({ mesh, edges }, index) => ({
    mesh: unpackMesh(mesh),
    faceTriangles: mesh.face_triangles,
    edges: edges.map((edge) => edge.points_mm),
    isSolid: bodies[index]?.kind === undefined,
  }));
}

function Legend({ palette }: { palette: Palette }): JSX.Element {
  return (
    <ul class="legend">
      {palette.legend.map(({ label, colour }) => (
        <li key={label}>
          <span class="swatch" style={{ background: `rgb(${colour.join()})` }} />
          {sentenceCase(label)}
        </li>
      ))}
    </ul>
  );
}

function Scene({ stage }: { stage: Stage }): JSX.Element {
  const { meshFile, part, picked, profile, colouring, analysis, thread } = state;
  const [options, setOptions] = useState<ViewOptions>({ hasEdges: true, hasBed: false, section: null });
  const palette = useMemo(() => paletteFor(colouring, analysis, profile?.min_wall_mm), [colouring, analysis]);
  const subject = meshFile ?? thread[0]?.id;
  const framed = useRef<unknown>(null);
  const shown = meshFile ?? part;

  useLayoutEffect(() => {
    const viewpoint = framed.current === subject ? undefined : firstViewpoint(meshFile ? null : part?.default_view);
    framed.current = subject;
    stage.show(bodiesOnShow(), meshFile ? Z_UP : part!.up, viewpoint);
  }, [shown]);
  useLayoutEffect(() => stage.paint(palette?.colorAt), [shown, palette]);
  useLayoutEffect(() => {
    stage.display({
      ...options,
      bed: options.hasBed ? (profile?.bed_mm ?? null) : null,
      picked: meshFile ? null : picked,
    });
  }, [shown, options, picked, profile]);
  useLayoutEffect(() => stage.fit(options.hasBed), [options.hasBed]);
  // Overhangs face down, so from above there would be nothing to see.
  useLayoutEffect(() => {
    if (colouring === 'overhangs' && stage.rig.direction.z < 0) stage.look(FROM_BELOW);
  }, [colouring, meshFile]);

  return (
    <>
      <Canvas stage={stage} />
      <Toolbar stage={stage} options={options} onChange={(changes) => setOptions({ ...options, ...changes })} />
      {palette && <Legend palette={palette} />}
    </>
  );
}

/** In place of the scene: the stored views if there are any, or else why there is nothing to see. */
function StandIn({ hasGeometry }: { hasGeometry: boolean }): JSX.Element {
  const version = state.meshFile ? undefined : modelledVersion();
  if (version?.attempt.views && state.part) {
    return <StoredPicture run={version.run.id} name={version.attempt.views} label="Four views of the part" />;
  }
  const isAtWork = state.activity?.run.id === state.thread.at(-1)?.id;
  const isAsking = state.thread.at(-1)?.status === 'needs_input';
  const waiting =
    isAtWork || isAsking || version?.attempt.bodies.length ? 'The part will appear here' : 'Nothing was built';
  return (
    <div class={`placeholder ${isAtWork ? 'pulsing' : ''}`}>
      <Icon name="edges" />
      <p>{hasGeometry ? 'This browser has no WebGL, so the part cannot be shown.' : waiting}</p>
    </div>
  );
}

function VersionNote(): JSX.Element | null {
  const [shown, modelled] = [shownVersion(), modelledVersion()];
  if (!shown || !modelled) return null;
  if (shown.number !== modelled.number) return <div class="floating version-note">The last part that built</div>;
  if (shown.number === latestVersion()?.number) return null;
  return (
    <div class="floating version-note">
      Version {shown.number}
      <button type="button" class="link" disabled={!canStart()} onClick={() => goBackTo(shown)}>
        Go back to it
      </button>
      <button type="button" class="link" onClick={() => update({ viewing: null })}>
        Show latest
      </button>
    </div>
  );
}

export function Viewer(): JSX.Element {
  const { meshFile, part, isRebuilding, draftError } = state;
  const hasGeometry = Boolean(meshFile ?? part?.shapes.length);
  const stage = hasGeometry ? openStage() : null;
  const bodies = meshFile ? [] : (part?.bodies ?? []);
  return (
    <section class={`viewer ${draftError && !meshFile ? 'stale' : ''}`} aria-label="Viewer" aria-busy={isRebuilding}>
      {stage ? <Scene stage={stage} /> : <StandIn hasGeometry={hasGeometry} />}
      <div class="captions">
        {!meshFile && <VersionNote />}
        {bodies.length > 0 && (
          <output aria-label="Measured size">
            <strong>{overallSize(bodies)}</strong>
            <span class="muted">
              {totalVolume(bodies)}
              {bodies.length > 1 && ` · ${counted(bodies.length, 'body', 'bodies')}`}
            </span>
          </output>
        )}
      </div>
    </section>
  );
}
