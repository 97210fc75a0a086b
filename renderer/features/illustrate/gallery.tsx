import { Box, ButtonBase } from '@mui/material';
import { useEffect, useRef, useState } from 'react';
import { MAPS, type MapName } from '@core/illustration/shading';
import { useGpu } from '@renderer/gpu/use-gpu';
import { reportError } from '@renderer/state/messages';
import type { Drawing } from '@renderer/views/surface/drawing';
import { CanvasIllustrator } from '@renderer/views/surface/surface-painter';
import { useMaps } from './store';

const SIZE = { width: 208, height: 208 };
/** The main view goes first. */
const WAIT_MILLISECONDS = 400;

/** Each map alone. A click shows it in the main view, and a second click the picture again. */
export function Gallery({ drawing }: { drawing: Drawing }) {
  const gpu = useGpu();
  const shown = useMaps((state) => state.map);
  const strip = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<Drawing | null>(null);
  useEffect(() => {
    if (!gpu) return;
    let illustrator: CanvasIllustrator | undefined;
    const drawAll = async (): Promise<void> => {
      illustrator = new CanvasIllustrator(gpu);
      for (const canvas of strip.current?.querySelectorAll('canvas') ?? []) {
        const sheet = { size: SIZE, pixelsPerMillimetre: 4, coarse: true, map: canvas.dataset.map as MapName };
        await illustrator.draw(canvas.getContext('2d')!, drawing, sheet);
      }
      setDrawn(drawing);
    };
    const timer = setTimeout(() => void drawAll().catch(reportError), WAIT_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      illustrator?.dispose();
    };
  }, [gpu, drawing]);
  return (
    <Box
      ref={strip}
      role="group"
      aria-label="Map gallery"
      aria-busy={drawn !== drawing}
      sx={{
        flex: 'none',
        display: 'grid',
        gridTemplateColumns: 'repeat(7, minmax(0, 130px))',
        justifyContent: 'center',
        gap: 0.5,
        p: 0.5,
      }}
    >
      {(Object.entries(MAPS) as [MapName, string][]).map(([map, name]) => (
        <ButtonBase
          key={map}
          focusRipple
          aria-pressed={map === shown}
          onClick={() => useMaps.setState({ map: map === shown ? null : map })}
          sx={{
            flexDirection: 'column',
            font: 'inherit',
            fontSize: 11,
            p: '2px',
            borderRadius: 1,
            bgcolor: map === shown ? 'primary.main' : undefined,
            color: map === shown ? '#000' : undefined,
          }}
        >
          <canvas
            data-map={map}
            {...SIZE}
            style={{
              width: '100%',
              maxHeight: '11vh',
              objectFit: 'contain',
              background: drawing.shading.ground === 'dark' ? '#000' : '#fff',
            }}
          />
          {name}
        </ButtonBase>
      ))}
    </Box>
  );
}
