import { objectsOf } from '@core/case/scenes';
import { frameOf } from '@core/illustration/scene';
import { useCaseOf } from '@renderer/case/store';
import { Toggle } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { FileChoice, useFiles } from './sources';
import { editObject } from './store';

/** Lets a reader put contours and masks on the slices without leaving Read. */
export function OutlinesSection({ handle: { info } }: { handle: ViewHandle }) {
  const frame = frameOf(info);
  const objects = useCaseOf(info.id, (doc) => objectsOf(doc, frame));
  const files = useFiles(info).filter(
    ([, file]) => file !== info && (!file.frameOfReference || frameOf(file) === frame),
  );
  if (objects.length + files.length === 0) return null;
  return (
    <Section title="Outlines">
      {objects.map((object) => (
        <Toggle
          key={object.id}
          label={object.name}
          checked={object.onSlices}
          onChange={(on) => editObject(object, { onSlices: on })}
        />
      ))}
      {files.length > 0 && <FileChoice over={info} files={files} />}
    </Section>
  );
}
