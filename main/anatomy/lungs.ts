import { InputError } from '@core/errors';
import { longAxisOf } from '@core/geometry/grid';
import { emptyMask, intersection, millilitresOf, union, without, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, islandsOf, joinedTo, type Island, type Islands } from '@core/segment/islands';
import { close, erode, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { boxAround, cellsOfVoxels, quantileOf, sampleOf, voxelsOfCells } from './field';
import type { Survey } from './survey';

/** HU: the pleura's level, and the least for a whole lung with emphysema and for a lung's base. Gas lies below both. */
const [PLEURA, GAS, LUNG_BASE] = [-450, -965, -930];
/** HU: lung that is aerated lies below this. Faeces and partial volumes do not. */
const AERATED = -600;
/** Millimetres: the wall that parts a lung from the bowel, and the radius up to which dents by vessels are closed. */
const [PARTING, DENT] = [3, 2];
/** Millilitres. */
const [LEAST_LUNG, WHOLE_LUNG] = [10, 300];

/** Whether an air space is lung: large, or else even and with tissue in it. */
function lungTest({ sharp }: Survey, cores: Islands): (core: Island) => boolean {
  const members = new Map(
    cores.all.filter((core) => core.millilitres > LEAST_LUNG).map((core): [Island, number[]] => [core, []]),
  );
  cores.forEachVoxel((core, place) => members.get(core)?.push(place));
  const lungs = [...members].filter(([{ millilitres }, places]) => {
    const values = sampleOf(Int32Array.from(places), 5000).map((place) => sharp.values[place]);
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantileOf(values, share));
    return median < AERATED && (millilitres > WHOLE_LUNG ? median > GAS : median > LUNG_BASE && high - low < 110);
  });
  return (core) => lungs.some(([lung]) => lung === core);
}

/** The trachea is the gas that lies between the lungs' upper halves, which the bowel's does not reach. */
function airwaysAmong(cores: Islands, lungs: BitMask): BitMask {
  if (millilitresOf(lungs) < WHOLE_LUNG) return emptyMask(lungs.grid);
  const [up, { first, size }] = [longAxisOf(lungs.grid), boxAround(lungs)];
  const middle = first[up] + size[up] / 2;
  const high = cores.where((core) => (lungs.grid.axes[up][2] > 0 ? core.high[up] > middle : core.low[up] < middle));
  return joinedTo(high, widen(lungs, 4 * PARTING));
}

/** The lungs and the airways that open into them. Vessels too thin for the vessel preset count as lung. */
export function lungsOf(survey: Survey): BitMask {
  const { volume, body, cells, sharp } = survey;
  const { grid, voxels, slope, intercept } = volume;
  const air = keepWhere(cellsOfVoxels(body.interior, cells), (place) => sharp.values[place] < PLEURA);
  const thick = erode(air, PARTING);
  const cores = islandsOf(thick);
  const lungs = cores.where(lungTest(survey, cores));
  if (millilitresOf(lungs) === 0) throw new InputError('it shows no aerated lung, so none is drawn.');
  const seeds = union(lungs, airwaysAmong(cores, lungs));
  // A loop of bowel may hang together with a lung through a blurred diaphragm.
  const bowel = without(widen(without(thick, seeds), PARTING), widen(seeds, 2 * PARTING));
  const found = joinedTo(without(air, bowel), seeds);
  const region = intersection(voxelsOfCells(widen(found, 0), cells, grid), body.interior);
  const aerated = keepWhere(region, (voxel) => voxels[voxel] * slope + intercept < PLEURA);
  const whole = islandsOf(aerated, 'corners').where(({ millilitres }) => millilitres > 1);
  return fillHoles(close(whole, DENT));
}
