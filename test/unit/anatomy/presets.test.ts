import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { countVoxels, emptyMask, intersection, runsOf, union } from '@core/segment/bit-mask';
import { islandsOf } from '@core/segment/islands';
import { vertexAt } from '@core/surface/mesh';
import { operate } from '@main/segment/operate';
import { finishMesh, maskMesh } from '@main/surface/build';
import { componentsOf } from '@main/surface/components';
import { ball, holds, overlap, rod, scanned, TRUNK, trunkAt } from '../../support/ct-phantom';
import { tasks } from '../../support/inline-tasks';

const CT = { path: path.join('study', 'ct'), format: 'dicom', modality: 'CT', calibration: 'patient' };

function studyOf(volume, info = CT) {
  const images = { info: { ...info, layout: { grid: volume.grid } }, volume, cache: {} };
  const run = (operation, mask = emptyMask(volume.grid)) => operate(images, mask, operation, { tasks });
  return { run, preset: async (preset, crop = null) => (await run({ op: 'preset', preset, crop })).mask };
}

const click = (inside, ...point) => ({ inside, points: [point] });

describe.each([
  ['arterial blood and thin slices', 420, [1.2, 1.2, 1.2]],
  ['blood as dense as marrow and 3 mm slices', 175, [1.2, 1.2, 3]],
  ['5 mm slices', 300, [1.2, 1.2, 4.8]],
])('a trunk with %s', (_, blood, spacing) => {
  test('its bone, vessel, lungs and skin are found, and the first three do not overlap', async () => {
    const { preset, run } = studyOf(scanned(trunkAt(blood), TRUNK.sides, spacing, { detail: 1.2 }));
    const [lung, vessel, bone, skin] = [
      await preset('lung'),
      await preset('vessel'),
      await preset('bone'),
      await preset('skin'),
    ];
    expect(overlap(bone, TRUNK.vertebrae).dice).toBeGreaterThan(0.87);
    expect(overlap(bone, rod([0, 0], 9)).covered).toBeLessThan(0.01);
    if (spacing[2] <= 3) expect(overlap(bone, TRUNK.discs).covered).toBeLessThan(0.05);
    expect(overlap(vessel, TRUNK.aorta).dice).toBeGreaterThan(0.92);
    expect(overlap(lung, (...point) => TRUNK.lungs(...point) || TRUNK.trachea(...point)).dice).toBeGreaterThan(0.95);
    expect(holds(lung)(0, -28, 40)).toBe(true);
    expect(overlap(skin, TRUNK.skin).dice).toBeGreaterThan(0.99);
    expect(holds(skin)(0, 70.5, 0)).toBe(false);
    expect(countVoxels(intersection(bone, vessel)) + countVoxels(intersection(lung, union(bone, vessel)))).toBe(0);
    const { notices } = await run({ op: 'preset', preset: 'vessel', crop: null });
    expect(Math.abs(Number(notices[0].match(/measures (\d+) HU/)[1]) - blood)).toBeLessThan(10);

    const { mask: removed } = await run({ op: 'bone-with-rim' });
    expect(countVoxels(intersection(removed, bone))).toBe(countVoxels(bone));
    expect(countVoxels(intersection(removed, vessel))).toBe(0);
  });
});

test('without contrast no vessel is drawn, and old marrow as dark as muscle is still bone', async () => {
  const { preset } = studyOf(scanned(trunkAt(45, 40), TRUNK.sides, [1.5, 1.5, 1.5], { detail: 0.75 }));
  await expect(preset('vessel')).rejects.toThrow(/ct: no vessel holds enough contrast/);
  expect(overlap(await preset('bone'), TRUNK.vertebrae).dice).toBeGreaterThan(0.9);
  const upper = holds(await preset('bone', { low: [0, 0, 0.7], high: [1, 1, 1] }));
  expect([upper(0, 28, 32), upper(0, 28, 0)]).toEqual([true, false]);
});

test('gas in the bowel is no lung, and other values than a CT’s are refused', async () => {
  const belly = (x, y, z) => (Math.hypot(x, y) > 45 ? -1000 : ball([0, 0, 0], 25)(x, y, z) ? -990 : 40);
  const volume = scanned(belly, [100, 100, 80], [2, 2, 2], { detail: 2 });
  await expect(studyOf(volume).preset('lung')).rejects.toThrow(/no aerated lung/);
  await expect(studyOf(volume).preset('bone')).rejects.toThrow(/no bone found/);
  await expect(studyOf(volume, { ...CT, modality: 'MR' }).preset('bone')).rejects.toThrow(/for CT, and this is MR/);
  const offset = scanned((...point) => belly(...point) + 2000, [100, 100, 80], [2, 2, 2], { detail: 2 });
  await expect(studyOf(offset, { ...CT, format: 'nrrd' }).preset('bone')).rejects.toThrow(/not Hounsfield units/);
});

