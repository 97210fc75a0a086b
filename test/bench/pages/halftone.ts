// Halftone's side of the drawing scenarios: the app's own painter, from a view to pixels read from its canvas.
import { getCatalogue } from '@core/api/studies';
import { makeProjection } from '@core/projection/projection';
import { DEFAULT_SETTINGS } from '@core/settings';
import { makeMapping } from '@core/tone/mapping';
import { defaultView } from '@core/view/defaults';
import { call } from '@renderer/api';
import { leaseVolume } from '@renderer/data/volumes';
import { Gpu } from '@renderer/gpu/gpu';
import { Painter } from '@renderer/views/painter';
import {
  DVR_OVERSAMPLING,
  DVR_TRANSFER,
  medianTime,
  MIP_WINDOW,
  SIZE,
  TONE_MAPPINGS,
  type PageInput,
} from '../support/work';

/** `draw(patch, done)` changes the view, and reads the canvas once its status passes `done`. */
export async function createScene({ key }: PageInput, exactOnly: boolean, graphics = DEFAULT_SETTINGS) {
  const info = (await call(getCatalogue, null)).series.find(({ id }) => id === key.seriesId);
  // The page's copy of the voxels is made first, so that no frame pays for it.
  await leaseVolume(info, 0).item.whole();
  const gpu = Gpu.create();
  const context = gpu.contextOf(document.body.appendChild(document.createElement('canvas')));
  let listener;
  const painter = new Painter(gpu, context, (status) => listener(status), exactOnly);
  let view = {
    ...defaultView(info, '3d'),
    mapping: makeMapping({ operator: 'linear', window: MIP_WINDOW }),
  };
  const scene = {
    info,
    picture: null,
    async draw(patch, done = ({ state }) => state === 'exact') {
      view = { ...view, ...patch };
      await new Promise((resolve, reject) => {
        listener = (status) => (status.error ? reject(new Error(status.error)) : done(status) && resolve());
        painter.paint({ view, info: scene.info, graphics }, { size: SIZE });
      });
      scene.picture = context.getImageData(0, 0, SIZE.width, SIZE.height).data;
    },
  };
  return scene;
}

/** Times a frame from each camera. `prepare` is given the camera's index. */
export async function orbit(scene, { cameras }: PageInput, done?, prepare?: (n: number) => unknown) {
  const pictures = [];
  const draw = async (n: number): Promise<void> => {
    await scene.draw({ camera: cameras[n] }, done);
    pictures[n] = scene.picture;
  };
  const time = await medianTime([...cameras.keys()], draw, prepare);
  const greys = pictures.map((pixels) => Uint8Array.from({ length: pixels.length / 4 }, (_, n) => pixels[4 * n]));
  return { time, picture: scene.picture, greys };
}

/** The picture at rest, with no coarse one before it. */
async function atRest(input: PageInput, projection, graphics?) {
  const scene = await createScene(input, true, graphics);
  await scene.draw({ projection: makeProjection(projection) });
  return orbit(scene, input);
}

/** By whichever engine the app takes with its default settings. */
export const mipExact = (input: PageInput) => atRest(input, { mode: 'mip' });

export const mipGpu = (input: PageInput) => atRest(input, { mode: 'mip' }, { ...DEFAULT_SETTINGS, mipEngine: 'gpu' });

export const dvr = async (input: PageInput) => ({
  ...(await atRest(input, { mode: 'dvr', transfer: DVR_TRANSFER, oversampling: DVR_OVERSAMPLING })),
  notes: { samplesPerVoxel: DVR_OVERSAMPLING },
});

/** The first picture from each camera by the host's kernels. The shader's time is `mipGpu`. */
export async function mipKernel(input: PageInput) {
  const scene = await createScene(input, false, { ...DEFAULT_SETTINGS, mipEngine: 'cpu' });
  await scene.draw({});
  const notes = { engine: 'kernel' };
  const follows = ({ current, state }) => {
    if (current && state !== 'exact') notes.picture = 'approximate';
    return current;
  };
  return { ...(await orbit(scene, input, follows)), notes };
}

export async function tone(input: PageInput) {
  const scene = await createScene(input, true);
  await scene.draw({ camera: input.cameras.at(-1) });
  return { time: await medianTime(TONE_MAPPINGS, (mapping) => scene.draw({ mapping })), picture: scene.picture };
}
