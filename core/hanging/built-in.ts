import type { Protocol, Slot, Wanted } from './protocol';

export const RADIOGRAPHS = ['CR', 'DX', 'MG', 'RG', 'IO', 'PX'];

/** The chest wall faces the middle of the screen. A CC view has its outer side at the top. */
const breast = (laterality: 'R' | 'L', view: 'CC' | 'MLO'): Slot => ({
  series: { modalities: ['MG'], volume: false, laterality, viewNames: [view] },
  look: {
    edges: [laterality === 'R' ? 'P' : 'A', view === 'MLO' ? 'F' : laterality === 'R' ? 'L' : 'R'],
    against: laterality === 'R' ? 'right' : 'left',
  },
});

const CT: Wanted = { modalities: ['CT'], volume: true, longest: true };
const PET: Wanted = { modalities: ['PT'], volume: true, sameFrame: true, longest: true };

const several = (count: number, series: Wanted): Slot[] =>
  Array.from({ length: count }, (_, nth) => ({ series: { ...series, nth } }));

export const BESIDE_PRIOR: Protocol = {
  name: 'Current beside prior',
  viewports: [{ series: {} }, { series: { prior: true } }],
  oneScale: true,
  linkWindow: true,
};

/** The first that suits a study is taken. Where none does, its main series stands in three planes and 3D, or alone. */
export const BUILT_IN_PROTOCOLS: Protocol[] = [
  {
    name: 'Mammography, back to back',
    grid: { rows: 2, columns: 2 },
    viewports: [breast('R', 'CC'), breast('L', 'CC'), breast('R', 'MLO'), breast('L', 'MLO')],
    fewest: 2,
    oneScale: true,
  },
  {
    name: 'PET/CT',
    viewports: [
      { series: CT, plane: 'axial' },
      { series: PET, plane: 'axial', look: { invert: true } },
      { series: CT, plane: 'axial', fused: PET },
      { series: PET, plane: '3d', look: { invert: true, spin: true } },
    ],
    oneScale: true,
  },
  { name: 'MR series side by side', viewports: several(6, { modalities: ['MR'] }), fewest: 2 },
  BESIDE_PRIOR,
  { name: 'Radiographs side by side', viewports: several(4, { modalities: RADIOGRAPHS, volume: false }), fewest: 2 },
];
