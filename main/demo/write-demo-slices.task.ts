import fs from 'node:fs';
import path from 'node:path';
import { clamp } from '@core/numbers';
import type { TaskContext } from '@main/workers/tasks';
import { CT_TAGS, imageTags, PET_TAGS } from './demo-tags';
import { ctSlice, petSlice } from './phantom';
import { DEMO_CT, DEMO_INJECTION, DEMO_PET } from './study';
import { encodeDicom } from '@main/export/dicom-file';

function ctImage(slice: number) {
  const pixels = new Uint16Array(ctSlice(slice).map((hu) => clamp(Math.round(hu - CT_TAGS.RescaleIntercept), 0, 4095)));
  return { ...imageTags('CT', DEMO_CT, slice), ...CT_TAGS, PixelData: pixels.buffer };
}

/** As scanners do, it scales each slice to fill 15 bits. */
function petImage(slice: number) {
  const { dose, uptakeTime, halfLife, weight } = DEMO_INJECTION;
  const perSuv = (dose * 2 ** (-uptakeTime / halfLife)) / (1000 * weight);
  const suvs = petSlice(slice);
  const slope = Number(((perSuv * suvs.reduce((most, suv) => Math.max(most, suv), 0.1)) / 32000).toPrecision(6));
  return {
    ...imageTags('PT', DEMO_PET, slice),
    ...PET_TAGS,
    ImageIndex: slice + 1,
    NumberOfSlices: DEMO_PET.dimensions[2],
    RescaleSlope: slope,
    PixelData: new Int16Array(suvs.map((suv) => Math.round((suv * perSuv) / slope))).buffer,
  };
}

function encode(tags: { SOPClassUID: string; SOPInstanceUID: string }): Uint8Array {
  return encodeDicom({ ...tags, _vrMap: { PixelData: 'OW' } });
}

export default function writeDemoSlices(
  { folder, slices }: { folder: string; slices: { series: 'CT' | 'PET'; slice: number }[] },
  context: TaskContext,
): void {
  for (const { series, slice } of slices) {
    context.throwIfCancelled();
    const file = path.join(folder, series, `halftone-demo-${String(slice + 1).padStart(3, '0')}.dcm`);
    fs.writeFileSync(file, encode(series === 'CT' ? ctImage(slice) : petImage(slice)), { mode: 0o600 });
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'write-demo-slices': typeof writeDemoSlices;
  }
}
