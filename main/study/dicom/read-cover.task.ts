import { InputError } from '@core/errors';
import type { Cover } from '@core/study/cover';
import { causeOf, type SourceFile } from '../file-bytes';
import type { Samples } from '../samples';
import { lookUp } from './colour';
import { hasSupplementalPalette } from './cover-tags';
import type { Dataset } from './dataset';
import { readDicom } from './file';
import { frameTags } from './frames';
import type { FramePixels } from './image';
import { markPlane, overlayFrame, overlayTag, readOverlayPlanes, type OverlayPlane, type Tile } from './overlay-planes';
import { readShutter, shutterBits } from './shutter';
import { keepStoredBits, SampleReader } from './stored-samples';
import { readPalette } from './tables';

interface Input {
  frame: FramePixels;
  /** A pixel's height over its width. */
  aspect: number;
  /** A presentation state, whose shutter and overlays take the place of the image's. */
  state?: SourceFile;
}

/** Stored values below the palette's first keep their greys. */
function paletteColours(tags: Dataset, samples: Samples, signed: boolean): Uint8Array {
  const colours = new Uint8Array(4 * samples.length);
  readPalette(tags, signed).forEach((table, channel) => {
    for (let n = 0; n < samples.length; n++) {
      if (samples[n] < table.first) continue;
      colours[4 * n + channel] = Math.round((255 * lookUp(table, samples[n])) / (2 ** table.bits - 1));
      colours[4 * n + 3] = 255;
    }
  });
  return colours;
}

/** Those that a state puts into a layer, each its own or else the image's (PS3.3 C.11.7), and its shutter's. */
function planesOfState(state: Dataset, ofImage: OverlayPlane[]): OverlayPlane[] {
  const isUsed = ({ group }: OverlayPlane): boolean =>
    group === state.number('ShutterOverlayGroup') || state.bytes(overlayTag(group, 0x1001)).some((byte) => byte > 32);
  const kept = ofImage.filter(({ group }) => !state.element(overlayTag(group, 0x10)));
  return [...readOverlayPlanes(state), ...kept].filter(isUsed);
}

async function coverOf({ frame, aspect, state }: Input): Promise<Cover> {
  const { dataset } = readDicom(frame.file, frame.stamp);
  const [tags, format] = [frameTags(dataset, frame.index), frame.tile?.mosaic ?? frame.format];
  const stated = state && readDicom(state.file).dataset;
  const tile: Tile = { left: 0, top: 0, ...frame.tile, columns: frame.format.columns, rows: frame.format.rows };
  const shapes = readShutter(stated ?? tags, format);
  const planes = stated ? planesOfState(stated, readOverlayPlanes(dataset)) : readOverlayPlanes(dataset);
  const coloured = !stated && !frame.tile && hasSupplementalPalette(tags, format);
  const stored =
    coloured || planes.some(({ bits }) => !bits) ? await new SampleReader().read({ ...frame, format }) : undefined;

  const shutter = shapes ? { bits: shutterBits(shapes, tile, aspect), grey: shapes.grey } : null;
  let overlay: Uint8Array | null = null;
  for (const plane of planes) {
    const own = overlayFrame(plane, frame.index, dataset.number('NumberOfFrames') || 1);
    if (own < 0) continue;
    const hides = shutter && plane.group === shapes?.bitmapGroup;
    const target = hides ? shutter.bits : (overlay ??= new Uint8Array(Math.ceil((tile.columns * tile.rows) / 8)));
    markPlane(target, tile, plane, own, stored?.samples);
  }
  if (!coloured || !stored) return { palette: null, shutter, overlay };
  keepStoredBits(stored.samples, stored.format);
  return { palette: paletteColours(tags, stored.samples, format.type.startsWith('int')), shutter, overlay };
}

export default async function readCover(input: Input): Promise<Cover> {
  try {
    return await coverOf(input);
  } catch (error) {
    const files = [input.frame, input.state].flatMap((source) => source?.path ?? []);
    throw new InputError(`${files.join(' with ')}: ${causeOf(error)}.`);
  }
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'read-cover': typeof readCover;
  }
}
