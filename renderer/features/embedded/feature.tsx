import { EMBEDDED_KINDS, type EmbeddedKind } from '@core/view/view';
import type { Feature } from '@renderer/app/feature';
import { useFit } from '@renderer/features/diffusion/store';
import { Toggle } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import { holdsSolids } from '@renderer/views/cast/embedded-geometry';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { provideSources } from './sources';

const LABELS: Record<EmbeddedKind, string> = {
  measurements: 'Measurements',
  surfaces: 'Surfaces from Illustrate',
  glyphs: 'Glyphs of the crosshair’s slice',
};

function EmbeddedSection({ handle: { view, info, change } }: { handle: ViewHandle }) {
  const hasTensors = useFit(info) !== undefined;
  if (view.plane !== '3d' || !holdsSolids(view.projection)) return null;
  const show = (kind: EmbeddedKind, on: boolean): void =>
    change({ embedded: EMBEDDED_KINDS.filter((each) => (each === kind ? on : view.embedded.includes(each))) });
  return (
    <Section title="Inside the volume" folded>
      {EMBEDDED_KINDS.map(
        (kind) =>
          (kind !== 'glyphs' || hasTensors) && (
            <Toggle
              key={kind}
              label={LABELS[kind]}
              checked={view.embedded.includes(kind)}
              onChange={(on) => show(kind, on)}
            />
          ),
      )}
    </Section>
  );
}

export default { order: 32, start: provideSources, InspectorSection: EmbeddedSection } satisfies Feature;
