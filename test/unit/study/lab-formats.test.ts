import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import {
  bytesOf,
  expectValues,
  metaHeader,
  near,
  newFolder,
  niftiHeader,
  nrrdHeader,
  opened,
  ramp,
  rampVoxels,
  scanned,
  work,
  writeFile,
} from './support';

const file = (name, ...parts) => writeFile(newFolder(), name, ...parts);
const swapped = () => bytesOf(rampVoxels()).swap16();
const second = (i, j, k) => ramp(i, j, k) + 1000;

describe('NIfTI', () => {
  const sform = [0, -3, 0, 10, 2, 0, 0, 20, 0, 0, 4, 30];
  // The same quarter turn about z.
  const qform = [0, 0, Math.SQRT1_2, 10, 20, 30];

  test.each([1, 2].flatMap((version) => [false, true].map((bigEndian) => ({ version, bigEndian }))))(
    'version $version, big-endian $bigEndian, with scaling',
    async (kind) => {
      const header = niftiHeader({ ...kind, codes: [0, 1], sform, scaling: [0.5, -3] });
      const image = await opened(file('a.nii', header, kind.bigEndian ? swapped() : rampVoxels()));
      expectValues(image, (...voxel) => 0.5 * ramp(...voxel) - 3);
      expect(image.place(1, 1, 1)).toEqual(near([-7, -22, 34]));
    },
  );

  test.each([
    ['the qform', { codes: [1, 0], qform }, [-7, -22, 34], []],
    ['a left-handed qform', { codes: [1, 0], qform, pixdim: [-1, 2, 3, 4] }, [-7, -22, 26], []],
    ['the sform over the qform', { codes: [2, 1], sform }, [-7, -22, 34], []],
    ['the qform over an empty sform', { codes: [1, 1], qform }, [-7, -22, 34], []],
    [
      'metres',
      { codes: [0, 1], sform: sform.map((x) => x / 1000), pixdim: [1, 0.002, 0.003, 0.004], units: 1 },
      [-7, -22, 34],
      [],
    ],
    ['forms that disagree', { codes: [1, 1], sform, pixdim: [-1, 2, 3, 4] }, [-7, -22, 34], [/mirror/]],
    ['no form', {}, [2, 3, 4], [/left and right are not known/]],
  ])('geometry from %s', async (_, fields, place, warnings) => {
    const image = await opened(file('a.nii', niftiHeader(fields), rampVoxels()));
    expect(image.place(1, 1, 1)).toEqual(near(place));
    expect(image.info.warnings).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
    expect(image.info.positioned).toBe('codes' in fields);
  });

  test.each([
    [2, Uint8Array],
    [256, Int8Array],
    [512, Uint16Array],
    [8, Int32Array],
    [1024, BigInt64Array],
    [16, Float32Array],
    [64, Float64Array],
  ])('data type %d', async (datatype, Voxels) => {
    expectValues(await opened(file('a.nii', niftiHeader({ datatype, scaling: [NaN, NaN] }), rampVoxels(Voxels))));
  });

  test('a header beside its image', async () => {
    const folder = newFolder();
    writeFile(folder, 'a.hdr', niftiHeader({ magic: 'ni1', offset: 0 }));
    writeFile(folder, 'a.img', rampVoxels());
    expectValues(await opened(folder));
    expect((await scanned(folder)).skipped).toEqual([]);
  });

  test('a gzipped time series is expanded once, however many slabs are read', async () => {
    const header = niftiHeader({ dim: [4, 4, 3, 2, 3], pixdim: [1, 1, 1, 1, 1500], units: 2 + 16 });
    const {
      series: [series],
    } = await scanned(file('a.nii.gz', gzipSync(Buffer.concat([header, bytesOf(rampVoxels(Int16Array, 3))]))));
    expect(series.info.timeLabels).toEqual(['0 s', '1.5 s', '3 s']);
    const tasks = { size: 2, run: vi.fn(work.tasks.run) };
    const read = async (time, first, signal) => {
      const target = new Int16Array(new SharedArrayBuffer(24));
      await series.read(target, { time, first, suv: false }, { tasks, signal });
      return target[5];
    };
    const impatient = new AbortController();
    const [cancelled, ...reads] = [read(0, 0, impatient.signal), read(2, 1), read(1, 0)];
    impatient.abort();
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    expect([...(await Promise.all(reads)), await read(0, 1)]).toEqual([2111, 1011, 111]);
    expect(tasks.run.mock.calls.filter(([name]) => name === 'expand-voxels')).toHaveLength(1);
  });

  test('false sizes and broken streams are refused', async () => {
    const huge = niftiHeader({ dim: [3, 2000, 2000, 2000] });
    await expect(scanned(file('a.nii', huge, rampVoxels()))).rejects.toThrow(/a\.nii: .*more than the file holds/);
    await expect(scanned(file('a.nii.gz', gzipSync(huge)))).rejects.toThrow(/more than the file holds/);
    await expect(opened(file('a.nii.gz', gzipSync(niftiHeader())))).rejects.toThrow(/a\.nii\.gz: .*more voxels/);
    const stream = gzipSync(Buffer.concat([niftiHeader({ dim: [3, 40, 30, 20] }), Buffer.alloc(48000)]), { level: 0 });
    await expect(opened(file('a.nii.gz', stream.subarray(0, 9000)))).rejects.toThrow(/cut short/);
    await expect(opened(file('a.nii.gz', stream.fill(1, 9000, 9001)))).rejects.toThrow(/corrupt/);
  });
});

