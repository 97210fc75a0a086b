import { Box } from '@mui/material';
import { useMemo, useRef, type PointerEvent } from 'react';
import { goToPlace } from '@core/case/paths';
import { clamp } from '@core/numbers';
import { layOutCurve } from '@core/plot';
import { pathData } from '@core/print/page';
import { findingsOf, placeAt } from '@core/vessel/lumen';
import { diameterCurve, lumenText, millimetres, stenosisText } from '@core/vessel/report';
import { namedPlaces, PATH_COLOUR } from '@core/vessel/views';
import { edit } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { pointIn } from '@renderer/ui/drag';
import { PlotAxes } from '@renderer/ui/plot';
import { Hint, Row } from '@renderer/ui/section';
import { useSize } from '@renderer/ui/use-size';
import { MARK_COLOUR } from './curved-marks';
import type { Shown } from './shown';
import { hover, useHovered } from './store';

const HEIGHT = 118;

function DiameterPlot({ shown: { path, line, at }, hovered }: { shown: Shown; hovered: number | null }) {
  const element = useRef<HTMLDivElement>(null);
  const width = useSize(element)?.size.width ?? 200;
  const box = useMemo(() => ({ x: 22, y: 5, width: width - 28, height: HEIGHT - 35 }), [width]);
  const plot = useMemo(
    () =>
      layOutCurve(diameterCurve(path, 'diameter'), box, [
        diameterCurve(path, 'least'),
        diameterCurve(path, 'greatest'),
      ]),
    [path, box],
  );
  const rule = (place: number, stroke: string) => (
    <path key={stroke + place} d={`M${plot.x(place)} ${box.y}v${box.height}`} stroke={stroke} />
  );
  const placeOf = (event: PointerEvent): number =>
    line.length * clamp((pointIn(event.currentTarget, event)[0] - box.x) / box.width);
  function onPointer(event: PointerEvent): void {
    const place = placeOf(event);
    hover(path, event.buttons ? null : place);
    if (event.buttons) edit(path.seriesId, (doc) => goToPlace(doc, path, line, place));
  }
  return (
    <Box ref={element} sx={{ height: HEIGHT, position: 'relative' }}>
      <svg
        role="img"
        aria-label={`Diameters along ${path.name}`}
        {...{ width, height: HEIGHT }}
        style={{ position: 'absolute', userSelect: 'none' }}
        fill="none"
        cursor="pointer"
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onPointerLeave={() => hover(path, null)}
      >
        <PlotAxes {...{ plot, box, width }} xLabel="Along the line (mm)" />
        {[...new Set(namedPlaces(path).map((place) => place.at))].map((place) => rule(place, MARK_COLOUR))}
        {rule(at, '#8fc7e8')}
        {hovered !== null && rule(hovered, '#fff')}
        <path d={pathData({ lines: plot.boundRuns })} stroke="#9ba3ab" />
        <path d={pathData({ lines: plot.runs })} stroke={PATH_COLOUR} strokeWidth={1.5} />
      </svg>
    </Box>
  );
}

/** A path's length and, for a vessel, its diameters and its stenosis. */
export function Numbers({ shown }: { shown: Shown }) {
  const { path } = shown;
  const hovered = useHovered(path);
  const [{ length, span }, here] = [findingsOf(path), placeAt(path, hovered ?? shown.at)];
  const isVessel = path.kind === 'vessel';
  return (
    <Box
      role="group"
      aria-label="Numbers"
      tabIndex={0}
      sx={{
        gridArea: 'numbers',
        p: 1,
        overflow: 'auto',
        minWidth: 0,
        display: 'grid',
        gap: 0.5,
        alignContent: 'start',
        gridAutoRows: 'max-content',
        fontSize: 12,
        bgcolor: 'background.paper',
      }}
    >
      <Box data-length sx={{ fontWeight: 600 }}>
        Length {millimetres(length)}
        {span && `, marked ${millimetres(span.length)}`}
      </Box>
      {isVessel && (
        <>
          <Box data-stenosis sx={{ fontWeight: 600 }}>
            {stenosisText(path)}
          </Box>
          <Hint>Least, by area, greatest (mm)</Hint>
          <DiameterPlot {...{ shown, hovered }} />
          <Box data-here sx={{ minHeight: '2lh' }}>
            At {millimetres(here.at)}: {here.lumen ? lumenText(here.lumen) : 'not measured'}
          </Box>
        </>
      )}
      <Row wrap>
        <CommandButtons place="path marks" />
      </Row>
    </Box>
  );
}
