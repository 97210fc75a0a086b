import { update } from '@core/case/case';
import { changeLook, goToPlace, pathsOf, shownPath } from '@core/case/paths';
import { select } from '@core/case/screen';
import { placeAt } from '@core/vessel/lumen';
import { LAYOUTS, MOST_NAME_LENGTH, type CurvedLook } from '@core/vessel/path';
import { edit, useCaseOf } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { ProjectionControls } from '@renderer/panels/projection-controls';
import { Choice, Toggle } from '@renderer/ui/choice';
import { TextEntry } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { curvedOf, useShown, type Shown } from './shown';

function LookControls({ shown }: { shown: Shown }) {
  const { path, line, look, info, at } = shown;
  const change = (part: Partial<CurvedLook>): void => edit(info.id, (doc) => changeLook(doc, path, part));
  const rename = (text: string): void => {
    const name = text.trim().slice(0, MOST_NAME_LENGTH);
    if (name) edit(info.id, (doc) => update(doc, 'path', path.id, { name }), `renaming ${path.name}`);
  };
  const handle: ViewHandle = {
    id: path.id,
    info,
    view: curvedOf(shown, { width: 1, height: 1 }).view,
    change: ({ projection = look.projection }) => change({ projection }),
  };
  return (
    <>
      <Choice
        label="Laid flat"
        value={look.layout}
        options={LAYOUTS}
        onChange={(layout) => change({ layout, camera: null })}
      />
      <ProjectionControls handle={handle} />
      <LabelledSlider
        label="Turn about the line (°)"
        value={look.angle}
        low={0}
        high={360}
        step={1}
        onChange={(angle) => change({ angle })}
      />
      <Section title="Name, width and position" nested folded>
        <TextEntry label="Name" value={path.name} onChange={rename} />
        <LabelledSlider
          label="Cross-section at (mm)"
          value={placeAt(path, at).at}
          low={0}
          high={line.length}
          step={line.step}
          onChange={(place) => edit(info.id, (doc) => goToPlace(doc, path, line, place))}
        />
        <LabelledSlider
          label="Band’s width (mm)"
          value={look.width}
          low={10}
          high={300}
          step={5}
          onChange={(width) => change({ width, camera: null })}
        />
        <Toggle label="Show the line" checked={look.showsLine} onChange={(showsLine) => change({ showsLine })} />
      </Section>
    </>
  );
}

/** The paths of the active view's series, and the controls of the one that is shown. */
export function PathSection({ handle: { info, key } }: { handle: ViewHandle }) {
  const paths = useCaseOf(info.id, (doc) => pathsOf(doc, info.id));
  const [chosen, shown] = [useCaseOf(info.id, shownPath), useShown()];
  const path = paths.find((some) => some === chosen);
  if (paths.length === 0 || key?.group === 'compare') return null;
  return (
    <Section title="Vessels and paths">
      <Choice
        label="Shown"
        value={path?.id ?? 'none'}
        options={[['none', 'None'], ...paths.map(({ id, name }) => [id, name] as const)]}
        onChange={(id) => edit(info.id, (doc) => select(doc, { path: id === 'none' ? undefined : id }))}
      />
      {path && shown && <LookControls shown={shown} />}
      {path && (
        <>
          <Row wrap>
            <CommandButtons place="path" />
          </Row>
          <Hint>Drag a point to move it. Alt and a click remove it.</Hint>
        </>
      )}
    </Section>
  );
}
