import { z } from 'zod';
import { edgesOf, MOST_TISSUES, shownRange, tissueSchema, usualTissues, type Tissue, type ToneScene } from '../tissues';
import type { Ramps, RampOperator } from './tone-operator';

export const tissuesControls = z.object({
  tissues: z.array(tissueSchema).min(1).max(MOST_TISSUES).nullable().default(null),
  /** The share of the greys for the values that lie in no tissue. */
  between: z.number().min(0).max(1).nullable().default(null),
});
export type TissuesControls = z.infer<typeof tissuesControls>;

export const tissuesOf = (controls: TissuesControls, scene: ToneScene): Tissue[] =>
  controls.tissues ?? usualTissues(scene);

/** Off CT, the brightest hundredth is often what the reader is looking for. */
const usualBetween = ({ hounsfield }: ToneScene): number => (hounsfield ? 0.05 : 0.2);

function rampsOf(controls: TissuesControls, scene: ToneScene): Ramps {
  const tissues = tissuesOf(controls, scene);
  const edges = [...new Set([...tissues.flatMap(edgesOf), ...shownRange(scene)])].sort((a, b) => a - b);
  const pieces = edges.slice(1).map((to, n) => {
    const [from, width] = [edges[n], to - edges[n]];
    const within = tissues.filter((tissue) => Math.abs(from + width / 2 - tissue.center) < tissue.width / 2);
    return { from, width, share: within.reduce((sum, tissue) => sum + (tissue.share * width) / tissue.width, 0) };
  });
  const gaps = pieces.reduce((sum, { width, share }) => sum + (share > 0 ? 0 : width), 0);
  const between = gaps > 0 ? (controls.between ?? usualBetween(scene)) : 0;
  const shares = pieces.reduce((sum, { share }) => sum + share, 0);
  const [low, span] = [edges[0], edges[edges.length - 1] - edges[0]];
  const ramps = pieces.map(({ from, width, share }): Ramps['ramps'][number] => [
    (from - low) / span,
    width / span,
    share > 0 ? ((1 - between) * share) / shares : (between * width) / gaps,
  ]);
  return { low, span, ramps };
}

/** One monotone curve that is steep in each tissue's window, and nearly flat between them. */
export const tissues: RampOperator<TissuesControls> = {
  name: 'Tissues',
  isWindow: false,
  rampsOf,
  takesTissues: true,
  sliders: [
    {
      control: 'between',
      label: 'Share between the tissues',
      low: 0,
      high: 0.6,
      logarithmic: false,
      computed: (_, scene) => usualBetween(scene),
      flag: '--between <share>',
      accepts: 'share',
    },
  ],
  gallery: { control: 'between', caption: 'between', values: () => [0, 0.05, 0.2, 0.35, 0.5] },
};
