import { length, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { SampleType } from '../samples';
import type { Dataset } from './dataset';
import type { Moment } from './image';
import { privateNumbers, privateTag } from './private-tags';
import { readCsaNumbers } from './siemens-csa';

// What tells the volumes of an MR series apart: the standard's tags (PS3.3 C.8.13.5.9, C.8.13.5.14), else the vendor's.

type MrTags = Pick<Moment, 'bValue' | 'gradient' | 'gradientInPatient' | 'diffusionNumber' | 'phase' | 'spinLabel'>;

const directionOf = (numbers: number[] = []): Vec3 | undefined =>
  numbers.length === 3 && length(vectorOf((axis) => numbers[axis])) > 1e-3
    ? vectorOf((axis) => numbers[axis])
    : undefined;

function philipsTags(tags: Dataset): MrTags {
  const [IMAGING, MR_1, MR_5] = [
    /^Philips Imaging DD 001/i,
    /^Philips MR Imaging DD 001/i,
    /^Philips MR Imaging DD 005/i,
  ];
  // An enhanced file keeps each frame's private tags in a sequence.
  const inner = tags.item(privateTag(tags, 0x2005, MR_5, 0x0f));
  const find = (group: number, creator: RegExp, element: number): [Dataset, number] => {
    const own = privateTag(tags, group, creator, element);
    return !inner || tags.element(own) ? [tags, own] : [inner, privateTag(inner, group, creator, element)];
  };
  const text = (...name: Parameters<typeof find>): string => {
    const [dataset, tag] = find(...name);
    return dataset.text(tag);
  };
  const floats = (...name: Parameters<typeof find>): number[] => privateNumbers(...find(...name), 'float32');
  const [order, bNumber, gradientNumber] = [
    text(0x2005, /^Philips MR Imaging DD 006/i, 0x96),
    text(0x2005, MR_5, 0x12),
    text(0x2005, MR_5, 0x13),
  ].map((number) => Number(number) || 0);
  return {
    bValue: floats(0x2001, IMAGING, 0x03).at(0),
    // Right–left, anterior–posterior and feet–head.
    gradient: directionOf([0xb0, 0xb1, 0xb2].flatMap((element) => floats(0x2005, MR_1, element))),
    gradientInPatient: true,
    diffusionNumber: order || 10_000 * bNumber + gradientNumber || undefined,
    phase: Number(text(0x2001, IMAGING, 0x08)) || undefined,
    spinLabel: text(0x2005, MR_5, 0x29) || undefined,
  };
}

function siemensTags(tags: Dataset): MrTags {
  const tag = (element: number): number => privateTag(tags, 0x0019, /^SIEMENS MR HEADER/i, element);
  const bValue = tags.number(tag(0x0c));
  const csa = bValue === undefined && tags.text('ImageType').includes('DIFFUSION') ? readCsaNumbers(tags) : undefined;
  return {
    bValue: bValue ?? csa?.get('B_value')?.[0],
    gradient: directionOf(csa?.get('DiffusionGradientDirection') ?? privateNumbers(tags, tag(0x0e), 'float64')),
    gradientInPatient: true,
  };
}

/** GE's gradients are along the sequence's own axes. */
function geTags(tags: Dataset): MrTags {
  const stated = tags.number(privateTag(tags, 0x0043, /^GEMS_PARM_01/, 0x39));
  // Some releases add a multiple of 10⁹. Sequences without diffusion use the gradient's elements for other things.
  const bValue = stated === undefined ? undefined : stated % 1e9;
  const parts = [0xbb, 0xbc, 0xbd].flatMap((part) => tags.numbers(privateTag(tags, 0x0019, /^GEMS_ACQU_01/, part)));
  return /EP/.test(tags.text('ScanningSequence')) ? { bValue, gradient: bValue ? directionOf(parts) : undefined } : {};
}

function unitedImagingTags(tags: Dataset): MrTags {
  const numbers = (element: number, type: SampleType): number[] =>
    privateNumbers(tags, privateTag(tags, 0x0065, /^Image Private Header/i, element), type);
  return { bValue: numbers(0x09, 'float64').at(0), gradient: directionOf(numbers(0x37, 'float64')) };
}

const VENDORS: [RegExp, (tags: Dataset) => MrTags][] = [
  [/philips/i, philipsTags],
  [/siemens/i, siemensTags],
  [/^GE\b|^GEMS/i, geTags],
  [/^UIH|united imaging/i, unitedImagingTags],
];

export function readMrTags(tags: Dataset): MrTags {
  const maker = tags.text('Manufacturer');
  const vendor = VENDORS.find(([name]) => name.test(maker))?.[1](tags) ?? {};
  const gradient = directionOf(
    (tags.item('DiffusionGradientDirectionSequence') ?? tags).numbers('DiffusionGradientOrientation'),
  );
  return {
    ...vendor,
    ...(gradient && { gradient, gradientInPatient: true }),
    spinLabel: tags.item('MRArterialSpinLabelingSequence')?.text('ASLContext') || vendor.spinLabel,
  };
}
