// What dicom3tools and DCMTK make of a file.
import { execFileSync, spawnSync } from 'node:child_process';
import { isInstalled } from './poppler';

export const hasDicomTools = ['dciodvfy', 'dcm2json', 'dsr2html', 'dcm2pdf'].every(isInstalled);

const KNOWN_KIND = /^(CTImage|PETImage|SCImage|Segmentation|EncapsulatedPDF|Comprehensive3DSR)$/m;

/** The errors that dciodvfy finds and, for a structured report, all that dsr2html complains of. */
export function faultsOf(file) {
  const { stderr } = spawnSync('dciodvfy', [file], { encoding: 'utf8' });
  const kind = KNOWN_KIND.exec(stderr)?.[0];
  const faults = stderr.split('\n').filter((line) => /^(Error|Abort)|- Error/.test(line));
  if (kind !== 'Comprehensive3DSR') return kind ? faults : ['Of no known kind', ...faults];
  const html = spawnSync('dsr2html', [file], { encoding: 'utf8' });
  const complaints = html.stderr.split('\n').filter((line) => line && !line.includes('VR checker does not support'));
  return [...faults, ...complaints, ...(html.status === 0 ? [] : ['dsr2html failed'])];
}

export const jsonOf = (file) => JSON.parse(execFileSync('dcm2json', [file], { encoding: 'utf8', maxBuffer: 1 << 28 }));

/** The first value of a tag, or of one in the first items of sequences. */
export const valueAt = (dataset, ...tags) => tags.reduce((within, tag) => within?.[tag]?.Value?.[0], dataset);

const codeAt = (dataset, ...tags) => valueAt(dataset, ...tags, '00080100') ?? valueAt(dataset, ...tags, '00080119');

function contentOf(item) {
  const children = (item['0040A730']?.Value ?? []).map(contentOf);
  return {
    type: valueAt(item, '0040A040'),
    name: valueAt(item, '0040A043', '00080104'),
    value: valueAt(item, '0040A160') ?? valueAt(item, '0040A168', '00080104') ?? valueAt(item, '0040A124'),
    number: valueAt(item, '0040A300', '0040A30A'),
    unit: codeAt(item, '0040A300', '004008EA'),
    template: valueAt(item, '0040A504', '0040DB00'),
    shape: valueAt(item, '00700023'),
    points: item['00700022']?.Value,
    image: valueAt(item, '00081199', '00081155'),
    frame: valueAt(item, '00081199', '00081160'),
    children,
    below: children.flatMap((child) => [child, ...child.below]),
  };
}

/** A measurement report's groups, by their tracking identifiers. `numbers` are such as `Length 50 mm`. */
export function groupsOf(file) {
  const groups = contentOf(jsonOf(file)).below.filter(({ name }) => name === 'Measurement Group');
  return Object.fromEntries(
    groups.map(({ template, children, below }) => {
      const ofType = (wanted) => below.filter(({ type }) => type === wanted);
      const numbers = ofType('NUM').map(({ name, number, unit, children: own }) =>
        [name, own.find((child) => child.name === 'Derivation')?.value ?? [], number, unit].flat().join(' '),
      );
      const [onImage, inPatient, images] = ['SCOORD', 'SCOORD3D', 'IMAGE'].map(ofType);
      const sources = ofType('NUM')[0].children.map(({ type }) => type);
      const words = [...ofType('CODE'), ...ofType('TEXT')].map(({ value }) => value).join(' | ');
      return [
        children[0].value,
        { uid: children[1].value, template, numbers, sources, onImage, inPatient, images, words },
      ];
    }),
  );
}
