import LayoutIcon from '@mui/icons-material/GridViewOutlined';
import { Box } from '@mui/material';
import { startTransition, useEffect, useMemo, useState } from 'react';
import { shownDocument } from '@core/case/documents';
import { activeKey, showInViewport, turnPlanes } from '@core/case/layout';
import { screenOf } from '@core/case/screen';
import { isVolume } from '@core/view/defaults';
import type { View } from '@core/view/view';
import { editActive, useCase, useScreen } from '@renderer/case/store';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { ViewSection } from '@renderer/panels/view-section';
import { viewSize } from '@renderer/state/app';
import { ToolDivider, ViewGrid, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { Slot } from '@renderer/views/slots';
import { useHandle, type ViewHandle } from '@renderer/views/viewport/handle';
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

/** A volume that is scrolled, zoomed or turned changes little in the panels, so they wait until it rests. */
const REST_MILLISECONDS = 120;

function useRestingHandle(now: ViewHandle | null): ViewHandle | null {
  const [rested, setRested] = useState(now);
  const onlyMoved =
    now?.info === rested?.info &&
    now?.key === rested?.key &&
    Object.entries(now?.view ?? {}).every(
      ([name, part]) => name === 'camera' || part === rested?.view[name as keyof View],
    );
  const waits = now !== null && onlyMoved && isVolume(now.info);
  if (!waits && rested !== now) setRested(now);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setRested(now)), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [now]);
  return waits ? rested : now;
}

function Inspector() {
  const handle = useRestingHandle(useHandle(useCase(activeKey), 'read'));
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
      <CommandMenu label="Export" places={['view export', 'curved export', 'results']} />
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
