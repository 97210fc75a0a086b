// What the app should show, worked out in the test's process by the CPU reference.
import { decode, decodeFrames, encode, WIRE_TYPE } from '@core/api/wire';
import { finished } from '@core/annotations/region-statistics';
import { givesColour, modeOf } from '@core/projection/projection';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf } from '@core/tone/curve';
import { basesOf, fieldOf } from '@core/tone/local/field';
import { tonedDisplay } from '@core/tone/local/local-tone';
import { valueToner } from '@core/tone/local/tone-voxels';
import { castingOf } from '@core/view/casting';
import { defaultMappingFor, defaultView, refit } from '@core/view/defaults';
import { obliquePlane } from '@core/volume/oblique-plane';
import { slicesOf } from '@core/volume/plane';
import { sliceBytes, volumeOver } from '@core/volume/volume';
import { displayColour, displayValues } from '@main/reference/display';
import { castRays } from '@main/reference/ray-cast';

export async function askHost({ url }, name, input) {
  const headers = { Authorization: `Bearer ${new URL(url).searchParams.get('token')}` };
  const response = await fetch(new URL(`api/${name}`, url), { method: 'POST', headers, body: encode(input) });
  let answer;
  if (response.headers.get('Content-Type') === WIRE_TYPE) answer = decode(new Uint8Array(await response.arrayBuffer()));
  else for await (answer of decodeFrames(response.body));
  if (answer.error) throw new Error(answer.error);
  return answer.output;
}

/** The host's first series, with its voxels. */
export async function fetchSeries(host) {
  const [info] = (await askHost(host, 'studies/list', null)).series;
  const key = { seriesId: info.id, time: 0, suv: false, variant: 'acquired' };
  const volume = volumeOver(info.layout);
  const slices = volume.grid.dimensions[2];
  for (let first = 0; first < slices; first += 16) {
    const { bytes } = await askHost(host, 'volume/slab', { key, first, count: Math.min(16, slices - first) });
    new Uint8Array(volume.voxels.buffer).set(bytes, first * sliceBytes(volume));
  }
  return { info, volume, histogram: await askHost(host, 'volume/histogram', key) };
}

/** A view as it first appears in a viewport of this size. */
export function firstView({ info, histogram }, plane, { width, height }) {
  const view = defaultView(info, plane);
  return { ...view, camera: refit(info, view, width / height), mapping: defaultMappingFor(info, plane, histogram) };
}

/** Each voxel under a local operator, one by one. */
export function tonedByDefinition(volume, tone) {
  const toner = valueToner(fieldOf(tone, basesOf(slicesOf(volume), tone.field)), volume);
  const [columns, rows] = volume.grid.dimensions;
  const voxels = Float32Array.from(volume.voxels, (stored, at) =>
    toner(
      at % columns,
      Math.floor(at / columns) % rows,
      Math.floor(at / (columns * rows)),
      stored * volume.slope + volume.intercept,
    ),
  );
  return { grid: volume.grid, type: 'float32', slope: 1, intercept: 0, voxels };
}

/** How far each channel of every `stride`th row of a picture is from the reference's, in levels, rising. */
export function errorsAgainstReference({ info, volume: acquired, histogram }, view, picture, stride = 1) {
  const { tone, projection } = castingOf(view, histogram, info);
  const volume = tone ? tonedByDefinition(acquired, tone) : acquired;
  const { width, height, bytes } = picture;
  const { camera } = view;
  const { mapping, curve } = tone
    ? tonedDisplay(view.mapping, tone)
    : { ...view, curve: curveOf(view.mapping, histogram, info) };
  // A slice at rest is cubic.
  const slice =
    modeOf(projection).thin && finished(obliquePlane(slicesOf(volume), camera, picture, histogram.minimum, 'cubic'));
  const scene = { volume, minimum: histogram.minimum, camera, size: { width, height }, projection, curve };
  const errors = [];
  const levels = new Set();
  for (let row = stride >> 1; row < height; row += stride) {
    const cast = slice ? slice.data.subarray(row * width, (row + 1) * width) : castRays(scene, row, 1);
    const expected = givesColour(projection)
      ? displayColour(cast, colourCurve(mapping, projection), mapping)
      : displayValues(cast, curve, mapping, false);
    expected.forEach(
      (level, n) => n % 4 < 3 && levels.add(level) && errors.push(Math.abs(level - bytes[4 * width * row + n])),
    );
  }
  if (levels.size < 10) throw new Error('The reference picture is all but blank.');
  return Uint8Array.from(errors).sort();
}
