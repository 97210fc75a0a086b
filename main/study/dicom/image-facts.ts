import type { ImageFacts } from '@core/study/image-facts';
import type { Dataset } from './dataset';
import { readThickness } from './frame-geometry';

/** The abbreviation, the SNOMED CT and SNOMED RT codes, and the meaning in letters only (PS3.16 CID 4010, 4014). */
const VIEWS = [
  ['CC', '399162004', 'R-10242', 'craniocaudal'],
  ['MLO', '399368009', 'R-10226', 'mediolateraloblique'],
  ['ML', '399260004', 'R-10224', 'mediolateral'],
  ['LM', '399352003', 'R-10228', 'lateromedial'],
  ['LMO', '399099002', 'R-10230', 'lateromedialoblique'],
  ['FB', '399196006', 'R-10244', 'caudocranial'],
  ['SIO', '399188001', 'R-102D0', 'superolateraltoinferomedialoblique'],
  ['XCCL', '399192008', 'R-1024A', 'craniocaudalexaggeratedlaterally'],
  ['XCCM', '399101009', 'R-1024B', 'craniocaudalexaggeratedmedially'],
  ['AP', '399348003', 'R-10206', 'anteroposterior'],
  ['PA', '272479007', 'R-10214', 'posteroanterior'],
  ['LL', '399173006', 'R-10236', 'leftlateral'],
  ['RL', '399198007', 'R-10232', 'rightlateral'],
];

/** A view that has no abbreviation here keeps the file's own words. */
function readViewName(tags: Dataset): string | undefined {
  const position = tags.text('ViewPosition').toUpperCase();
  const item = position ? undefined : tags.item('ViewCodeSequence');
  if (!item) return position || undefined;
  const [code, meaning] = [item.text('CodeValue'), item.text('CodeMeaning')];
  const letters = meaning.toLowerCase().replace(/\(.*\)|[^a-z]/g, '');
  const known = VIEWS.find((view) => view[3] === letters) ?? VIEWS.find((view) => view.slice(1, 3).includes(code));
  return known?.[0] ?? (meaning || undefined);
}

/** The image's own wins over the series'. `U` is an unpaired part, which has no side. */
function readLaterality(tags: Dataset): string | undefined {
  const side = (tags.text('FrameLaterality') || tags.text('ImageLaterality') || tags.text('Laterality')).toUpperCase();
  return ['R', 'L', 'B'].includes(side) ? side : undefined;
}

function readEdgeLetters(tags: Dataset): ImageFacts['edgeLetters'] {
  const letters = tags.values('PatientOrientation').map(String);
  return letters.length === 2 && letters.every((edge) => /^[APLRHF]{1,3}$/.test(edge))
    ? [letters[0], letters[1]]
    : undefined;
}

/** Scanners write 0 for what does not apply. */
const positive = (value: number | undefined): number | undefined => (value && value > 0 ? value : undefined);

/** `tags` are those of frame `index` of a file with `count` frames. */
export function readImageFacts(tags: Dataset, modality: string, index: number, count: number): ImageFacts {
  // A C-arm that turns during a run leaves behind the one orientation that the file states.
  const turned = index > 0 && tags.text('PositionerMotion') === 'DYNAMIC';
  return {
    instance: tags.number('InstanceNumber'),
    frame: count > 1 ? index + 1 : undefined,
    thickness: readThickness(tags),
    laterality: readLaterality(tags),
    viewName: readViewName(tags),
    edgeLetters: turned ? undefined : readEdgeLetters(tags),
    ...(modality === 'MR'
      ? {
          repetitionTime: positive(tags.number('RepetitionTime')),
          echoTime: positive(tags.number('EffectiveEchoTime') ?? tags.number('EchoTime')),
          inversionTime: positive(tags.number('InversionTimes') ?? tags.number('InversionTime')),
        }
      : { kilovolts: positive(tags.number('KVP')) }),
  };
}
