import { expect, test } from 'vitest';
import { cautionsOf } from '@core/illustration/cautions';
import { emptyScene, objectSchema } from '@core/illustration/scene';
import { objectText } from '@core/print/object-text';
import { FIXED_THRESHOLDS } from '@core/surface/thresholds';
import { gridAbout } from '../../support/ct-phantom';

const seriesOf = (id, modality, seriesNumber, step) => ({
  ...{ id, modality, seriesNumber, description: 'Doe thigh', units: 'HU', format: 'dicom' },
  layout: { grid: gridAbout([8, 8, 8], [step, step, step]) },
});
const open = {
  series: [seriesOf('ct', 'CT', 2, 1), seriesOf('pet', 'PT', 3, 4)],
  attachments: [{ id: 'rt', kind: 'rtstruct', description: 'Plan for Doe' }],
};
const objectOf = (source, rest) =>
  objectSchema.parse({ id: 'o', name: 'Tumour', colour: '#ff0000', recipe: { source, ...rest } });
const mask = { kind: 'mask', grid: open.series[1].layout.grid, runs: [3, 5] };

test.each([
  [
    { ...mask, origin: { seriesId: 'pet', segmentId: 's', methods: ['grown from strokes'] } },
    'PT #3 Doe thigh, grown from strokes',
  ],
  [mask, 'PT #3 Doe thigh, segment'],
  [{ kind: 'threshold', seriesId: 'pet', low: 2.5, suv: true }, 'PT #3 Doe thigh, from 2.5 SUV'],
  [{ kind: 'structure', attachmentId: 'rt', number: 1 }, 'RTSTRUCT Plan for Doe'],
])(
  'a sheet credits an object to what it was made from, and without identity keeps the name out: %#',
  (source, text) => {
    expect(objectText(objectOf(source), open, false, 12.345)).toBe(`Tumour, 12.3 ml (${text})`);
    expect(objectText(objectOf(source), open, (typed) => typed, 12.345)).not.toMatch('Doe');
  },
);

test('fixed presets and mirror images are cautioned against, and a plain threshold is not', () => {
  const cautions = (object) => cautionsOf({ ...emptyScene(), objects: [object] }, ({ name }) => name).join();
  for (const steps of Object.values(FIXED_THRESHOLDS))
    expect(cautions(objectOf({ kind: 'threshold', seriesId: 'ct', ...steps }))).toMatch('may be wrong');
  expect(cautions(objectOf({ kind: 'threshold', seriesId: 'ct', low: 300, denoise: 0.4, region: 'patient' }))).toBe('');
  expect(cautions(objectOf(mask, { mirror: { point: [0, 0, 0], normal: [1, 0, 0], side: 'left' } }))).toMatch(
    'mirror image',
  );
});