describe('NRRD', () => {
  test.each([
    ['raw', {}, rampVoxels()],
    ['big-endian', { endian: 'big' }, swapped()],
    ['gzip', { encoding: 'gz', type: 'float' }, gzipSync(rampVoxels(Float32Array))],
    ['text', { encoding: 'ascii', type: 'unsigned short', endian: 'big' }, rampVoxels().join(' ')],
    [
      'skipped lines and bytes',
      { 'line skip': 1, 'byte skip': 3 },
      Buffer.concat([Buffer.from('x\nabc'), bytesOf(rampVoxels())]),
    ],
    ['voxels at the end', { 'byte skip': -1 }, Buffer.concat([Buffer.from('abc'), bytesOf(rampVoxels())])],
    [
      'RAS',
      { space: 'RAS', 'space directions': '(-2,0,0) (0,-3,0) ( 0, 0, 4.5 )', 'space origin': '(-10,-20,30)' },
      rampVoxels(),
    ],
    [
      'centimetres',
      { 'space units': '"cm" "cm" "cm"', 'space directions': '(.2,0,0) (0,.3,0) (0,0,.45)', 'space origin': '(1,2,3)' },
      rampVoxels(),
    ],
  ])('%s', async (_, fields, data) => {
    const image = await opened(file('a.nrrd', nrrdHeader(fields), data));
    expectValues(image);
    expect(image.place(1, 1, 1)).toEqual(near([12, 23, 34.5]));
    expect(image.info).toMatchObject({ positioned: true, warnings: [] });
  });

  test.each([
    ['one file', 'data/all.raw', (text) => text],
    ['a list', 'LIST\ndata/s01.raw\ndata/s02.raw', (text) => text],
    ['a pattern', 'data/s%02d.raw 1 2 1', (text) => text],
    ['a header saved on Windows', 'data\\all.raw', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['a header in UTF-16', 'data/all.raw', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('detached: %s', async (_, names, save) => {
    const folder = newFolder();
    writeFile(folder, 'data/all.raw', rampVoxels());
    for (const k of [0, 1]) writeFile(folder, `data/s0${k + 1}.raw`, rampVoxels().subarray(12 * k, 12 * k + 12));
    expectValues(await opened(writeFile(folder, 'a.nhdr', save(nrrdHeader({ 'data file': names })))));
  });

  test('a fourth axis, first or last, is time', async () => {
    const voxels = rampVoxels(Int16Array, 2);
    const last = nrrdHeader({ dimension: 4, sizes: '4 3 2 2', 'space directions': '(1,0,0) (0,1,0) (0,0,1) none' });
    const first = nrrdHeader({ dimension: 4, sizes: '2 4 3 2', 'space directions': 'none (1,0,0) (0,1,0) (0,0,1)' });
    expectValues(await opened(file('a.nrrd', last, voxels), { time: 1 }), second);
    expectValues(
      await opened(
        file(
          'a.nrrd',
          first,
          voxels.map((_, n) => voxels[24 * (n % 2) + (n >> 1)]),
        ),
        { time: 1 },
      ),
      second,
    );
  });

  test('colour', async () => {
    const header = nrrdHeader({
      type: 'uchar',
      sizes: '3 2 1',
      kinds: 'RGB-color space space',
      'space directions': undefined,
    });
    const { at, info } = await opened(file('a.nrrd', header, Uint8Array.of(1, 2, 3, 4, 5, 6)));
    expect([at(1, 0), info.calibration]).toEqual([[4, 5, 6], 'none']);
  });

  test.each([
    [{ endian: undefined }, /no "endian"/],
    [{ encoding: 'bzip2' }, /"encoding" should be raw, gzip or text, but is "bzip2"/],
    [{ 'space directions': '(2,5,0,0) (0,3,0) (0,0,4)' }, /decimal points/],
    [{ 'space directions': '(1,0,0) (1,0,0) (0,0,1)' }, /span no volume/],
    [{ sizes: '4 3 0' }, /sizes/],
    [{ 'data file': 'gone.raw' }, /its data file gone\.raw: no such file/],
  ])('names the cause, case %#', async (fields, message) => {
    await expect(
      scanned(file('a.nrrd', nrrdHeader(fields), 'data file' in fields ? '' : rampVoxels())),
    ).rejects.toThrow(message);
  });
});

describe('MetaImage', () => {
  test.each([
    ['raw', {}, rampVoxels()],
    ['big-endian', { ElementByteOrderMSB: 'True' }, swapped()],
    ['compressed', { CompressedData: 'True', ElementType: 'MET_DOUBLE' }, deflateSync(rampVoxels(Float64Array))],
    ['text', { BinaryData: 'False' }, rampVoxels().join('\n')],
  ])('%s, with one axis after another in the matrix', async (_, fields, data) => {
    const image = await opened(file('a.mha', metaHeader({ TransformMatrix: '0 1 0 -1 0 0 0 0 1', ...fields }), data));
    expectValues(image);
    expect(image.place(1, 1, 1)).toEqual(near([7, 22, 34.5]));
  });

  test('detached, behind a foreign header, with time points and no orientation', async () => {
    const folder = newFolder();
    const space = { ElementSpacing: '1 1 2 1', Offset: undefined, TransformMatrix: undefined };
    writeFile(
      folder,
      'a.mhd',
      metaHeader({ NDims: 4, DimSize: '4 3 2 2', ...space, HeaderSize: 3, ElementDataFile: 'a b.raw' }),
    );
    writeFile(folder, 'a b.raw', 'abc', rampVoxels(Int16Array, 2));
    const image = await opened(folder, { time: 1 });
    expectValues(image, second);
    expect(image.info).toMatchObject({ positioned: false, calibration: 'calibrated' });
    expect(await image.series.tags(0, 0, work)).toContainEqual(
      expect.objectContaining({ name: 'DimSize', value: '4 3 2 2' }),
    );
  });
});

describe('raw', () => {
  const raw = { dimensions: [4, 3, 2], type: 'uint16', bigEndian: true, offset: 3 };

  test('is read as described, in voxels unless a spacing is given', async () => {
    const target = file('a.bin', 'abc', swapped());
    const [bare, spaced] = [
      await opened(target, { raw }),
      await opened(target, { raw: { ...raw, spacing: [1, 2, 3] } }),
    ];
    expectValues(bare);
    expect([bare.info.calibration, spaced.info.calibration, spaced.place(1, 1, 1)]).toEqual([
      'none',
      'calibrated',
      [1, 2, 3],
    ]);
    expect(bare.info.id).not.toBe(spaced.info.id);
  });

  test('a size that does not match the file is refused or pointed out', async () => {
    await expect(scanned(file('a.raw', swapped()), { raw })).rejects.toThrow(/need 48 bytes/);
    const { info } = await opened(file('a.raw', 'abc', swapped(), swapped()), { raw });
    expect(info.warnings.at(-1)).toMatch(/48 bytes after the voxels/);
    await expect(scanned(newFolder(), { raw })).rejects.toThrow(/not a folder/);
  });
});

test('volumes that differ only in their voxels have different ids', async () => {
  const idOf = async (voxels) => (await opened(file('mask.nii', niftiHeader(), voxels))).info.id;
  expect(await idOf(rampVoxels())).toBe(await idOf(rampVoxels()));
  expect(await idOf(rampVoxels())).not.toBe(await idOf(rampVoxels().fill(0, 23)));
});
