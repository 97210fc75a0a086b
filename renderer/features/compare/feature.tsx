import AddIcon from '@mui/icons-material/AddBoxOutlined';
import CompareIcon from '@mui/icons-material/Compare';
import RemoveIcon from '@mui/icons-material/IndeterminateCheckBoxOutlined';
import { seriesOf } from '@core/case/case';
import {
  addPane,
  changeComparison,
  compareSeries,
  compareView,
  enterCompare,
  panesOf,
  removePane,
  showsFullRange,
  toggleFullRange,
} from '@core/case/comparison';
import { activeKey } from '@core/case/layout';
import { MOST_PANES } from '@core/case/parts';
import { ARRANGEMENTS, type Arrangement } from '@core/case/screen-schema';
import { editActive } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { comparison, exportFigure, exportNumbers } from './export';
import { CompareWorkspace } from './workspace';

const when = ({ screen }: Context) => screen.workspace === 'compare' && screen.compare.key;

const arrangements = (Object.keys(ARRANGEMENTS) as Arrangement[]).map((arrangement): Command => ({
  id: `compare.${arrangement}`,
  category: 'Compare',
  label: ARRANGEMENTS[arrangement],
  places: ['compare'],
  when,
  checked: ({ screen }) => screen.compare.arrangement === arrangement,
  run: () => editActive((doc) => changeComparison(doc, { arrangement })),
}));

const toggle = (name: 'showsFidelity' | 'showsDifferences', label: string): Command => ({
  id: `compare.${name}`,
  category: 'Show',
  label,
  places: ['compare show'],
  when,
  checked: ({ screen }) => screen.compare[name],
  run: ({ screen }) => editActive((doc) => changeComparison(doc, { [name]: !screen.compare[name] })),
});

const exporting = { category: 'Export', places: ['compare export'], when };

export default {
  order: 40,
  workspace: {
    id: 'compare',
    name: 'Compare',
    Component: CompareWorkspace,
    enter: enterCompare,
    chooseSeries: compareSeries,
  },
  commands: [
    {
      id: 'compare.view',
      label: 'Linear beside tone-mapped',
      icon: CompareIcon,
      places: ['pass on'],
      when: ({ screen }) => screen.workspace === 'read',
      enabled: ({ doc }) => (seriesOf(doc, activeKey(doc)?.seriesId)?.layout.type ?? 'rgba') !== 'rgba',
      run: () => editActive((doc) => compareView(doc, activeKey(doc)!, true), 'new comparison'),
    },
    ...arrangements,
    {
      id: 'compare.add',
      label: 'Add a pane',
      icon: AddIcon,
      places: ['compare'],
      when,
      enabled: ({ doc }) => panesOf(doc).length < MOST_PANES,
      run: () => editActive(addPane, 'adding a pane'),
    },
    {
      id: 'compare.remove',
      label: 'Remove the active pane',
      icon: RemoveIcon,
      places: ['compare'],
      when,
      enabled: ({ doc }) => panesOf(doc).length > 2,
      run: () => editActive(removePane, 'removing a pane'),
    },
    {
      id: 'compare.fullRange',
      category: 'First pane',
      label: 'Full range',
      places: ['compare show'],
      when,
      checked: ({ doc }) => showsFullRange(doc),
      run: () => editActive(toggleFullRange),
    },
    {
      ...toggle('showsFidelity', 'Fidelity map'),
      enabled: ({ screen: { compare } }) => compare.key?.plane !== '3d' && compare.arrangement !== 'wipe',
    },
    {
      ...toggle('showsDifferences', 'Minus linear'),
      when: (context) => when(context) && context.screen.compare.arrangement === 'overview',
    },
    { ...exporting, id: 'compare.csv', label: 'Numbers as CSV', enabled: () => comparison.current, run: exportNumbers },
    ...(['pdf', 'png'] as const).map((kind) => ({
      ...exporting,
      id: `compare.${kind}`,
      label: `Comparison as ${kind.toUpperCase()}`,
      enabled: () => comparison.current && useGpuState.getState().gpu,
      run: () => exportFigure(kind),
    })),
  ],
} satisfies Feature;
