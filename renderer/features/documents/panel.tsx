import { Box, LinearProgress, Typography } from '@mui/material';
import { lazy, Suspense, useEffect, useState } from 'react';
import { readDocument } from '@core/api/documents';
import { shownDocument } from '@core/case/documents';
import type { DocumentContent } from '@core/documents/report';
import { isAbort, messageOf } from '@core/errors';
import { DOCUMENT_NAMES, patientText, type DocumentInfo } from '@core/study/series';
import { call } from '@renderer/api';
import { useCase } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { Identifying } from '@renderer/panels/identifying';
import { useMask } from '@renderer/state/identity';
import { Hint } from '@renderer/ui/section';
import { ReportView } from './report-view';

const PdfView = lazy(() => import('./pdf-view'));

const waiting = <LinearProgress aria-label="Reading the document" />;

function Content({ info: { id, kind, path } }: { info: DocumentInfo }) {
  const [content, setContent] = useState<DocumentContent | string>();
  // Its references lead further once more of the patient's series are open.
  const reach = useCase(({ series }) => (kind === 'pdf' ? '' : series.map((info) => info.id).join()));
  useEffect(() => {
    const done = new AbortController();
    call(readDocument, { id }, done).then(setContent, (error) => isAbort(error) || setContent(messageOf(error)));
    return () => done.abort();
  }, [id, reach]);
  if (content === undefined) return waiting;
  if (typeof content === 'string')
    return (
      <Typography role="alert" color="warning">
        {content}
      </Typography>
    );
  if ('report' in content) return <ReportView report={content.report} />;
  return (
    <Suspense fallback={waiting}>
      <PdfView bytes={content.pdf} path={path} />
    </Suspense>
  );
}

/** The chosen document, under its own patient's name and its own study's date. */
export function DocumentPanel() {
  const [shown, mask] = [useCase(shownDocument), useMask()];
  if (!shown) return null;
  const info = mask(shown);
  const kind = DOCUMENT_NAMES[info.kind];
  return (
    <Box
      component="section"
      aria-label="Document"
      sx={{
        flex: info.kind === 'pdf' ? 1 : info.kind === 'report' ? 0.7 : 0.5,
        '&:only-child': { flex: 1 },
        minWidth: 0,
        display: 'flex',
        flexDirection: 'column',
        bgcolor: 'background.paper',
        borderLeft: 1,
        borderColor: 'divider',
      }}
    >
      <Box sx={{ p: 1.5, pr: 0.5, display: 'flex', alignItems: 'start', borderBottom: 1, borderColor: 'divider' }}>
        <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
          <Typography component="h2" sx={{ fontSize: 15, fontWeight: 600, maxHeight: 72, overflow: 'auto' }}>
            {info.description || kind}
          </Typography>
          <Typography>{patientText(info)}</Typography>
          <Hint>
            {[`${kind}${info.date ? ` of ${info.date}` : ''}`, info.studyTitle && `Study ${info.studyTitle}`]
              .filter(Boolean)
              .join(' · ')}
          </Hint>
        </Box>
        <CommandButtons place="document" />
      </Box>
      <Box key={info.id} role="document" tabIndex={0} sx={{ flex: 1, overflow: 'auto', p: 1.5, userSelect: 'text' }}>
        <Identifying what="The document">
          <Content info={shown} />
        </Identifying>
      </Box>
    </Box>
  );
}
