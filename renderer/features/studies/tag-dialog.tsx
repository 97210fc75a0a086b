import { useEffect, useState } from 'react';
import { getTags } from '@core/api/studies';
import { worldToIndex } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import type { TagRow } from '@core/study/series';
import { seriesName } from '@core/view/labels';
import { sliceAtPlace } from '@core/volume/sample';
import { call } from '@renderer/api';
import { Identifying } from '@renderer/panels/identifying';
import { useMask } from '@renderer/state/identity';
import { reportError } from '@renderer/state/messages';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { SearchableTable } from '@renderer/ui/searchable-table';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** The header of the acquired image in the middle of a view, or of any other. */
export function TagDialog({ handle: { view, info } }: { handle: ViewHandle }) {
  const { layout } = info;
  const mask = useMask();
  const count = layout.grid.dimensions[2];
  const [slice, setSlice] = useState(() =>
    clamp(Math.round(sliceAtPlace(layout, worldToIndex(layout.grid, view.camera.center)[2])), 0, count - 1),
  );
  const [tags, setTags] = useState<TagRow[]>([]);
  useEffect(() => {
    const abort = new AbortController();
    call(getTags, { seriesId: info.id, slice, time: view.time }, abort).then(setTags, reportError);
    return () => abort.abort();
  }, [info.id, slice, view.time]);
  const rows = tags.map(({ depth, tag, name, vr, value }) => [tag, '   '.repeat(depth) + name, vr, value]);
  return (
    <DialogFrame title={`Tags of ${seriesName(mask(info))}`} width="md">
      {count > 1 && (
        <LabelledSlider
          label="Image"
          value={slice + 1}
          low={1}
          high={count}
          step={1}
          onChange={(image) => setSlice(image - 1)}
        />
      )}
      <Identifying what="The tags">
        <SearchableTable label="tags" columns={['Tag', 'Name', 'VR', 'Value']} rows={rows} />
      </Identifying>
    </DialogFrame>
  );
}
