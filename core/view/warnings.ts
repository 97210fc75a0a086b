import { viewDirection } from '../geometry/camera';
import { PLANE_AXES, planeOfNormal } from '../geometry/planes';
import { dot } from '../geometry/vector';
import { modeOf } from '../projection/projection';
import { isOfPatient, type SeriesInfo } from '../study/series';
import { defaultCamera } from './defaults';
import { timeName } from './labels';
import type { Fusion, View } from './view';

/** Whether two series' coordinates mean the same places. */
export function shareSpace(a: SeriesInfo, b: SeriesInfo): boolean {
  return (
    (a.derivedFrom ?? a.id) === (b.derivedFrom ?? b.id) ||
    (a.positioned && b.positioned && a.frameOfReference !== '' && a.frameOfReference === b.frameOfReference)
  );
}

/** Why a fused series' voxels may not lie where they are drawn, if there is a reason. */
export function placementDoubt({ transform, poorFit }: Fusion, info: SeriesInfo, fused: SeriesInfo): string | null {
  if (poorFit) return 'poor fit';
  return transform || shareSpace(info, fused) ? null : 'not registered';
}

const isProcessed = ({ format, subtraction }: SeriesInfo): boolean => format === 'derived' && !subtraction;

/** A slice that is not the usual way round is easily read with its sides mixed up. */
function turnOf({ plane, camera }: View, info: SeriesInfo): string | null {
  if (plane === '3d') return null;
  const usual = info.positioned ? PLANE_AXES[planeOfNormal(viewDirection(camera))] : defaultCamera(info, plane);
  if (dot(viewDirection(camera), viewDirection(usual)) < -0.5) return 'Flipped';
  return dot(camera.up, usual.up) < 0.5 ? 'Rotated' : null;
}

/** What must stand on the picture itself. `readWarnings` came up while the voxels were read. */
export function viewWarnings(
  view: View,
  info: SeriesInfo,
  fused: SeriesInfo | undefined,
  readWarnings: string[],
): string[] {
  const { fusion, comparison, presentation } = view;
  const fusing = fusion && fused && !comparison;
  const named = fusing && [info, fused].every(isOfPatient);
  return [
    info.subtraction && `Subtraction: minus ${timeName(info, info.subtraction.time)}`,
    fusing &&
      fused.subtraction &&
      `The fused series is a subtraction: minus ${timeName(fused, fused.subtraction.time)}`,
    (isProcessed(info) || (fusing && isProcessed(fused))) && 'Derived: not as acquired',
    view.hideTable && modeOf(view.projection).opaque && 'Table removed, and anything thin or loose outside the body',
    readWarnings.length > 0 && 'Some slices could not be read and are blank',
    (info.lossy || (fusing && fused.lossy)) && 'Lossy compression',
    presentation?.flipped ? 'Flipped by the presentation state' : turnOf(view, info),
    ...(presentation?.look?.warnings ?? []),
    info.calibration === 'detector' && 'Scale is at the detector: the patient is magnified',
    named && fused.patientKey !== info.patientKey && 'The fused series is of another patient record',
    named &&
      fused.patientKey === info.patientKey &&
      fused.studyId !== info.studyId &&
      'The fused series is of another study',
    fusing && !fusion.transform && !shareSpace(info, fused) && 'Not registered: placed by the files’ own coordinates',
    fusing && fusion.poorFit && 'Poor registration: the fused series may lie in the wrong place',
    fusing && fusion.checkerboard && 'Checkerboard of two series',
  ].filter((warning) => typeof warning === 'string');
}
