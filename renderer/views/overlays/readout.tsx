import CrosshairIcon from '@mui/icons-material/GpsNotFixed';
import { movePoint } from '@core/geometry/rigid';
import type { Vec3 } from '@core/geometry/vector';
import type { SeriesInfo } from '@core/study/series';
import { positionText } from '@core/view/labels';
import { unitsOf, withUnits } from '@core/view/units';
import { nearestVoxel } from '@core/volume/sample';
import { peekVolume } from '@renderer/data/volumes';
import { useCursor } from '@renderer/state/app';
import type { ViewHandle } from '../viewport/handle';

/** The nearest voxel's value; for PET both SUV and the series' own units. */
function valueText(info: SeriesInfo | undefined, time: number, point: Vec3): string | null {
  const value = info && peekVolume(info, time)?.valueAt(point);
  if (!info || value === null || value === undefined) return null;
  if (typeof value !== 'number') return `RGB ${value.join(', ')}`;
  if (Number.isNaN(value)) return 'No value';
  const [preferred, own] = [unitsOf(info, true), unitsOf(info, false)];
  return withUnits(value, preferred) + (own.name === preferred.name ? '' : ` (${withUnits(value, own)})`);
}

/** Position and value under the pointer or, while that is elsewhere, at `resting`. They come from the voxels. */
export function Readout({
  handle: { id, view, info },
  fused,
  resting,
}: {
  handle: ViewHandle;
  fused?: SeriesInfo;
  resting?: Vec3;
}) {
  const hovered = useCursor(({ cursor }) =>
    cursor?.viewId === id && cursor.seriesId === info.id ? cursor.point : null,
  );
  const point = hovered ?? resting;
  const voxel = point && nearestVoxel(info.layout, point);
  if (!point || !voxel) return null;
  const { fusion } = view;
  const over = fusion && valueText(fused, fusion.time, fusion.transform ? movePoint(fusion.transform, point) : point);
  return (
    <div data-readout style={{ color: '#8fc7e8' }}>
      <div>
        {!hovered && (
          <CrosshairIcon titleAccess="At the crosshair: " sx={{ fontSize: 11, mr: 0.5, verticalAlign: -1.5 }} />
        )}
        {[valueText(info, view.time, point), over].filter(Boolean).join('  |  ')}
      </div>
      <div>{info.positioned ? positionText(point) : `Column ${voxel[0]}  row ${voxel[1]}`}</div>
    </div>
  );
}
