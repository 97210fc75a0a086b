import { Box, ButtonBase } from '@mui/material';
import { Fragment, useMemo, useRef, useState } from 'react';
import { screenOf } from '@core/case/screen';
import { isFitted } from '@core/case/views';
import { modeOf } from '@core/projection/projection';
import { basisOf } from '@core/tone/curve';
import { galleryOf } from '@core/tone/gallery';
import type { Histogram } from '@core/tone/histogram';
import { localPartOf, OPERATOR_NAMES, operatorOf, OPERATORS, type Mapping } from '@core/tone/mapping';
import type { SeriesInfo } from '@core/study/series';
import { refit } from '@core/view/defaults';
import type { View } from '@core/view/view';
import { useCase } from '@renderer/case/store';
import { useSize } from '@renderer/ui/use-size';
import { usePicture } from '@renderer/views/picture';
import { ViewCanvas } from '@renderer/views/view-canvas';

function Thumbnail({
  view,
  info,
  label,
  caption,
  chosen,
  onChoose,
}: {
  view: View;
  info: SeriesInfo;
  label: string;
  caption: string;
  chosen: boolean;
  onChoose(): void;
}) {
  const element = useRef<HTMLButtonElement>(null);
  const measured = useSize(element);
  const [state, setState] = useState('empty');
  const fitted = useCase((doc) => [screenOf(doc).compare.key].some((key) => key && isFitted(doc, key)));
  const camera = fitted && measured ? refit(info, view, measured.size.width / measured.size.height) : view.camera;
  const picture = usePicture({ ...view, camera });
  return (
    <ButtonBase
      ref={element}
      aria-label={`${label}, ${caption}`}
      aria-pressed={chosen}
      data-state={state}
      onClick={onChoose}
      sx={{ bgcolor: '#000', overflow: 'hidden', font: 'inherit' }}
    >
      {measured && picture && (
        <ViewCanvas picture={picture} measured={measured} onStatus={(status) => setState(status.state)} />
      )}
      <Box sx={{ position: 'absolute', inset: 0, border: 2, borderColor: chosen ? 'primary.main' : 'transparent' }} />
      <Box sx={{ position: 'absolute', left: 2, bottom: 2, px: 0.5, fontSize: 10, bgcolor: '#000b' }}>{caption}</Box>
    </ButtonBase>
  );
}

/** Live thumbnails over the operators and their controls. They are all drawn from one cast. */
export function Gallery({
  view,
  info,
  reference,
  histogram,
  onChoose,
}: {
  view: View;
  info: SeriesInfo;
  reference: Mapping;
  histogram: Histogram;
  onChoose(mapping: Mapping): void;
}) {
  const { mapping } = view;
  // The windows are multiples of the one at hand when the gallery opened, so that they hold still under a click.
  const [window] = useState(reference.window);
  const { thin } = modeOf(view.projection);
  // Each setting of a local operator would tone the whole volume for its rays.
  const operators = useMemo(
    () => OPERATORS.filter((operator) => !localPartOf({ operator }) || (thin && !mapping.signed)),
    [thin, mapping.signed],
  );
  const rows = useMemo(
    () => galleryOf(operators, { ...mapping, window }, basisOf(histogram, mapping).statistics),
    [operators, mapping, window, histogram],
  );
  const isChosen = (variant: Mapping): boolean =>
    variant.operator === mapping.operator &&
    (operatorOf(mapping).isWindow
      ? variant.window.width === mapping.window.width
      : JSON.stringify(variant.controls) === JSON.stringify(mapping.controls));
  return (
    <Box
      role="group"
      aria-label="Gallery"
      sx={{
        flex: 2,
        minWidth: 0,
        display: 'grid',
        gap: '2px',
        gridTemplate: `repeat(${rows.length}, minmax(0, 1fr)) / 18px repeat(5, minmax(0, 1fr))`,
      }}
    >
      {rows.map(([operator, variants]) => (
        <Fragment key={operator}>
          <Box
            sx={{
              writingMode: 'vertical-rl',
              rotate: '180deg',
              textAlign: 'center',
              fontSize: 11,
              color: 'text.secondary',
              whiteSpace: 'nowrap',
              overflow: 'hidden',
            }}
          >
            {OPERATOR_NAMES[operator]}
          </Box>
          {variants.map((variant, n) => (
            <Thumbnail
              key={n}
              view={{ ...view, mapping: variant.mapping }}
              info={info}
              label={OPERATOR_NAMES[operator]}
              caption={variant.caption}
              chosen={isChosen(variant.mapping)}
              onChoose={() => onChoose(variant.mapping)}
            />
          ))}
        </Fragment>
      ))}
    </Box>
  );
}
