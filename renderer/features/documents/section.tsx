import { presentationsOf, showPresentation } from '@core/case/documents';
import { setPresentation } from '@core/case/views';
import { COVER_NAMES } from '@core/study/cover';
import { DOCUMENT_NAMES } from '@core/study/series';
import { hiddenCovers, offeredCovers } from '@core/view/cover';
import { edit, useCaseOf } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** Chooses among what the files lay over a view's images. */
export function MarksSection({ handle: { view, info, key, change } }: { handle: ViewHandle }) {
  const attachments = useCaseOf(info.id, (doc) => doc.attachments);
  // A state that came along into Compare can be taken off there.
  const states = presentationsOf({ attachments }, info).filter(
    ({ id }) => key && (key.group !== 'compare' || id === view.presentation?.id),
  );
  const kinds = view.plane === '3d' ? [] : offeredCovers(info, view);
  if (states.length + kinds.length === 0) return null;
  const apply = (id: string): void => {
    const state = states.find((some) => some.id === id);
    if (state) edit(info.id, (doc) => showPresentation(doc, state, info.id), 'applying a presentation state');
    else edit(info.id, (doc) => setPresentation(doc, key!, null), 'removing a presentation state');
  };
  return (
    <Section title="From the files">
      {states.length > 0 && (
        <Choice
          label="Presentation"
          value={view.presentation?.id ?? 'none'}
          options={[
            ['none', 'None'],
            ...states.map(({ id, description }) => [id, description || DOCUMENT_NAMES.presentation] as const),
          ]}
          onChange={apply}
        />
      )}
      {kinds.map((kind) => (
        <Toggle
          key={kind}
          label={COVER_NAMES[kind]}
          checked={!hiddenCovers(view).includes(kind)}
          disabled={hiddenCovers({ ...view, hidden: [] }).includes(kind)}
          onChange={(on) =>
            change({ hidden: on ? view.hidden.filter((some) => some !== kind) : [...view.hidden, kind] })
          }
        />
      ))}
    </Section>
  );
}
