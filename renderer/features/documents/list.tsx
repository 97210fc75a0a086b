import ReportIcon from '@mui/icons-material/DescriptionOutlined';
import PresentationIcon from '@mui/icons-material/LayersOutlined';
import PdfIcon from '@mui/icons-material/PictureAsPdfOutlined';
import KeyIcon from '@mui/icons-material/StarOutlined';
import { Box } from '@mui/material';
import { readDocument } from '@core/api/documents';
import type { Case } from '@core/case/case';
import { presentedPlaces, showDocument, showImage, shownDocument, showPresentation } from '@core/case/documents';
import { visibleViews } from '@core/case/screen';
import { viewOf } from '@core/case/views';
import { placesIn } from '@core/documents/report';
import { DOCUMENT_NAMES, isDocument, type DocumentInfo } from '@core/study/series';
import { call } from '@renderer/api';
import { caseOf, edit, showCase, useCase, useCaseOf } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import { mask, useMask } from '@renderer/state/identity';
import { report, reportError } from '@renderer/state/messages';
import { ListButton } from '@renderer/ui/list-button';

const ICONS = { report: ReportIcon, pdf: PdfIcon, 'key-objects': KeyIcon, presentation: PresentationIcon };

/** Reports first, and of each kind the newest. */
const documentsOf = ({ attachments }: Pick<Case, 'attachments'>): DocumentInfo[] =>
  Object.keys(DOCUMENT_NAMES).flatMap((kind) =>
    attachments
      .filter(isDocument)
      .filter((info) => info.kind === kind)
      .sort((a, b) => (b.date ?? '').localeCompare(a.date ?? '')),
  );

async function choose(info: DocumentInfo): Promise<void> {
  const { id, kind } = info;
  if (kind === 'presentation' && presentedPlaces(caseOf(id), info).length === 0)
    return report(`${info.path}: the images of this presentation state are not open.`, 'warning');
  if (kind === 'presentation') edit(id, (doc) => showPresentation(doc, info), 'applying a presentation state');
  else edit(id, (doc) => showDocument(doc, id));
  showCase(id);
  if (kind !== 'key-objects') return;
  const content = await call(readDocument, { id });
  const first = 'report' in content ? placesIn(content.report.root).at(0) : undefined;
  if (first) edit(id, (doc) => (shownDocument(doc)?.id === id ? showImage(doc, first) : doc));
}

export const documentCommands = ({ doc }: Context): Command[] =>
  documentsOf(doc).map((info) => ({
    id: `document.${info.id}`,
    category: DOCUMENT_NAMES[info.kind],
    label: [mask(info).description, info.date].filter(Boolean).join(', '),
    run: () => choose(info),
  }));

function DocumentItem({ info }: { info: DocumentInfo }) {
  const current = useCase(
    (doc) =>
      shownDocument(doc)?.id === info.id ||
      (!!info.presentation && visibleViews(doc).some((key) => viewOf(doc, key)?.presentation?.id === info.id)),
  );
  const { description } = useMask()(info);
  const Icon = ICONS[info.kind];
  return (
    <ListButton data-document={info.kind} aria-current={current} onClick={() => void choose(info).catch(reportError)}>
      <Icon sx={{ color: 'primary.main' }} />
      <Box sx={{ minWidth: 0 }}>
        <Box sx={{ overflowWrap: 'anywhere', maxHeight: 32, overflow: 'hidden', lineHeight: '16px' }}>
          {description || DOCUMENT_NAMES[info.kind]}
        </Box>
        <Box sx={{ fontSize: 11, color: 'text.secondary', display: 'flex', flexWrap: 'wrap', columnGap: 0.75 }}>
          <span>{DOCUMENT_NAMES[info.kind]}</span>
          <span>{info.date}</span>
        </Box>
      </Box>
    </ListButton>
  );
}

export function DocumentList({ studyId }: { studyId: string }) {
  const attachments = useCaseOf(studyId, (doc) => doc.attachments);
  return documentsOf({ attachments }).map(
    (info) => info.studyId === studyId && <DocumentItem key={info.id} info={info} />,
  );
}
