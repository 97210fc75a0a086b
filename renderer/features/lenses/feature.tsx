import MappingLensIcon from '@mui/icons-material/FilterTiltShift';
import MagnifierIcon from '@mui/icons-material/LoupeOutlined';
import { useMemo } from 'react';
import { create } from 'zustand';
import { otherMapping } from '@core/tone/other-mapping';
import { hasOtherMapping } from '@core/view/casting';
import { mappingText } from '@core/view/labels';
import { useUnits } from '@renderer/case/store';
import type { Command } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';
import { Lens } from './lens';

const MAGNIFICATION = 3;

/** With both on, there is one lens that does both. */
const useLenses = create(() => ({ magnifier: false, mappingLens: false }));

function Shown({ handle: own, size }: ViewportLayerProps) {
  const { magnifier, mappingLens } = useLenses();
  const { view, info } = own;
  const units = useUnits(info);
  const remaps = mappingLens && hasOtherMapping(view, info);
  const handle = useMemo(
    () => (remaps ? { ...own, view: { ...own.view, mapping: otherMapping(own.view.mapping, own.info) } } : own),
    [own, remaps],
  );
  const label = [magnifier && `${MAGNIFICATION}×`, remaps && mappingText(handle.view.mapping, units, info)]
    .filter(Boolean)
    .join('  ');
  return label && <Lens {...{ handle, size, label }} magnification={magnifier ? MAGNIFICATION : 1} />;
}

function Lenses(props: ViewportLayerProps) {
  const { plane, comparison } = props.handle.view;
  return (
    useLenses(({ magnifier, mappingLens }) => magnifier || mappingLens) &&
    plane !== '3d' &&
    !comparison && <Shown {...props} />
  );
}

const lensCommand = (lens: 'magnifier' | 'mappingLens', own: Pick<Command, 'label' | 'keys' | 'icon'>): Command => ({
  ...own,
  id: `view.${lens}`,
  places: ['read'],
  when: ({ screen }) => ['read', 'compare'].includes(screen.workspace),
  checked: () => useLenses.getState()[lens],
  run: () => useLenses.setState((lenses) => ({ [lens]: !lenses[lens] })),
});

export default {
  order: 90,
  commands: [
    lensCommand('magnifier', { label: 'Magnifier', keys: ['G'], icon: MagnifierIcon }),
    lensCommand('mappingLens', { label: 'Lens with the other mapping', keys: ['Shift+B'], icon: MappingLensIcon }),
  ],
  ViewportLayer: Lenses,
} satisfies Feature;