describe('a ball in its socket, with a plate 0.5 mm thick that stands out at a slant', () => {
  const radiusAt = (x, y, z) => Math.hypot(x + 12, y, z);
  const head = (x, y, z) => radiusAt(x, y, z) < 10;
  const socket = (x, y, z) => radiusAt(x, y, z) > 11 && radiusAt(x, y, z) < 17 && x > -11;
  const heightAt = (x, z) => z - 0.45 * x;
  const plate = (x, y, z) => x > 2 && x < 24 && Math.abs(y) < 9 && Math.abs(heightAt(x, z)) < 0.25;
  const valueAt = (x, y, z) => {
    const radius = radiusAt(x, y, z);
    if (head(x, y, z)) return radius > 8.8 ? 1200 : 150;
    if (socket(x, y, z)) return radius < 12.2 || radius > 15.8 || x < -9.8 ? 1200 : 150;
    return plate(x, y, z) ? 1200 : 50;
  };
  const volume = scanned(valueAt, [60, 44, 44], [0.5, 0.5, 0.5], { detail: 0.25, deviation: 0.3, noise: 20 });
  const study = studyOf(volume);

  test('the 1 mm joint gap stays open and the plate whole, in the segment and in its smoothed surface', async () => {
    const bone = await study.preset('bone');
    expect(overlap(bone, (...point) => head(...point) || socket(...point) || plate(...point)).dice).toBeGreaterThan(
      0.93,
    );
    expect(islandsOf(bone).all).toHaveLength(2);
    const raw = await maskMesh({ kind: 'mask', grid: bone.grid, runs: runsOf(bone) }, { tasks });
    const mesh = await finishMesh(
      raw.mesh,
      { keep: 'all', without: [], smoothing: raw.smoothing, triangles: null },
      { tasks },
    );
    expect(new Set(componentsOf(mesh)).size).toBe(2);
    // Euler's number is 2 for each closed surface without a hole through it.
    expect(mesh.positions.length / 3 - mesh.indices.length / 6).toBe(4);
    const vertices = Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => vertexAt(mesh.positions, vertex));
    expect(vertices.filter(([x, y, z]) => x > -9 && Math.abs(radiusAt(x, y, z) - 10.5) < 0.1)).toEqual([]);
    expect(Math.max(...vertices.filter((_, n) => n % 7 === 0).map(([x]) => x))).toBeGreaterThan(23);
  });

  test('a click takes one of the two bones', async () => {
    const bone = await study.preset('bone');
    const { mask } = await study.run({ op: 'single-bone', strokes: [click(true, -12, 0, 9.5)], rest: bone });
    expect(overlap(mask, head).dice).toBeGreaterThan(0.95);
    await expect(study.run({ op: 'single-bone', strokes: [click(true, 20, 18, -18)], rest: bone })).rejects.toThrow(
      /no bone lies/,
    );
  });
});

test('a click parts a vertebra from those that thick slices have joined it to, and a second click adds the next', async () => {
  const volume = scanned(trunkAt(45), TRUNK.sides, [1.5, 1.5, 3], { detail: 1.5 });
  const { preset, run } = studyOf(volume);
  const { mask: spine } = await run({ op: 'fill-between' }, await preset('bone'));
  expect(islandsOf(spine).all).toHaveLength(1);
  const taken = async (...strokes) => (await run({ op: 'single-bone', strokes, rest: spine })).mask;
  const levels = (mask) => [-32, 0, 32].map((z) => holds(mask)(0, 28, z));
  expect(levels(await taken(click(true, 0, 12, 0)))).toEqual([false, true, false]);
  expect(levels(await taken(click(true, 0, 12, 0), click(true, 0, 12, 32), click(false, 0, 12, -32)))).toEqual([
    false,
    true,
    true,
  ]);
});

test('a rib without marrow is bone beside dense blood, and a kidney’s medulla is none', async () => {
  const [rib, kidney, medulla] = [rod([-45, 30], 4.5), ball([42, 5, 0], 25), ball([42, 5, 0], 14)];
  const valueAt = (x, y, z) => {
    if (!TRUNK.skin(x, y)) return -1000;
    if (rod([0, 0], 16)(x, y)) return 330;
    if (rib(x, y)) return 620;
    return medulla(x, y, z) ? 130 : kidney(x, y, z) ? 210 : 45;
  };
  const { preset } = studyOf(scanned(valueAt, [170, 150, 120], [1.5, 1.5, 1.5], { detail: 1.5 }));
  const bone = await preset('bone');
  expect(overlap(bone, rib).covered).toBeGreaterThan(0.9);
  expect(overlap(bone, kidney).covered).toBe(0);
});
