import { memo, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { displayName } from '@core/study/series';
import { seriesName } from '@core/view/labels';
import { isDatabase, showCase, useCases, useScreen } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { databaseOf, type Database } from '@renderer/data/databases';
import { CameraSection } from '@renderer/panels/camera-section';
import { DisplaySection } from '@renderer/panels/display-section';
import { ProjectionControls } from '@renderer/panels/projection-controls';
import { TransferSection } from '@renderer/panels/transfer/section';
import { setViewSize } from '@renderer/state/app';
import { useMask } from '@renderer/state/identity';
import { Choice } from '@renderer/ui/choice';
import { Hint, Section } from '@renderer/ui/section';
import { ToolDivider, ViewGrid, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { useHandle, type ViewHandle } from '@renderer/views/viewport/handle';
import { Viewport } from '@renderer/views/viewport/viewport';
import { PreloadControl } from './preload-control';

function Toolbar({ seriesId }: { seriesId: string }) {
  const open = useCases(useShallow(({ cases }) => cases.filter(isDatabase).flatMap(({ series }) => series)));
  const names = open
    .map(useMask())
    .map((info, n) => [info.id, `${n + 1}. ${displayName(info.patientName)} ${seriesName(info)}`] as const);
  return (
    <>
      <CommandButtons place="pointer" />
      <ToolDivider />
      <CommandButtons place="layers" />
      {open.length > 1 && <Choice label="Database" value={seriesId} options={names} onChange={showCase} />}
    </>
  );
}

/** The controls of any 3D view, as far as layers can obey them. Turning renders none of them. */
const Controls = memo(
  function Controls({ handle, database, saves }: { handle: ViewHandle; database: Database; saves: boolean }) {
    const { transfer } = handle.view.projection;
    return (
      <>
        <Section title="View">
          <ProjectionControls handle={handle} />
        </Section>
        <DisplaySection handle={handle} />
        {transfer && (
          <TransferSection handle={handle} points={transfer} histogram={database.set.histogram} saves={saves} />
        )}
      </>
    );
  },
  (a, b) =>
    a.database === b.database &&
    (['projection', 'mapping'] as const).every((part) => a.handle.view[part] === b.handle.view[part]),
);

const DatabaseSection = memo(function DatabaseSection({ database }: { database: Database }) {
  const { info, set } = database;
  const { samples, layers, size, grid } = set;
  return (
    <Section title="Database">
      {info.warnings.slice(0, 8).map((warning) => (
        <Hint key={warning} warning>
          {warning}
        </Hint>
      ))}
      <Hint>{`${samples.length} views of ${layers} layers, ${size} × ${size}, from ${grid.dimensions.join(' × ')} voxels.`}</Hint>
      <Hint>It holds no voxels, so it has no slices or readouts. Between its views the picture is a warp.</Hint>
      <PreloadControl database={database} />
    </Section>
  );
});

/** Browses an image-layer database. Where it is `readOnly`, the host offers that one's layers and nothing else. */
export function LayersWorkspace({ readOnly = false }: { readOnly?: boolean }) {
  const seriesId = useScreen(({ focusId }) => focusId);
  const handle = useHandle(
    useMemo(() => ({ seriesId, plane: '3d', group: 0 }), [seriesId]),
    'layers',
  );
  const database = databaseOf(seriesId);
  if (!handle || !database) return null;
  const inspector = (
    <>
      <Controls handle={handle} database={database} saves={!readOnly} />
      <CameraSection handle={handle} orthographic />
      <DatabaseSection database={database} />
    </>
  );
  return (
    <WorkspaceFrame toolbar={<Toolbar seriesId={seriesId} />} inspector={inspector}>
      <ViewGrid rows={1} columns={1}>
        <Viewport handle={handle} active plain onActivate={() => {}} onResize={(size) => setViewSize('layers', size)} />
      </ViewGrid>
    </WorkspaceFrame>
  );
}
