import type { Feature } from '@renderer/feature';
import { useVolume } from '@renderer/data/volumes';
import { CameraSection } from '@renderer/panels/camera-section';
import { TransferSection } from '@renderer/panels/transfer/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { PROJECTION_COMMANDS } from './commands';
import { CutHandles } from './cut-handles';
import { CutSection } from './cut-section';
import { EmbeddedSection } from './embedded-section';

function Sections({ handle }: { handle: ViewHandle }) {
  const { view, info } = handle;
  const histogram = useVolume(info, view.time)?.histogram;
  const { transfer } = view.projection;
  if (view.plane !== '3d') return null;
  return (
    <>
      {transfer && histogram && <TransferSection handle={handle} points={transfer} histogram={histogram} />}
      <CutSection handle={handle} />
      <CameraSection handle={handle} />
      <EmbeddedSection handle={handle} />
    </>
  );
}

export default {
  order: 30,
  commands: PROJECTION_COMMANDS,
  InspectorSection: Sections,
  ViewportLayer: CutHandles,
} satisfies Feature;
