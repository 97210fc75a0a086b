import ExportIcon from '@mui/icons-material/FileDownloadOutlined';
import { Box, Typography } from '@mui/material';
import { useEffect, useRef, type ReactNode } from 'react';
import { selectedObject } from '@core/case/scenes';
import { useCase } from '@renderer/case/store';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { setViewSize } from '@renderer/state/app';
import { Hint } from '@renderer/ui/section';
import { useSize } from '@renderer/ui/use-size';
import { Placeholder, ToolDivider, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { Slot } from '@renderer/views/slots';
import { CutsSection } from './cuts-section';
import { ObjectsSection, SelectedSection } from './objects-section';
import { Renewals } from './renewals';
import { SceneView } from './scene-view';
import { ShadingSection } from './shading-section';
import { Sources } from './sources';

const toolbar = (
  <>
    <CommandButtons place="styles" />
    <ToolDivider />
    <CommandMenu label="View from" places={['directions']} />
    <CommandMenu label="Cut" places={['new plane', 'cutaway']} />
    <CommandMenu label="Plan" places={['distances', 'mirrors']} />
    <CommandButtons place="illustrate" />
    <ToolDivider />
    <CommandButtons place="measure" />
    <CommandMenu label="Annotate" places={['annotate']} />
    <CommandButtons place="pass on" />
    <Box sx={{ flex: 1 }} />
    <CommandMenu label="Export" icon={<ExportIcon />} places={['view export', 'illustrate export']} />
  </>
);

/** It also measures the room, so that the first object is fitted to it. */
function Start() {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element)?.size;
  useEffect(() => size && setViewSize('illustrate', size), [size]);
  return (
    <Box ref={element} sx={{ flex: 1 }}>
      <Placeholder>
        <Typography sx={{ fontSize: 16, color: 'text.primary' }}>What should be drawn?</Typography>
        <Sources />
        <Hint>
          Surfaces come from a grey-value volume, or from an open label map, RTSTRUCT, SEG, STL, OBJ or PLY file.
        </Hint>
      </Placeholder>
    </Box>
  );
}

const Beside = ({ children }: { children: ReactNode }) => (
  <Box sx={{ flex: 1, minHeight: 0, display: 'flex', gap: '2px' }}>
    <Box sx={{ flex: 1, minWidth: 0, position: 'relative', display: 'flex', flexDirection: 'column' }}>{children}</Box>
    <Slot name="BesideScene" props={{}} />
  </Box>
);

export function IllustrateWorkspace() {
  const selected = useCase(selectedObject);
  if (!selected)
    return (
      <WorkspaceFrame inspector={null}>
        <Beside>
          <Start />
        </Beside>
      </WorkspaceFrame>
    );
  const inspector = (
    <>
      <ObjectsSection />
      <CutsSection />
      <Slot name="SceneSection" props={{}} />
      <ShadingSection />
      <SelectedSection object={selected} />
    </>
  );
  return (
    <WorkspaceFrame toolbar={toolbar} inspector={inspector}>
      <Renewals />
      <Beside>
        <SceneView />
      </Beside>
    </WorkspaceFrame>
  );
}
