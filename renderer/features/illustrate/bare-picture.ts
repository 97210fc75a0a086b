import { sceneOf } from '@core/case/scenes';
import type { Size } from '@core/geometry/camera';
import { cautionsOf } from '@core/illustration/cautions';
import { legendEntries } from '@core/illustration/legend';
import type { Scene } from '@core/illustration/scene';
import { layOutLegend } from '@core/print/object-legend';
import { BLACK, rectangle, type PageItem } from '@core/print/page';
import { Typesetter } from '@core/print/typesetter';
import type { Context } from '@renderer/commands/command';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download, pngOf } from '@renderer/ui/download';
import { measureText } from '@renderer/ui/measure-text';
import { drawPage } from '@renderer/views/page-canvas';
import { renderIllustration, renderSwatch } from '@renderer/views/render-illustration';

/** Pixels of an exported picture for each of the view's, which has 96 to an inch. */
const SCALE = 4;
const DPI = 96 * SCALE;
/** Millimetres. */
const [MARGIN, TEXT_SIZE, MOST_LEGEND_HEIGHT] = [3, 3, 130];

/** The picture, and under it, where they cover nothing, its cautions and its legend. */
function pageOf(scene: Scene, pixels: Size) {
  const [width, height] = [pixels.width, pixels.height].map((side) => (25.4 * side) / DPI);
  const [setter, inner] = [new Typesetter(measureText), width - 2 * MARGIN];
  const cautions = cautionsOf(scene, ({ name }) => name).map((text) => ({ text, size: TEXT_SIZE, bold: true }));
  const notice = setter.block(cautions, MARGIN, height + MARGIN / 2, inner);
  const rows = legendEntries(scene).map(({ object: { name }, swatches }) => ({ name, text: name, swatches }));
  const room = { x: MARGIN, y: height + MARGIN / 2 + notice.height, width: inner, height: MOST_LEGEND_HEIGHT };
  const { swatches, ...legend } = layOutLegend('legend', rows, room, TEXT_SIZE, setter);
  const picture: PageItem = { kind: 'picture', id: 'scene', box: { x: 0, y: 0, width, height } };
  const under = notice.height + legend.height;
  const edge = rectangle({ x: 0, y: height, width, height: 0.2 }, { fill: BLACK });
  const items = [picture, edge, ...notice.items, ...legend.items];
  return { page: { width, height: height + (under && under + 1.5 * MARGIN), items }, swatches };
}

/** For a slide or a paper: it has no caption, and neither it nor its file's name says whose it is. */
export function exportBarePicture({ doc }: Context): Promise<void> {
  const [gpu, { width, height }, scene] = [useGpuState.getState().gpu!, viewSize('illustrate')!, sceneOf(doc)];
  const size = { width: SCALE * width, height: SCALE * height };
  return runJob('Drawing the picture', async ({ signal }) => {
    const { page, swatches } = pageOf(scene, size);
    const canvas = await drawPage(page, DPI, async (id) => {
      const swatch = swatches.find((some) => some.id === id);
      return swatch ? renderSwatch(gpu, swatch, DPI) : renderIllustration(gpu, scene, size, DPI / 25.4, signal);
    });
    download(await pngOf(canvas), 'illustration', 'png');
  });
}
