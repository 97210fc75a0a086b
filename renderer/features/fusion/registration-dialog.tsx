import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Button } from '@mui/material';
import { Fragment, useState } from 'react';
import type { Fit, Registration } from '@core/case/registrations';
import { messageOf } from '@core/errors';
import { fitLandmarks, type LandmarkPair } from '@core/geometry/landmarks';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import type { SeriesInfo } from '@core/study/series';
import { closeDialog } from '@renderer/state/app';
import { NumberField } from '@renderer/ui/fields';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';
import { LandmarkView } from './landmark-view';

const SIDES = ['fixed', 'moving'] as const;
const SIDE_NAMES = { fixed: 'first series', moving: 'fused series' };

const isWhole = (pair: Partial<LandmarkPair>): pair is LandmarkPair =>
  pair.fixed !== undefined && pair.moving !== undefined;

function tryFit(pairs: LandmarkPair[]): ReturnType<typeof fitLandmarks> | string {
  try {
    return fitLandmarks(pairs);
  } catch (error) {
    return messageOf(error);
  }
}

function Coordinates({ label, point, onChange }: { label: string; point?: Vec3; onChange(point: Vec3): void }) {
  if (!point) return <Box sx={{ gridColumn: 'span 3', color: 'text.secondary' }}>Not placed yet</Box>;
  return ['x', 'y', 'z'].map((name, n) => (
    <NumberField
      key={name}
      bare
      label={`${label}, ${name}`}
      step={0.5}
      value={point[n]}
      onChange={(value) => onChange(vectorOf((axis) => (axis === n ? value : point[axis])))}
    />
  ));
}

interface Props {
  fixed: SeriesInfo;
  moving: SeriesInfo;
  earlier?: Registration;
  onRegister(found: Fit): void;
}

export function RegistrationDialog({ earlier, onRegister, ...series }: Props) {
  const swapped = earlier?.fixedId === series.moving.id;
  const [pairs, setPairs] = useState<Partial<LandmarkPair>[]>(
    earlier?.pairs.map((pair) => (swapped ? { fixed: pair.moving, moving: pair.fixed } : pair)) ?? [],
  );
  const [active, setActive] = useState<keyof LandmarkPair>('fixed');
  const whole = pairs.filter(isWhole);
  const fit = tryFit(whole);
  const place = (side: keyof LandmarkPair, point: Vec3, index = pairs.findIndex((pair) => !pair[side])): void =>
    setPairs(index < 0 ? [...pairs, { [side]: point }] : pairs.with(index, { ...pairs[index], [side]: point }));
  const register = (): void => {
    if (typeof fit === 'string') return;
    onRegister({ pairs: whole, transform: fit.transform, residual: fit.residual, automatic: null });
    closeDialog();
  };
  const actions = (
    <Button variant="contained" disabled={typeof fit === 'string'} onClick={register}>
      Register
    </Button>
  );
  return (
    <DialogFrame title="Register by landmarks" width="lg" actions={actions}>
      <Box sx={{ display: 'flex', gap: 1, height: '48vh' }}>
        {SIDES.map((side) => (
          <LandmarkView
            key={side}
            name={SIDE_NAMES[side]}
            info={series[side]}
            landmarks={pairs.map((pair) => pair[side])}
            active={active === side}
            onActivate={() => setActive(side)}
            onPlace={(point) => place(side, point)}
          />
        ))}
      </Box>
      <Box role="status" sx={{ py: 1 }}>
        <Hint warning={typeof fit === 'string' && whole.length >= 3}>
          {typeof fit !== 'string'
            ? `Residual: ${fit.residual.toFixed(2)} mm (root mean square)`
            : whole.length < 3
              ? `Click the same anatomical point in both series. ${fit}`
              : fit}
        </Hint>
      </Box>
      <Box
        sx={{
          height: 124,
          overflow: 'auto',
          display: 'grid',
          gridTemplateColumns: '20px repeat(3, 70px) 1fr repeat(3, 70px) 1fr 28px',
          gap: 0.5,
          alignItems: 'center',
          alignContent: 'start',
        }}
      >
        {pairs.map((pair, n) => (
          <Fragment key={n}>
            <span>{n + 1}</span>
            {SIDES.map((side) => (
              <Fragment key={side}>
                <Coordinates
                  label={`Landmark ${n + 1} in the ${SIDE_NAMES[side]}`}
                  point={pair[side]}
                  onChange={(point) => place(side, point, n)}
                />
                <span>
                  {side === 'moving' &&
                    typeof fit !== 'string' &&
                    isWhole(pair) &&
                    `off by ${fit.errors[whole.indexOf(pair)].toFixed(2)} mm`}
                </span>
              </Fragment>
            ))}
            <ToolButton
              label={`Delete pair ${n + 1}`}
              icon={<DeleteIcon />}
              onClick={() => setPairs(pairs.toSpliced(n, 1))}
            />
          </Fragment>
        ))}
      </Box>
    </DialogFrame>
  );
}
