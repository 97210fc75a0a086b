import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportDicom } from '@main/share/export';
import { readDicom } from '@main/study/dicom/file';
import { writeSeries } from '../../support/dicom';
import { IMPLICIT } from '../../support/dicom-encode';
import { documentFile, REPORT, stateFile } from '../../support/documents';
import { ofStudy } from '../../support/studies';
import { expectValues, newFolder, opened, scanned, work, writeFile, written } from '../study/support';
import { BASIC, errorsOf, exported, hasValidator } from './support';

describe('a plain export', () => {
  test('keeps every byte, writes a copy once, and keeps two images that share a UID', async () => {
    const folder = newFolder();
    const files = writeSeries(folder, {
      tags: { SOPInstanceUID: '1.2.3', '00111001': { vr: 'LO', value: 'Private' } },
    });
    fs.copyFileSync(files[0], path.join(folder, 'zz again'));
    writeFile(
      folder,
      'plan',
      documentFile('report', { SOPClassUID: '1.2.840.10008.5.1.4.1.1.481.5', Modality: 'RTPLAN' }),
    );
    const { paths, files: count } = await exported(folder);
    const contents = (all) => all.map((file) => fs.readFileSync(file, 'hex')).sort();
    expect(count).toBe(5);
    expect(contents(paths)).toEqual(contents([...files, path.join(folder, 'plan')]));
  });

  test('gives a file without a preamble one, and opens again from a zip', async () => {
    const source = written({ preamble: false, syntax: IMPLICIT });
    expect(readDicom((await exported(source)).paths[0]).syntax).toBe(IMPLICIT);
    const { out } = await exported(source, undefined, { out: path.join(newFolder(), 'a.zip') });
    expectValues(await opened(out));
    expect(fs.readdirSync(path.dirname(out))).toEqual(['a.zip']);
  });

  test.skipIf(!hasValidator)('has a DICOMDIR that another reader follows to every file', async () => {
    const folder = newFolder();
    writeSeries(folder, { name: 'a', tags: { PatientName: 'Müller^Jörg=山田^太郎' } });
    writeSeries(folder, { name: 'b', tags: ofStudy('other', '20230101', { PatientID: 'T-2' }) });
    writeFile(folder, 'report', documentFile('report', REPORT));
    writeFile(folder, 'state', stateFile(['a/CT/0']));
    const { out, paths } = await exported(folder);
    const index = path.join(out, 'DICOMDIR');
    expect(errorsOf(index)).toEqual([]);
    const { stdout, stderr } = spawnSync('dcdirdmp', [index], { encoding: 'utf8' });
    const listed = (stdout + stderr).match(/DICOM\\\S+/g).map((place) => path.join(out, ...place.split('\\')));
    expect(listed.sort()).toEqual(paths);
    expect((stdout + stderr).match(/^PATIENT/gm)).toHaveLength(3);
    expect(fs.readFileSync(index, 'utf8')).toContain('Müller^Jörg=山田^太郎');
  });

  test('replaces nothing, and leaves nothing when it is cancelled or a file has changed', async () => {
    const source = written();
    const { out } = await exported(source);
    await expect(exported(source, BASIC, { out })).rejects.toThrow(/DICOM exists/);
    const [abort, other] = [new AbortController(), newFolder()];
    await expect(
      exported(source, BASIC, { out: other, signal: abort.signal, onProgress: () => abort.abort() }),
    ).rejects.toThrow(/abort/);
    expect(fs.readdirSync(other)).toEqual([]);
    const { objects } = await scanned(source);
    fs.appendFileSync(objects[0].file, 'xx');
    const { files, warnings } = await exportDicom({ objects, series: [] }, other, undefined, work);
    expect([files, warnings]).toEqual([3, [expect.stringMatching(/00000\.dcm: the file has changed/)]]);
  });
});
