import fs from 'node:fs';
import path from 'node:path';
import { Library } from '@main/library/library';
import { writeSeries } from '../../support/dicom';
import { ofStudy } from '../../support/studies';
import type { Scenario } from '../support/bench';
import { median } from '../support/work';

const FILES = 100_000;

/** Half the files are in CT studies of 500, and half are radiographs in studies of two. */
function writeArchive(folder) {
  for (let study = 0, written = 0; written < FILES; study++) {
    const [count, modality] = written < FILES / 2 ? [500, 'CT'] : [2, 'DX'];
    const patient = { PatientName: `Family${study % 5000}^Given${study % 97}`, PatientID: `ID${study % 20_000}` };
    const tags = ofStudy(study, `${2000 + (study % 25)}0${1 + (study % 9)}15`, {
      ...patient,
      StudyDescription: `${modality} chest`,
    });
    writeSeries(path.join(folder, `${study % 200}`, `${study}`), { dimensions: [8, 8, count], modality, tags });
    written += count;
  }
}

async function timed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

export default {
  peerName: 'nothing',
  async both({ folder, host, tasks, work, notes }) {
    const archive = path.join(folder, 'archive');
    writeArchive(archive);
    const library = new Library(host.folders, tasks);
    notes['first reading'] = await timed(() => library.add(archive, work));
    notes.rescan = await timed(() => library.rescan(false, work));
    notes['folder list'] = await timed(() => library.state());
    const search = (text) => library.search({ text, from: '', to: '', modality: '' }, 40);
    const times = [];
    for (const text of ['', 'f', 'family12', 'family123 given', 'id19999', 'ct', '2011-03', 'chest', 'nobody'])
      times.push(await timed(() => search(text)));
    notes['slowest search'] = Math.max(...times);
    const [study] = (await search('ct')).studies;
    notes.priors = await timed(() => library.priors(study));
    notes['opening 500 files'] = await timed(() => library.scan(study.studyId, work));
    notes['index MB'] = fs.statSync(path.join(host.folders.data, 'library/index-1.sqlite')).size / 1e6;
    return { ours: median(times), peer: null };
  },
} satisfies Scenario;
