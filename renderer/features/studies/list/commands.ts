import FoldIcon from '@mui/icons-material/UnfoldLess';
import type { Command } from '@renderer/commands/command';
import { studyList } from './state';

const when = () => studyList.current;

export const LIST_COMMANDS: Command[] = [
  {
    id: 'list.search',
    label: 'Search the study list',
    keys: ['Ctrl+F'],
    reach: 'anywhere',
    when,
    run: () => studyList.current?.focusSearch(),
  },
  {
    id: 'list.fold',
    label: 'Fold or unfold all patients',
    labelNow: () => (studyList.current?.anyUnfolded ? 'Fold all patients' : 'Unfold all patients'),
    icon: FoldIcon,
    places: ['study list'],
    when,
    run: () => studyList.current?.toggleAll(),
  },
];
