// Cornerstone3D with the views that Halftone shows, at their places, and with no panel, tool or overlay.
import { Enums, imageLoader, init, metaData, RenderingEngine, utilities, volumeLoader } from '@cornerstonejs/core';
import { init as initLoader, wadouri } from '@cornerstonejs/dicom-image-loader';
import type { Place } from '../support/reading';

const places: Place[] = JSON.parse(decodeURIComponent(location.hash.slice(1)));
const files = Number(new URLSearchParams(location.search).get('images'));
const BONE = { lower: -100, upper: 1500 };

function addView({ plane, ...box }: Place): HTMLElement {
  const element = document.body.appendChild(document.createElement('div'));
  for (const [side, pixels] of Object.entries(box)) element.style[side] = `${pixels}px`;
  Object.assign(element.style, { position: 'absolute', color: 'white' });
  Object.assign(element.dataset, { plane, state: 'empty' });
  return element;
}

/** Like Halftone, it is not told the files' order, and so reads every header first. The feet come first. */
async function sortedImages(): Promise<string[]> {
  const urls = Array.from({ length: files }, (_, n) => new URL(`images/${n}`, location.href).href);
  await Promise.allSettled(urls.map((url) => wadouri.dataSetCacheManager.load(url, undefined, `wadouri:${url}`)));
  const placed = urls
    .map((url) => `wadouri:${url}`)
    .filter((id) => metaData.get('imagePlaneModule', id)?.imagePositionPatient);
  const series = Object.groupBy(placed, (id) => metaData.get('generalSeriesModule', id).seriesInstanceUID);
  const [largest] = Object.values(series).sort((a, b) => b.length - a.length);
  return utilities.sortImageIdsAndGetSpacing(largest).sortedImageIds;
}

const rendered = (element: HTMLElement): Promise<unknown> =>
  new Promise((resolve) => element.addEventListener(Enums.Events.IMAGE_RENDERED, resolve, { once: true }));

async function render(viewport): Promise<void> {
  viewport.render();
  await rendered(viewport.element);
  viewport.element.dataset.state = 'exact';
}

/** A stack of images, which needs only one of them to be decoded. */
async function showAxial(engine: RenderingEngine, element: HTMLElement, images: string[]): Promise<void> {
  engine.enableElement({ viewportId: 'axial', element, type: Enums.ViewportType.STACK });
  const viewport = engine.getViewport('axial');
  const text = element.appendChild(document.createElement('div'));
  text.style.cssText = 'position: absolute; bottom: 0';
  element.addEventListener(Enums.Events.IMAGE_RENDERED, () => {
    text.textContent = `Image ${viewport.getCurrentImageIdIndex() + 1}/${images.length}`;
  });
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    utilities.scroll(viewport, { delta: Math.round(event.deltaY / 120) });
  };
  element.addEventListener('wheel', onWheel, { passive: false });
  await viewport.setStack(images, images.length >> 1);
  await render(viewport);
}

async function showOthers(engine: RenderingEngine, elements: HTMLElement[], images: string[]): Promise<void> {
  await Promise.all(imageLoader.loadAndCacheImages(images));
  const { volumeId } = volumeLoader.createAndCacheVolumeFromImagesSync('volume', images);
  const viewports = await Promise.all(
    elements.map(async (element, n) => {
      const isMip = element.dataset.plane === '3d';
      const defaultOptions = { orientation: isMip ? 'coronal' : element.dataset.plane };
      engine.enableElement({ viewportId: `view ${n}`, element, type: Enums.ViewportType.ORTHOGRAPHIC, defaultOptions });
      const viewport = engine.getViewport(`view ${n}`);
      const mip = { blendMode: Enums.BlendModes.MAXIMUM_INTENSITY_BLEND, slabThickness: 1000 };
      await viewport.setVolumes([{ volumeId, ...(isMip && mip) }]);
      if (isMip) viewport.setProperties({ voiRange: BONE });
      return viewport;
    }),
  );
  await Promise.all(viewports.map(render));
}

const elements = places.map(addView);
const axial = elements.find(({ dataset }) => dataset.plane === 'axial');
// The files come while the contexts are made. The older parser reads no more of a header than is asked for.
initLoader({ useLegacyMetadataProvider: true, maxWebWorkers: navigator.hardwareConcurrency });
const sorting = sortedImages();
init();
const engine = new RenderingEngine();
const images = await sorting;
await showAxial(engine, axial, images);
await showOthers(
  engine,
  elements.filter((element) => element !== axial),
  images,
);
