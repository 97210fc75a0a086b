import { Box } from '@mui/material';
import { useMemo, useState } from 'react';
import { goToPlace, sliceKeyOf } from '@core/case/paths';
import { changeView } from '@core/case/views';
import { worldToScreen } from '@core/geometry/camera';
import { outlineOf } from '@core/vessel/lumen';
import { stationIndex } from '@core/vessel/line';
import { millimetres } from '@core/vessel/report';
import { PATH_COLOUR, sectionFov, sectionView } from '@core/vessel/views';
import { edit } from '@renderer/case/store';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { Viewport } from '@renderer/views/viewport/viewport';
import type { Shown } from './shown';
import { useHovered } from './store';

/** At right angles to the line, where the pointer is or else at the current place. The wheel moves it along the line. */
export function CrossSection({ shown: { path, line, info, mapping, at } }: { shown: Shown }) {
  const index = stationIndex(line, useHovered(path) ?? at);
  const [zoomed, setZoomed] = useState<number>();
  const fov = zoomed ?? sectionFov(path);
  const handle = useMemo((): ViewHandle => {
    const view = sectionView(path, line.stations[index], fov, mapping);
    const change: ViewHandle['change'] = ({ camera, mapping: next }) => {
      if (next) edit(info.id, (doc) => changeView(doc, sliceKeyOf(doc, path), { mapping: next }));
      if (camera && camera.fov !== fov) setZoomed(camera.fov);
    };
    const scroll = (count: number): void =>
      edit(info.id, (doc) => goToPlace(doc, path, line, index * line.step + count * Math.max(1, line.step)));
    const lines = [`At ${millimetres(index * line.step)}`, 'Cross-section'];
    return { id: `section ${path.id}`, view, info, change, scroll, lines };
  }, [path, line, info, mapping, index, fov]);
  const outline = outlineOf(line.stations[index], path.sections.at(index));
  return (
    <Box sx={{ gridArea: 'section', display: 'grid', minWidth: 0, minHeight: 0 }}>
      <Viewport
        plain
        handle={handle}
        label={`Cross-section of ${path.name}`}
        active={false}
        onActivate={() => {}}
        overlay={(size) => (
          <g fill="none" stroke={PATH_COLOUR}>
            <polygon
              data-lumen
              points={outline.map((point) => worldToScreen(handle.view.camera, size, point)).join(' ')}
            />
            <circle cx={size.width / 2} cy={size.height / 2} r={1} />
          </g>
        )}
      />
    </Box>
  );
}
