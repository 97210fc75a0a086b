import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { halftone } from '../../support/cli';
import { newFolder, niftiHeader, nrrdHeader, rampVoxels, writeFile } from '../study/support';

test.each([
  ['render', 'volume.nrrd', ['--mode', 'mip'], [nrrdHeader(), rampVoxels()]],
  ['process', 'volume.nii', ['--steps', 'erode'], [niftiHeader(), rampVoxels()]],
])('%s never writes over a source inside its folder', async (command, name, flags, parts) => {
  const folder = newFolder();
  const file = writeFile(folder, name, ...parts);
  const before = fs.readFileSync(file);
  expect(await halftone(command, folder, ...flags, '--out', file)).toMatchObject({
    code: 2,
    err: expect.stringContaining(name),
  });
  expect(fs.readFileSync(file)).toEqual(before);
});

test('nor over a detached header’s voxels, under another name', async () => {
  const folder = newFolder();
  const header = writeFile(folder, 'a.nhdr', nrrdHeader({ 'data file': 'a.raw' }));
  const out = path.join(folder, 'link.stl');
  fs.linkSync(writeFile(folder, 'a.raw', rampVoxels()), out);
  expect((await halftone('surface', header, '--threshold=50', '--out', out)).code).toBe(2);
  expect(fs.statSync(out).size).toBe(48);
});

test('an earlier result beside the sources may be replaced', async () => {
  const folder = newFolder();
  writeFile(folder, 'volume.nrrd', nrrdHeader(), rampVoxels());
  const out = writeFile(folder, 'picture.png', 'old');
  expect((await halftone('render', folder, '--mode', 'mip', '--size', 8, '--out', out)).code).toBe(0);
});
