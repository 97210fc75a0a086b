import MagnifierIcon from '@mui/icons-material/LoupeOutlined';
import { create } from 'zustand';
import type { Feature } from '@renderer/feature';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';
import { Lens } from '@renderer/views/viewport/lens';

const MAGNIFICATION = 3;

const useMagnifier = create(() => ({ on: false }));

function Magnifier({ handle, size }: ViewportLayerProps) {
  const on = useMagnifier((state) => state.on) && handle.view.plane !== '3d' && !handle.view.comparison;
  return on && <Lens {...{ handle, size }} magnification={MAGNIFICATION} label={`${MAGNIFICATION}×`} />;
}

export default {
  order: 90,
  commands: [
    {
      id: 'view.magnifier',
      label: 'Magnifier',
      keys: ['G'],
      icon: MagnifierIcon,
      places: ['read'],
      when: ({ screen }) => ['read', 'compare'].includes(screen.workspace),
      checked: () => useMagnifier.getState().on,
      run: () => useMagnifier.setState(({ on }) => ({ on: !on })),
    },
  ],
  ViewportLayer: Magnifier,
} satisfies Feature;
