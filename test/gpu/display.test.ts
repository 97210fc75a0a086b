import { describe, expect, test } from 'vitest';
import { makeProjection } from '@core/projection/projection';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf } from '@core/tone/curve';
import { histogramOfValues } from '@core/tone/histogram';
import { makeMapping, operatorOf, OPERATORS } from '@core/tone/mapping';
import { OUTSIDE } from '@core/volume/cubic';
import { displayColour, displayValues } from '@main/reference/display';
import { Gpu } from '@renderer/gpu/gpu';
import { dataTexture } from '@renderer/gpu/textures';
import { displayOnCpu } from '@renderer/views/cast/cpu-display';
import { DisplayPass } from '@renderer/views/cast/display-pass';
import { difference, noise } from '../support/phantoms';

const gpu = Gpu.create();
const size = { width: 64, height: 32 };
const random = noise(3, 0, 1);
const make = (value) => Float32Array.from({ length: size.width * size.height }, value);

const VOLUMES = {
  pet: make(() => (random() < 0.6 ? random() * 20 : 300 * Math.exp(7 * random() ** 4))),
  ct: make(() => Math.round(-1024 + 4000 * random() ** 2)),
  statistic: make(() => 12 * (random() - 0.4) ** 3),
};

function layerOf(data, kind, curve, mapping, inverted = false) {
  return {
    texels: { texture: dataTexture(data, size), image: { ...size, data }, kind, flipped: true },
    curve,
    mapping,
    inverted,
  };
}

/** The picture by WebGL, and then the one by the CPU. */
function pictures(first, second?) {
  return [
    (context) => gpu.present(context, size, () => gpu.shared(DisplayPass).draw(first, second)),
    (context) => displayOnCpu(context, size, first, second),
  ].map((draw) => {
    const context = document.createElement('canvas').getContext('2d');
    draw(context);
    for (const layer of [first, second]) layer?.texels.texture.dispose();
    return context.getImageData(0, 0, size.width, size.height).data;
  });
}

const worstOf = (layer, expected) => Math.max(...pictures(layer).map((picture) => difference(picture, expected).worst));

function worstError(values, settings, { inverted = false, tables = [] } = {}) {
  const histogram = histogramOfValues(values);
  const width = (histogram.maximum - histogram.minimum) / 2;
  const mapping = makeMapping({ window: { center: histogram.minimum + width * 0.7, width }, ...settings });
  const curve = curveOf(mapping, histogram, {
    voiTables: tables,
    format: 'dicom',
    units: values === VOLUMES.ct ? 'HU' : '',
  });
  const expected = displayValues(values, curve, mapping, inverted);
  expect(new Set(expected).size).toBeGreaterThan(3);
  return worstOf(layerOf(values, 'values', curve, mapping, inverted), expected);
}

describe.each(OPERATORS)('%s', (operator) => {
  test('is within one grey of the reference, at both ends of every control', () => {
    const ends = operatorOf({ operator }).sliders.flatMap(({ control, low, high }) => [
      { [control]: low },
      { [control]: high },
    ]);
    for (const values of Object.values(VOLUMES)) {
      for (const controls of [{}, ...ends]) expect(worstError(values, { operator, controls })).toBeLessThanOrEqual(1);
    }
  });

  test('keeps the sign, hides under a threshold, and follows a shift', () => {
    expect(
      worstError(VOLUMES.statistic, { operator, signed: true, threshold: 0.2, window: { center: 1, width: 2 } }),
    ).toBeLessThanOrEqual(1);
    expect(
      worstError(VOLUMES.ct, { operator, shift: { scale: 0.6, offset: 90 }, range: [-500, 1500], gain: 1.3 }),
    ).toBeLessThanOrEqual(1);
  });

  test('maps composited colour', () => {
    const colours = Float32Array.from(
      { length: 4 * size.width * size.height },
      (_, n) => random() * (n % 4 === 3 ? 1 : 1.25),
    );
    for (const invert of [false, true]) {
      const mapping = makeMapping({ operator, invert, window: { center: 0, width: 1 } });
      const curve = colourCurve(mapping, makeProjection({ mode: 'dvr' }));
      expect(
        worstOf(layerOf(colours, 'hdr', curve, mapping), displayColour(colours, curve, mapping)),
      ).toBeLessThanOrEqual(1);
    }
  });
});

test('sigmoid, VOI LUT, colour maps and both inversions', () => {
  const { ct } = VOLUMES;
  const tables = [{ first: -100, name: '', greys: Array.from({ length: 1000 }, (_, n) => Math.sqrt(n / 999)) }];
  expect(
    worstError(ct, { operator: 'linear', window: { center: 40, width: 400, function: 'SIGMOID' } }),
  ).toBeLessThanOrEqual(1);
  expect(worstError(ct, { operator: 'linear', voiTable: 0 }, { tables })).toBeLessThanOrEqual(1);
  // One entry of the hot map is three levels of a channel.
  expect(worstError(ct, { operator: 'linear', colourMap: 'hot' })).toBeLessThanOrEqual(3);
  for (const invert of [false, true])
    expect(worstError(ct, { operator: 'linear', invert }, { inverted: true })).toBeLessThanOrEqual(1);
});

test.each(['fusion', 'wipe', 'difference', 'checkerboard'])('a %s is the same by WebGL and by the CPU', (combine) => {
  const [first, second] = [
    [VOLUMES.ct, { operator: 'linear' }],
    [VOLUMES.pet, { operator: 'drago', threshold: 10, invert: true }],
  ].map(([values, settings]) => {
    const mapping = makeMapping({ window: { center: 300, width: 2000 }, ...settings });
    const holed = values.map((value) => (random() < 0.1 ? OUTSIDE : value));
    return layerOf(holed, 'values', curveOf(mapping, histogramOfValues(values)), mapping);
  });
  const [byGpu, byCpu] = pictures(first, { ...second, combine, amount: 0.4, squares: [8, 4, -3.3, -2.1] });
  expect(difference(byGpu, pictures(first)[0]).worst).toBeGreaterThan(50);
  expect(difference(byCpu, byGpu).worst).toBeLessThanOrEqual(1);
});
