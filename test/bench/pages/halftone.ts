// Halftone's side of the drawing scenarios: the app's own painter, from a view to pixels read from its canvas.
import { getCatalogue } from '@core/api/studies';
import { makeProjection } from '@core/projection/projection';
import { DEFAULT_SETTINGS } from '@core/settings';
import { makeMapping } from '@core/tone/mapping';
import { defaultView } from '@core/view/defaults';
import { call } from '@renderer/api';
import { Gpu } from '@renderer/gpu/gpu';
import { Painter } from '@renderer/views/painter';
import { DVR_TRANSFER, medianTime, MIP_WINDOW, SIZE, TONE_WINDOWS, type PageInput } from '../support/work';

/** `draw(patch, done)` changes the view, and reads the canvas once its status passes `done`. */
export async function createScene({ key }: PageInput, exactOnly: boolean, graphics = DEFAULT_SETTINGS) {
  const info = (await call(getCatalogue, null)).series.find(({ id }) => id === key.seriesId);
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

async function orbit(input: PageInput, projection) {
  const scene = await createScene(input, true);
  await scene.draw({ projection: makeProjection(projection) });
  return { time: await medianTime(input.cameras, (camera) => scene.draw({ camera })), picture: scene.picture };
}

export const mipGpu = (input: PageInput) => orbit(input, { mode: 'mip' });

export const dvr = (input: PageInput) => orbit(input, { mode: 'dvr', transfer: DVR_TRANSFER });

/** By the host's kernel. The shader's time is `mipGpu`, and the scenario takes the faster. */
export async function mipKernel(input: PageInput) {
  const scene = await createScene(input, false, { ...DEFAULT_SETTINGS, mipEngine: 'cpu' });
  await scene.draw({});
  const byKernel = ({ current, notices }) => current && notices.some((notice) => notice.includes('shear-warp'));
  return {
    time: await medianTime(input.cameras, (camera) => scene.draw({ camera }, byKernel)),
    picture: scene.picture,
  };
}

export async function tone(input: PageInput) {
  const scene = await createScene(input, true);
  await scene.draw({ camera: input.cameras.at(-1) });
  // The display shader works through every operator's terms, so a window costs what a tone curve does.
  const time = await medianTime(TONE_WINDOWS, (window) =>
    scene.draw({ mapping: makeMapping({ operator: 'linear', window }) }),
  );
  return { time, picture: scene.picture };
}
