import { mappingFileText, mappingFor, MOST_MAPPING_BYTES, readMappingFile } from '@core/tone/mapping-file';
import { unitsOf } from '@core/view/units';
import { chooseFiles, download } from '@renderer/ui/download';
import type { ViewHandle } from '@renderer/views/viewport/handle';

export function saveMapping({ view: { mapping }, info }: ViewHandle): void {
  download(mappingFileText(mapping, unitsOf(info, false).name), `Mapping ${mapping.operator}`, 'json');
}

export async function loadMapping({ info, change }: ViewHandle): Promise<void> {
  const file = (await chooseFiles({ accept: '.json' })).at(0);
  if (!file) return;
  if (file.size > MOST_MAPPING_BYTES) throw new Error(`${file.name}: it is too large to be a saved mapping.`);
  const saved = readMappingFile(file.name, new Uint8Array(await file.arrayBuffer()));
  change({ mapping: mappingFor(saved, file.name, unitsOf(info, false).name) });
}
