import { tensorFitOf } from '@core/case/contents';
import { modeOf } from '@core/projection/projection';
import { EMBEDDED_KINDS, type EmbeddedKind } from '@core/view/view';
import { useCase } from '@renderer/case/store';
import { Toggle } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { changeProjection } from './cutting';

const LABELS: Record<EmbeddedKind, string> = {
  measurements: 'Measurements',
  surfaces: 'Surfaces from Illustrate',
  glyphs: 'Glyphs of the crosshair’s slice',
};

export function EmbeddedSection({ handle }: { handle: ViewHandle }) {
  const { view, info, change } = handle;
  const hasTensors = useCase((doc) => tensorFitOf(doc, info) !== undefined);
  if (!modeOf(view.projection).opaque) return null;
  const show = (kind: EmbeddedKind, on: boolean): void =>
    change({ embedded: EMBEDDED_KINDS.filter((each) => (each === kind ? on : view.embedded.includes(each))) });
  return (
    <Section title="Inside the volume" folded>
      {modeOf(view.projection).composites && (
        <Toggle
          label="Segments, coloured"
          checked={view.projection.colourSegments}
          onChange={(colourSegments) => changeProjection(handle, { colourSegments })}
        />
      )}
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
