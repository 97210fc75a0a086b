import { describe, expect, test } from 'vitest';
import { fitSeries } from '@main/diffusion/fit';
import { IMPLICIT } from '../../support/dicom-encode';
import { mosaics } from './mosaic-fixtures';
import { expectValues, loaded, near, NO_POSITION, ramp, roundTrip, scanned, work, written } from './support';

const lo = (value) => ({ vr: 'LO', value });
const is = (value) => ({ vr: 'IS', value });

describe('volumes of one series', () => {
  const s = Math.SQRT1_2;
  // prettier-ignore
  const GRADIENTS = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [s, s, 0], [s, 0, s], [0, s, s]];
  const bOf = (t) => (t ? 1000 : 0);
  /** Seven volumes of three slices, each voxel its volume's number. The instance numbers are in no order. */
  const shuffled = (tagsOf, rest = {}) => ({
    modality: 'MR',
    dimensions: [2, 2, 21],
    position: (n) => [0, 0, n % 3],
    value: (i, j, n) => Math.floor(n / 3),
    tags: (n) => ({ InstanceNumber: (8 * n + 5) % 23, ...tagsOf(Math.floor(n / 3), n) }),
    ...rest,
  });
  const standard = (t) => ({ DiffusionBValue: bOf(t), DiffusionGradientOrientation: GRADIENTS[t] });
  const siemens = (t) => ({
    Manufacturer: 'SIEMENS',
    '00190010': lo('SIEMENS MR HEADER'),
    '0019100c': is(bOf(t)),
    '0019100e': t ? { vr: 'FD', value: GRADIENTS[t] } : undefined,
  });
  const ge = (t) => ({
    Manufacturer: 'GE MEDICAL SYSTEMS',
    ScanningSequence: ['EP', 'SE'],
    '00190010': lo('GEMS_ACQU_01'),
    ...Object.fromEntries(
      ['bb', 'bc', 'bd'].map((end, axis) => [`001910${end}`, { vr: 'DS', value: GRADIENTS[t][axis] }]),
    ),
    '00430010': lo('GEMS_PARM_01'),
    '00431039': is([1e9 + bOf(t), 8, 0, 0]),
  });
  const philips = { Manufacturer: 'Philips', '20050014': lo('Philips MR Imaging DD 005') };

  /** The number of each time point's volume, which all its voxels must agree on. */
  async function volumesOf(options) {
    const [series] = (await scanned(written(options))).series;
    const numbers = [];
    for (let time = 0; time < series.info.timepoints; time++) {
      const { voxels } = (await loaded(series, { time })).volume;
      expect(new Set(voxels).size).toBe(1);
      numbers.push(voxels[0]);
    }
    return { numbers, info: series.info };
  }

  test.each([
    ['the standard’s tags', standard, true],
    ['them and a stray acquisition number', (t, n) => ({ ...standard(t), AcquisitionNumber: n === 10 ? 5 : 8 }), true],
    ['Siemens’ tags', siemens, true],
    ['GE’s tags', ge, undefined],
  ])('are told apart and named by their weighting, from %s', async (_, tagsOf, hasGradients) => {
    const { numbers, info } = await volumesOf(shuffled(tagsOf, { syntax: IMPLICIT }));
    expect([numbers[0], info.timeLabels[0], info.warnings]).toEqual([0, 'b 0 s/mm²', []]);
    expect(info.timeLabels[numbers.indexOf(5)]).toBe('b 1000 s/mm² along (0.71, 0, 0.71)');
    expect(info.hasGradients).toBe(hasGradients);
  });

  test('keep the order of acquisition where that mixes nothing', async () => {
    const { numbers } = await volumesOf(shuffled((t) => ({ ...standard(t), AcquisitionNumber: 7 - t })));
    expect(numbers).toEqual([6, 5, 4, 3, 2, 1, 0]);
  });

  test('follow Philips’ own count, which also parts equal weightings', async () => {
    const tagsOf = (t) => ({ ...philips, ...standard(t % 3), '20051412': is(1), '20051413': is(t + 1) });
    expect(await volumesOf(shuffled(tagsOf))).toMatchObject({ numbers: [0, 1, 2, 3, 4, 5, 6], info: { warnings: [] } });
  });

  test('of spin labelling are told apart by their label', async () => {
    const tagsOf = (t) => ({
      ...philips,
      TemporalPositionIdentifier: t >> 1,
      '20051429': { vr: 'CS', value: t % 2 ? 'LABEL' : 'CONTROL' },
    });
    const { numbers, info } = await volumesOf(shuffled(tagsOf));
    expect(info.timeLabels).toEqual(numbers.map((t) => (t % 2 ? 'label' : 'control')));
  });

  test.each([
    [() => ({}), /a guess/],
    [(t) => standard(t % 3), /a guess/],
    [(t, n) => standard(n === 4 ? 0 : t), /differ in/],
  ])('that cannot be told apart get a warning, case %#', async (tagsOf, warning) => {
    expect((await roundTrip(shuffled(tagsOf))).info.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('feed the tensor fit, in patient space', async () => {
    // Diffusion is 0.3 µm²/ms, and 1.2 more along (1, 1, 0). The slices are oblique.
    const signal = ([x, y, z]) => 30_000 * Math.exp(-0.3 * (x * x + y * y + z * z) - 0.6 * (x + y) ** 2);
    const value = (i, j, n) => signal(GRADIENTS[Math.floor(n / 3)]);
    const { series } = await roundTrip(shuffled(standard, { value, orientation: [0.6, 0.8, 0, -0.8, 0.6, 0] }));
    const { fitted } = await fitSeries(series, undefined, work);
    expect([...fitted.tensors.subarray(-6)]).toEqual(near([0.9, 0.9, 0.3, 0.6, 0, 0]));
    await expect(fitSeries((await roundTrip(shuffled(ge))).series, undefined, work)).rejects.toThrow(/do not state/);
  });
});

describe('two passes under one UID', () => {
  /** Each pass has five slices `gap` apart, whose voxels are the pass's number. */
  const passes = (modality, gap, shift, tagsOf = (pass) => ({ AcquisitionNumber: pass + 1 })) => ({
    modality,
    dimensions: [2, 2, 10],
    spacing: [1, 1, 4],
    position: (n) => [0, 0, gap * (n % 5) + (n < 5 ? 0 : shift)],
    value: (i, j, n) => Number(n >= 5),
    tags: (n) => tagsOf(Number(n >= 5), n),
  });

  test.each([
    ['half way between each other', passes('CT', 4, 2)],
    ['that overlap in part', passes('CT', 4, 9.2)],
    ['of MR', passes('MR', 5, 2.5)],
    ['with gaps', passes('CT', 20, 4)],
    ['that only the clock tells apart', passes('CT', 4, 2, (pass) => ({ AcquisitionTime: `120${pass}00` }))],
  ])('are two volumes: phases %s', async (_, options) => {
    const { series } = await scanned(written(options));
    const images = await Promise.all(series.map((one) => loaded(one)));
    expect(images.map(({ volume }) => volume.voxels.join('')).sort()).toEqual(['0'.repeat(20), '1'.repeat(20)]);
    for (const { info } of images) expect(info.warnings).toEqual([expect.stringContaining('2 times')]);
    expect(
      series.map(({ info }, n) => info.description.includes(`pass ${images[n].volume.voxels[0] + 1} of 2`)),
    ).toEqual([true, true]);
  });

  test.each([
    ['interleaved MR', passes('MR', 8, 4)],
    [
      'interleaved MR whose slices overlap',
      passes('MR', 4, 2, (pass, n) => ({ AcquisitionNumber: pass, InstanceNumber: 2 * (n % 5) + pass })),
    ],
    ['a CT in two steps', passes('CT', 2, 10)],
  ])('are one volume: %s', async (_, options) => {
    const { info } = await roundTrip(options);
    expect([info.layout.grid.dimensions[2], info.warnings]).toEqual([10, []]);
  });
});

describe('mosaics', () => {
  test.each([1, -1])('are volumes whose slices follow the normal times %d', async (sense) => {
    const csa = { EchoLinePosition: [3], NumberOfImagesInMosaic: [7], SliceNormalVector: [0, 0, sense] };
    const image = await roundTrip(mosaics(csa), { time: 1 });
    const tile = (k) => (sense > 0 ? k : 6 - k);
    expect(image.info).toMatchObject({ timepoints: 2, warnings: [], layout: { grid: { dimensions: [4, 3, 7] } } });
    expectValues(image, (i, j, k) => ramp(i, j, tile(k)) + 1000);
    expect(image.place(0, 0, tile(2))).toEqual(near([18, 29, 30 + 10 * sense]));
  });

  test('say what they lack', async () => {
    const count = { '00190010': lo('SIEMENS MR HEADER'), '0019100a': { vr: 'US', value: 7 } };
    const guessed = await roundTrip({ ...mosaics(null, count), syntax: IMPLICIT });
    expectValues(guessed);
    expect(guessed.info.warnings).toEqual([expect.stringContaining('mirrored')]);
    const { info } = await roundTrip(mosaics(null));
    expect([info.positioned, info.warnings.join()]).toEqual([false, expect.stringContaining('shown as one')]);
  });
});

describe('a volume in one file', () => {
  const frames = (modality, tags) => ({
    modality,
    dimensions: [2, 2, 1],
    origin: [1, 2, 3],
    tags: { NumberOfFrames: 3, PixelData: Int16Array.from({ length: 12 }, (_, n) => n >> 2), ...tags },
  });

  test('that is enhanced is no mosaic, whatever it says', async () => {
    const image = await roundTrip(
      frames('MR', {
        ImageType: ['ORIGINAL', 'PRIMARY', 'MOSAIC'],
        PerFrameFunctionalGroupsSequence: [0, 2, 4].map((z) => ({
          PlanePositionSequence: { ImagePositionPatient: [0, 0, z] },
        })),
      }),
    );
    expect([image.place(0, 0, 2), image.at(0, 0, 2), image.info.warnings]).toEqual([near([0, 0, 4]), 2, []]);
  });

  test('that is a CT steps by its slice spacing, and says that the direction is assumed', async () => {
    const image = await roundTrip(frames('CT', { SpacingBetweenSlices: 0.3 }));
    expect([image.place(0, 0, 2), image.at(0, 0, 2)]).toEqual([near([1, 2, 3.6]), 2]);
    expect(image.info.warnings).toEqual([expect.stringContaining('mirrored')]);
  });

  test.each([
    [{ FrameTime: 33.3, CineRate: 10 }, 33.3],
    [{ FrameTimeVector: [0, 30, 50] }, 40],
    [{ FrameTime: 0, CineRate: 25 }, 40],
    [{}, undefined],
  ])('that is a cine loop has the frame time of %j', async (tags, milliseconds) => {
    expect((await roundTrip(frames('US', { ...NO_POSITION, ...tags }))).info.frameMilliseconds).toBe(milliseconds);
  });
});
