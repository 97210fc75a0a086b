import { describe, expect, test } from 'vitest';
import { structuralFidelity } from '@core/tone/fidelity';
import { firstPanes } from '@core/tone/first-panes';
import { histogramOfValues } from '@core/tone/histogram';
import { lesionSchema } from '@core/tone/lesions';
import { makeMapping } from '@core/tone/mapping';
import keptInEachTissue from '@main/tone/contrast-kept.task';
import { mappedVolume } from '@main/tone/mapped-volume';
import toneBases from '@main/tone/tone-bases.task';
import { noise } from '../../support/phantoms';
import { tissueAt, tissuePhantom } from '../../support/tissue-phantom';

describe('structural fidelity', () => {
  const step = (low, high) => Float32Array.from({ length: 121 }, (_, n) => (n % 11 < 5 ? low : high));
  const scoreOf = (low, high) =>
    structuralFidelity({ width: 11, height: 11, data: step(-70, 930) }, step(low, high)).score;

  // One window, at one scale. The upper side has p = 0.633005 of its weight, so a step of Δ greys has σ = Δ √(p (1 − p)) =
  // 0.48199 Δ. At 16 cycles a degree the threshold is 128 / (1.4 · 69.075) = 1.32362. The values' σ′ is 1, and the greys'
  // b = Φ(3 σ / 1.32362 − 3). The two are proportional, so S = (2 b + 0.01) / (1 + b² + 0.01).
  test('of a step, worked out by hand', () => {
    // Δ = 2: b = Φ(−0.81513) = 0.20750. Δ = 0: b = Φ(−3) = 0.00135.
    expect(scoreOf(100, 102)).toBeCloseTo(0.425 / 1.053056, 4);
    expect(scoreOf(100, 100)).toBeCloseTo(0.0127 / 1.01, 5);
    expect(scoreOf(50, 200)).toBeCloseTo(1, 6);
    expect(scoreOf(200, 50)).toBe(0);
  });

  test('its map shows the side that a window has clipped, and a flat area loses nothing', () => {
    const [random, side] = [noise(2, 0, 60), 200];
    const data = Float32Array.from({ length: side * side }, (_, n) =>
      n > 120 * side ? 77 : random() + (n % side < 100 ? 0 : 900),
    );
    const whole = structuralFidelity(
      { width: side, height: side, data },
      data.map((value) => Math.min(255, value)),
    );
    const at = (x, y) => whole.map.data[y * side + x];
    expect(at(170, 40)).toBeLessThan(60);
    expect(Math.min(at(30, 40), at(30, 190))).toBeGreaterThan(215);
    expect(
      structuralFidelity({ width: 10, height: 400, data: new Float32Array(4000) }, new Float32Array(4000)),
    ).toBeNull();
  });
});

describe('the contrast that is kept', () => {
  async function keptBy(settings, { volume, histogram, info } = tissuePhantom(), lesion = {}) {
    const mapping = makeMapping({ window: { center: 40, width: 400 }, ...settings });
    const mapped = await mappedVolume(volume, histogram, info, mapping, { run: async (_, input) => toneBases(input) });
    return keptInEachTissue({ mapped, lesion: lesionSchema.parse(lesion) }).map(({ share }) => share);
  }
  const near = (...shares) => shares.map((share) => expect.closeTo(share, 3));

  test('by a window is the ratio of the widths, or nothing where it clips', async () => {
    expect(await keptBy({ operator: 'linear' })).toEqual(near(0, 1, 1, 0));
    expect(await keptBy({ operator: 'linear', window: { center: 0, width: 4000 } })).toEqual(
      near(0.375, 0.1, 0.1, 0.5),
    );
  });

  test('by local is nearly all of a small lesion, and less of one that becomes its own base', async () => {
    const [small, large] = [
      await keptBy({ operator: 'local' }),
      await keptBy({ operator: 'local' }, undefined, { diameter: 36 }),
    ];
    expect(Math.min(...small)).toBeGreaterThan(0.8);
    expect(large[2]).toBeLessThan(small[2] - 0.15);
    expect(large[3]).toBeNull();
  });

  test('foam outside the body is no lung', async () => {
    const value = (x, y, z) => (tissueAt(x, y, z) === -1000 ? -900 : Math.max(-100, tissueAt(x, y, z)));
    const made = tissuePhantom({ value: (x, y, z) => (Math.abs(x) > 77 || Math.abs(y) > 61 ? -1000 : value(x, y, z)) });
    expect((await keptBy({ operator: 'tissues' }, made))[0]).toBeNull();
  });
});

test('a comparison starts with the windows that a reader would use', () => {
  const windowsOf = (panes) =>
    panes.map(({ operator, window }) => (operator === 'linear' ? [window.center, window.width] : operator));
  const { info, histogram } = tissuePhantom();
  const lung = makeMapping({ operator: 'linear', window: { center: -700, width: 1400 } });
  expect(windowsOf(firstPanes(lung, info, histogram, true))).toEqual([[40, 400], [-700, 1400], [350, 2000], 'local']);
  const pet = { ...info, modality: 'PT', units: 'Bq/ml', suv: { available: true, factor: 1 / 4000 } };
  const whole = makeMapping({ operator: 'drago', window: { center: 150_000, width: 300_000 } });
  expect(windowsOf(firstPanes(whole, pet, histogramOfValues([0, 300_000]), true))).toEqual([[10_000, 20_000], 'drago']);
});
