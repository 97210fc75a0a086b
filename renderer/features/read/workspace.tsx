import LayoutIcon from '@mui/icons-material/GridViewOutlined';
import { Box } from '@mui/material';
import { useDeferredValue, useMemo } from 'react';
import { shownDocument } from '@core/case/documents';
import { activeKey, showInViewport, turnPlanes } from '@core/case/layout';
import { screenOf } from '@core/case/screen';
import type { View } from '@core/view/view';
import { editActive, useCase, useScreen } from '@renderer/case/store';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { ViewSection } from '@renderer/panels/view-section';
import { viewSize } from '@renderer/state/app';
import { ToolDivider, ViewGrid, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { Slot } from '@renderer/views/slots';
import { useHandle } from '@renderer/views/viewport/handle';
import { ReadViewport } from './read-viewport';

function Viewports() {
  const { rows, columns } = useScreen((screen) => screen.layout);
  const only = useScreen(({ maximised, active }) => (maximised ? active : null));
  const shown = only === null ? Array.from({ length: rows * columns }, (_, index) => index) : [only];
  return (
    <ViewGrid rows={only === null ? rows : 1} columns={only === null ? columns : 1}>
      {shown.map((index) => (
        <ReadViewport key={index} index={index} />
      ))}
    </ViewGrid>
  );
}

function Inspector() {
  const now = useHandle(useCase(activeKey), 'read');
  // While a view moves, its picture goes first and the panels follow when there is time.
  const deferred = useDeferredValue(now);
  const onlyMoved =
    now?.id === deferred?.id &&
    Object.entries(now?.view ?? {}).every(
      ([name, part]) => name === 'camera' || part === deferred?.view[name as keyof View],
    );
  const handle = onlyMoved ? deferred : now;
  return useMemo(
    () =>
      handle && (
        <div key={handle.info.id}>
          <ViewSection
            handle={handle}
            onPlane={(plane) => editActive((doc) => showInViewport(doc, screenOf(doc).active, handle.info.id, plane))}
            onTurn={(angle) => editActive((doc) => turnPlanes(doc, handle.key!, angle, viewSize('read')))}
          />
          <Slot name="InspectorSection" props={{ handle }} />
        </div>
      ),
    [handle],
  );
}

export function ReadWorkspace() {
  const hasImages = useCase((doc) => doc.series.length > 0 || !shownDocument(doc));
  // A page of text needs the inspector's room, or the views would be too small to read beside it.
  const hasText = useCase((doc) => ['report', 'pdf'].includes(shownDocument(doc)?.kind ?? ''));
  const toolbar = (
    <>
      <CommandMenu label="Layout" icon={<LayoutIcon />} places={['hangings', 'grids', 'links', 'own hangings']} />
      <ToolDivider />
      <CommandButtons place="pointer" />
      <ToolDivider />
      <CommandButtons place="read" />
      <ToolDivider />
      <CommandButtons place="measure" />
      <CommandMenu label="Annotate" places={['annotate']} />
      <ToolDivider />
      <CommandButtons place="pass on" />
    </>
  );
  return (
    <WorkspaceFrame toolbar={hasImages && toolbar} inspector={hasImages && !hasText && <Inspector />}>
      <Box sx={{ flex: 1, minHeight: 0, display: 'flex' }}>
        {hasImages && <Viewports />}
        <Slot name="BesideViews" props={{}} />
      </Box>
    </WorkspaceFrame>
  );
}
