import { useEffect, useEffectEvent, useState } from 'react';
import type { Size } from '@core/geometry/camera';
import { SWATCH_SIZE, type LegendEntry, type Swatch } from '@core/illustration/legend';
import { MARKS, isInked } from '@core/illustration/marks';
import type { Gpu } from '@renderer/gpu/gpu';
import { scaleSize } from '@renderer/gpu/size';
import { useGpu } from '@renderer/gpu/use-gpu';
import { measureText } from '@renderer/ui/measure-text';
import { Corner } from '@renderer/views/overlays/frame';
import { context2d } from '@renderer/views/render-view';
import { CSS_PIXELS_PER_MILLIMETRE } from '@renderer/views/surface/surface-painter';
import { SwatchPainter } from '@renderer/views/surface/swatch-painter';
import { STYLE_NAMES } from './store';

const [MOST_ROWS, GAP] = [12, 4];
/** Pixels to a CSS pixel, as in the picture at rest. */
const SCALE = 2;
const SIZE = scaleSize(SWATCH_SIZE, CSS_PIXELS_PER_MILLIMETRE);
const PIXELS = scaleSize(SIZE, SCALE);

function SwatchImage({ swatch }: { swatch: Swatch }) {
  const [gpu, [url, setUrl]] = [useGpu(), useState<string>()];
  const paint = useEffectEvent((on: Gpu) => {
    const pen = context2d(PIXELS);
    pen.putImageData(on.shared(SwatchPainter).draw(swatch, PIXELS, SCALE * CSS_PIXELS_PER_MILLIMETRE), 0, 0);
    setUrl(pen.canvas.toDataURL());
  });
  // The scene is new with every turn of the camera, and its swatches are not.
  const look = JSON.stringify(swatch);
  useEffect(() => void (gpu && !gpu.lost && paint(gpu)), [gpu, look]);
  const name = swatch.cut ? 'Cut face' : isInked(swatch) ? MARKS[swatch.mark].label : STYLE_NAMES[swatch.style];
  return <img src={url} alt={name} style={{ ...SIZE, outline: '1px solid #777', outlineOffset: -1 }} />;
}

const swatchesWidth = (entries: LegendEntry[]): number =>
  Math.max(0, ...entries.map(({ swatches }) => swatches.length)) * (SIZE.width + GAP);

/** The most room that it takes in its corner, in pixels. */
export const legendSizeOf = (entries: LegendEntry[]): Size => ({
  width: swatchesWidth(entries) + Math.max(0, ...entries.map(({ object }) => measureText(object.name, 11, false) + 12)),
  height: Math.min(entries.length, MOST_ROWS + 1) * (SIZE.height + 2) + GAP,
});

export function LegendCorner({ entries }: { entries: LegendEntry[] }) {
  if (entries.length === 0) return null;
  return (
    <Corner data-corner corner="bottom left" role="group" aria-label="Legend">
      {entries.slice(0, MOST_ROWS).map(({ object, swatches }) => (
        <div key={object.id} style={{ display: 'flex', alignItems: 'center', paddingBlock: 1 }}>
          <span style={{ display: 'flex', gap: GAP, flex: 'none', width: swatchesWidth(entries) }}>
            {swatches.map((swatch, n) => (
              <SwatchImage key={n} swatch={swatch} />
            ))}
          </span>
          {object.name}
        </div>
      ))}
      {entries.length > MOST_ROWS && <div>and {entries.length - MOST_ROWS} more</div>}
    </Corner>
  );
}
