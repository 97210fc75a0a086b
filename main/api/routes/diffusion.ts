import { fitDiffusion, type DiffusionMaps } from '@core/api/diffusion';
import { plainMeaning } from '@core/process/derived';
import { fitSeries } from '@main/diffusion/fit';
import type { Host } from '@main/host/host';
import { derivedSeries } from '@main/process/derived-series';
import { route, type Route } from '../route';

const WHOLE_ANISOTROPY = { center: 0.5, width: 1, function: 'LINEAR_EXACT', name: '' } as const;

export default ({ studies }: Host): Route[] => [
  route(fitDiffusion, async ({ seriesId, tables: given }, work) => {
    const series = studies.get(seriesId);
    const { grid } = series.info.layout;
    const { fitted, id } = await fitSeries(series, given, work);
    // The study may have been closed meanwhile.
    const { info } = studies.get(seriesId);
    const add = (map: keyof DiffusionMaps, name: string, units: string): string => {
      const volume = {
        grid,
        type: map === 'direction' ? 'rgba' : 'float32',
        slope: 1,
        intercept: 0,
        voxels: fitted[map],
      } as const;
      const meaning = { ...plainMeaning(units), windows: map === 'anisotropy' ? [WHOLE_ANISOTROPY] : [] };
      const derived = derivedSeries(info, volume, name, meaning, id);
      studies.addDerived(derived);
      return derived.info.id;
    };
    const maps = {
      anisotropy: add('anisotropy', 'FA', ''),
      diffusivity: add('diffusivity', 'Mean diffusivity', 'µm²/ms'),
      direction: add('direction', 'Direction colours', ''),
      confidence: add('confidence', 'Confidence', ''),
      first: add('first', 'Eigenvalue 1', 'µm²/ms'),
      second: add('second', 'Eigenvalue 2', 'µm²/ms'),
      third: add('third', 'Eigenvalue 3', 'µm²/ms'),
    };
    return { catalogue: studies.catalogue(), maps, field: { grid, tensors: fitted.tensors } };
  }),
];
