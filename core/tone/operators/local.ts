import { z } from 'zod';
import { blurAlong, type Tally } from '../local/tally';
import { edgesOf, shownRange, type ToneScene } from '../tissues';
import { tissues, tissuesOf, type TissuesControls } from './tissues';
import type { RampOperator } from './tone-operator';

export const localControls = z.object({
  /** 1 gives the detail the contrast of each tissue's own window. */
  detail: z.number().positive().default(1),
  /** σ of the base's blur, in millimetres. */
  radius: z.number().positive().default(12),
  /** σ of the values that it blurs across, as a share of the usual: 80 HU on CT. */
  edge: z.number().positive().default(1),
});
type Controls = z.infer<typeof localControls> & TissuesControls;

const MOST_BINS = 128;
/** A value that fills less of its surroundings than this is its own base. */
const LEAST_SHARE = 0.002;

function edgeOf({ edge }: Controls, scene: ToneScene): number {
  const [low, high] = shownRange(scene);
  return edge * (scene.hounsfield ? 80 : (high - low) / 12);
}

/** The slope of the nearest tissue's own window. It goes over into the next one's within a fraction of an edge. */
function slopeAt(controls: Controls, scene: ToneScene): (value: number) => number {
  const [all, softness] = [tissuesOf(controls, scene), edgeOf(controls, scene) / 4];
  return (value) => {
    const distances = all.map(edgesOf).map(([from, to]) => Math.max(0, from - value, value - to));
    const weights = distances.map((distance) => Math.exp((Math.min(...distances) - distance) / softness));
    return weights.reduce((sum, weight, n) => sum + weight / all[n].ownWidth, 0) / weights.reduce((a, b) => a + b);
  };
}

/** Each bin's setting is the σ of the values that are like it, in bins. In a wide window, larger steps are still detail. */
function cellsOf(controls: Controls, scene: ToneScene) {
  const [{ low, span }, all, edge] = [
    tissues.rampsOf(controls, scene),
    tissuesOf(controls, scene),
    edgeOf(controls, scene),
  ];
  const bins = Math.min(MOST_BINS, 1 + Math.ceil(span / Math.min(edge / 2, ...all.map(({ width }) => width / 6))));
  const [binWidth, slope] = [span / (bins - 1), slopeAt(controls, scene)];
  const narrowest = Math.min(...all.map(({ ownWidth }) => ownWidth));
  const sigmaAt = (bin: number): number => edge / binWidth / Math.cbrt(narrowest * slope(low + bin * binWidth));
  const settings = Array.from({ length: bins }, (_, bin) => Number(sigmaAt(bin).toPrecision(3)));
  return { millimetres: controls.radius, low, binWidth, bins, settings };
}

/** Flatter than a Gaussian, and then steeper: noise is all detail, and the step from fat to muscle is none. */
function likenessWeights(sigma: number): Float32Array {
  const reach = Math.min(MOST_BINS, Math.floor(2.2 * sigma));
  return Float32Array.from({ length: 2 * reach + 1 }, (_, n) => Math.exp(-(((n - reach) / (1.3 * sigma)) ** 4)));
}

/** The bilateral grid of Paris and Durand: the mean of the like values nearby. */
function basesOf({ counts, sums, field }: Tally): Float32Array {
  const { bins, low, binWidth, settings } = field;
  // Twice [1 2 1] is a σ of one cell.
  for (const list of [counts, sums]) for (const axis of [0, 0, 1, 1, 2, 2] as const) blurAlong(list, field, axis);
  const [bases, kernels] = [new Float32Array(counts.length), settings.map(likenessWeights)];
  for (let cell = 0; cell < counts.length; cell += bins) {
    let prior = 1e-20;
    for (let bin = 0; bin < bins; bin++) prior += LEAST_SHARE * counts[cell + bin];
    for (let bin = 0; bin < bins; bin++) {
      const weights = kernels[bin];
      // The outer bins stand for all that lies beyond them, and have no detail.
      const first = bin - (weights.length >> 1);
      const end = bin === 0 || bin === bins - 1 ? 0 : Math.min(bins, first + weights.length);
      let count = prior;
      let sum = prior * bin;
      for (let other = Math.max(0, first); other < end; other++) {
        count += weights[other - first] * counts[cell + other];
        sum += weights[other - first] * sums[cell + other];
      }
      bases[cell + bin] = low + (binWidth * sum) / count;
    }
  }
  return bases;
}

/** The base is an edge-preserving blur, shown through `tissues`. The detail is added at its tissue's own contrast. */
export const local: RampOperator<Controls> = {
  name: 'Local',
  isWindow: false,
  rampsOf: tissues.rampsOf,
  takesTissues: true,
  local: {
    cellsOf,
    basesOf,
    gainAt(controls, scene) {
      const slope = slopeAt(controls, scene);
      return (base) => controls.detail * slope(base);
    },
  },
  sliders: [
    {
      control: 'detail',
      label: 'Detail',
      low: 0.5,
      high: 3,
      logarithmic: true,
      flag: '--detail <factor>',
      accepts: 'positive',
    },
    {
      control: 'radius',
      label: 'Radius in mm',
      low: 6,
      high: 60,
      logarithmic: true,
      flag: '--radius <mm>',
      accepts: 'positive',
    },
    {
      control: 'edge',
      label: 'Edge height (× usual)',
      low: 0.4,
      high: 3,
      logarithmic: true,
      flag: '--edge <factor>',
      accepts: 'positive',
    },
    ...tissues.sliders,
  ],
  gallery: { control: 'detail', caption: 'detail', values: () => [0.6, 0.8, 1, 1.4, 2] },
};
