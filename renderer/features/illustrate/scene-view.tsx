import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { memberOf } from '@core/case/case';
import { annotationOwners, sceneOf, shownFrame } from '@core/case/scenes';
import { screenOf, select } from '@core/case/screen';
import { orbitAxes, type ScreenPoint, type Size } from '@core/geometry/camera';
import { cautionsOf } from '@core/illustration/cautions';
import { legendEntries } from '@core/illustration/legend';
import { pickSurface } from '@core/illustration/pick';
import { fitMeshes, isSeen } from '@core/illustration/scene';
import { MAPS } from '@core/illustration/shading';
import { reflected } from '@core/surface/recipe';
import { lengthUnit } from '@core/view/units';
import { editActive, useCase } from '@renderer/case/store';
import { remakeSurface } from '@renderer/case/surfaces';
import { useBuiltObjects } from '@renderer/data/meshes';
import { DEFAULT_TOOL, setTool, setViewSize, useApp } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { PatientLines } from '@renderer/views/overlays/corners';
import { Corner } from '@renderer/views/overlays/frame';
import { markedIn } from '@renderer/views/surface/drawing';
import { SurfaceView } from '@renderer/views/surface/surface-view';
import { splitOffBone } from './actions';
import { SAW_TOOL } from './cut-store';
import { Gallery } from './gallery';
import { LegendCorner, legendSizeOf } from './legend-corner';
import { ChosenPlaneHandles } from './chosen-plane-handles';
import { useSaw } from './saw';
import { editScene, useMaps } from './store';

/** The shown scene. */
export function SceneView() {
  const scene = useCase(sceneOf);
  const { shading, camera, cuts, distinctMarks, objects: all } = scene;
  const built = useBuiltObjects(all);
  const objects = useMemo(() => markedIn({ objects: all, distinctMarks }, built), [all, distinctMarks, built]);
  const [frame, owners, { map, gallery }] = [useCase(shownFrame), useCase(useShallow(annotationOwners)), useMaps()];
  const focus = useCase((doc) => memberOf(doc, screenOf(doc).focusId));
  const info = focus && 'layout' in focus ? focus : undefined;
  const tool = useApp((state) => state.tool);
  const drawing = useMemo(() => ({ objects, shading, camera, cuts }), [objects, shading, camera, cuts]);
  const pivot = useMemo(() => {
    const meshes = objects.filter(isSeen).map(({ surface }) => surface);
    return meshes.length > 0 ? fitMeshes(meshes, orbitAxes(0, 0)).center : undefined;
  }, [objects]);

  const legend = map ? [] : legendEntries(scene);
  const saw = useSaw(camera);
  const cautions = cautionsOf({ objects, cuts }, ({ name }) => name);

  const onClick = (at: ScreenPoint, size: Size): void => {
    const hit = pickSurface(objects, camera, size, at, cuts);
    if (!hit) return;
    const { object, point } = hit;
    const { recipe } = object;
    editActive((doc) => select(doc, { object: object.id }));
    // A recipe's parts are chosen before it is mirrored.
    const place = recipe.mirror ? reflected(point, recipe.mirror) : point;
    if (tool === 'keep-part') void remakeSurface(object, { ...recipe, keep: place, without: [] });
    if (tool === 'remove-part') void remakeSurface(object, { ...recipe, without: [...recipe.without, place] });
    if (tool === 'single-bone') splitOffBone(object, point).catch(reportError);
    // The next click must see the new mesh.
    if (tool.endsWith('-part') || tool === 'single-bone') setTool(DEFAULT_TOOL);
  };

  return (
    <>
      <SurfaceView
        key={frame}
        drawing={drawing}
        owners={owners}
        pivot={pivot}
        map={map}
        positioned={info?.positioned}
        unit={info && lengthUnit(info)}
        cursor={tool === DEFAULT_TOOL ? undefined : 'crosshair'}
        onCamera={(next) => editScene({ camera: next })}
        onClick={onClick}
        onPress={tool === SAW_TOOL ? saw.onPress : undefined}
        overlay={(size) => (
          <>
            {saw.line}
            {tool === DEFAULT_TOOL && <ChosenPlaneHandles camera={camera} size={size} />}
          </>
        )}
        onResize={(size) => setViewSize('illustrate', size)}
        legendSize={legendSizeOf(legend)}
        corners={
          <>
            <Corner data-corner corner="top left">
              {focus && <PatientLines of={focus} />}
            </Corner>
            <Corner data-corner corner="top right">
              {cautions.map((caution) => (
                <div key={caution} data-notice style={{ whiteSpace: 'normal', fontWeight: 700 }}>
                  {caution}
                </div>
              ))}
            </Corner>
            <LegendCorner entries={legend} />
            <Corner data-corner corner="bottom right">
              <div>{map ? `Map: ${MAPS[map]}` : 'Illustration from processed surfaces'}</div>
            </Corner>
          </>
        }
      />
      {gallery && <Gallery drawing={drawing} />}
    </>
  );
}
