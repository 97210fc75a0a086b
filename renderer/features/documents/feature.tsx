import CloseIcon from '@mui/icons-material/Close';
import { shownDocument } from '@core/case/documents';
import { select } from '@core/case/screen';
import { editActive } from '@renderer/case/store';
import type { Feature } from '@renderer/feature';
import { DocumentList, documentCommands } from './list';
import { DocumentPanel } from './panel';
import { MarksSection } from './section';

export default {
  order: 25,
  commands: [
    documentCommands,
    {
      id: 'document.close',
      label: 'Close the document',
      icon: CloseIcon,
      places: ['document'],
      when: ({ doc, screen }) => screen.workspace === 'read' && doc.series.length > 0 && shownDocument(doc),
      run: () => editActive((doc) => select(doc, { document: undefined })),
    },
  ],
  StudyItems: DocumentList,
  BesideViews: DocumentPanel,
  InspectorSection: MarksSection,
} satisfies Feature;
