import { Box } from '@mui/material';
import { useDeferredValue, useMemo, useRef, useState } from 'react';
import { activePane, changeComparison, comparePlane, panesOf, setPane } from '@core/case/comparison';
import { fitCamera } from '@core/geometry/planes';
import type { SeriesInfo } from '@core/study/series';
import type { View } from '@core/view/view';
import { editActive, useCase, useScreen, useUnits } from '@renderer/case/store';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { useAsTarget } from '@renderer/commands/registry';
import { useVolume } from '@renderer/data/volumes';
import { ViewSection } from '@renderer/panels/view-section';
import { setViewSize } from '@renderer/state/app';
import { useSize } from '@renderer/ui/use-size';
import { Placeholder, ToolDivider, ViewGrid, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { PlaneOverlay } from '@renderer/views/overlays/plane-picture';
import { Slot } from '@renderer/views/slots';
import { useHandle, type ViewHandle } from '@renderer/views/viewport/handle';
import { Viewport } from '@renderer/views/viewport/viewport';
import { arrange, cellHandle, challengerOf, comparedMappings, gridFor, type CompareCell } from './cells';
import { comparison } from './export';
import { fidelityMapOf } from './fidelity-map';
import { Gallery } from './gallery';
import { useNumbers } from './numbers';
import { NumbersPanel, panelHeight } from './numbers-panel';
import { WipeHandle } from './wipe-handle';

const toolbar = (
  <>
    <CommandButtons place="compare" />
    <ToolDivider />
    <CommandButtons place="pointer" />
    <ToolDivider />
    <CommandButtons place="measure" />
    <CommandMenu label="Annotate" places={['annotate']} />
    <CommandButtons place="pass on" />
    <CommandMenu label="Export" places={['compare export', 'view export']} />
  </>
);

const USUAL_ROOM = { width: 1000, height: 600 };

/** The volume's width over its height, in a slice's plane. A 3D view turns, and its grid must hold still. */
function aspectOf({ layout: { grid } }: SeriesInfo, { plane, camera }: View): number {
  if (plane === '3d') return 1;
  const [height, width] = [1e3, 1e-3].map((aspect) => fitCamera(grid, camera, aspect).fov);
  return width / height;
}

function Comparison({ shared }: { shared: ViewHandle }) {
  const { view, info } = shared;
  const [panes, active] = [useCase(panesOf), useCase(activePane)];
  const { arrangement, wipeAt, showsDifferences, showsFidelity } = useScreen((screen) => screen.compare);
  const data = useVolume(info, view.time);
  const [histogram, complete] = [data?.histogram ?? null, data?.complete === true];
  const handleOf = (cell: CompareCell): ViewHandle => cellHandle(shared, cell, arrangement === 'overview');

  const cells = useMemo(
    () => arrange(view, { panes, active, arrangement, wipeAt, showsDifferences }),
    [view, panes, active, arrangement, wipeAt, showsDifferences],
  );
  const room = useRef<HTMLDivElement>(null);
  const { rows, columns } = gridFor(cells.length, useSize(room)?.size ?? USUAL_ROOM, aspectOf(info, view));
  const [focused, setFocused] = useState('');
  const [maximised, setMaximised] = useState(false);
  const current =
    cells.find(({ label, pane }) => label === focused && pane === active) ??
    cells.find(({ pane, view: { mapping } }) => pane === active && mapping.operator === panes[active].operator) ??
    cells[0];
  const shown = maximised ? [current] : cells;
  const handle = handleOf({ ...current, view: { ...current.view, comparison: null } });

  // The pictures keep up with a control, and the numbers follow.
  const wanted = useMemo(
    () => comparedMappings({ panes, active, arrangement, wipeAt: 0 }),
    [panes, active, arrangement],
  );
  const mappings = useDeferredValue(wanted);
  const numbers = useNumbers(info, view, data, mappings);
  const units = useUnits(info);
  useAsTarget(
    comparison,
    numbers?.whole && histogram && mappings === wanted ? { info, histogram, units, cells, numbers } : null,
  );
  const plotted =
    arrangement === 'overview'
      ? mappings.findIndex(({ operator }) => operator === handle.view.mapping.operator)
      : challengerOf({ active, panes });

  const mapOf = (cell: CompareCell) =>
    showsFidelity && numbers && arrangement !== 'gallery' ? fidelityMapOf(numbers, cell.view, info.layout.grid) : null;

  const inspector = (
    <>
      <ViewSection handle={handle} onPlane={(plane) => editActive((doc) => comparePlane(doc, plane))} />
      <Slot name="InspectorSection" props={{ handle }} />
    </>
  );
  return (
    <WorkspaceFrame toolbar={toolbar} inspector={inspector}>
      <Box ref={room} sx={{ flex: 1, minHeight: 0, display: 'flex', gap: '2px' }}>
        <ViewGrid rows={maximised ? 1 : rows} columns={maximised ? 1 : columns}>
          {shown.map((cell, n) => (
            <Viewport
              key={n}
              legend={cell.legend || maximised}
              label={cell.label}
              handle={handleOf(cell)}
              active={cell === current}
              onActivate={() => {
                setFocused(cell.label);
                if (cell.pane !== active) editActive((doc) => changeComparison(doc, { active: cell.pane }));
              }}
              onMaximise={() => setMaximised(!maximised)}
              onResize={n === 0 ? (size) => setViewSize('compare', size) : undefined}
              sparing
              overlay={(size) => {
                if (arrangement === 'wipe') return <WipeHandle at={wipeAt} size={size} />;
                const map = mapOf(cell);
                return map && <PlaneOverlay name="Fidelity map" picture={map} camera={view.camera} size={size} />;
              }}
            />
          ))}
        </ViewGrid>
        {arrangement === 'gallery' && histogram && complete && (
          <Gallery
            view={current.view}
            info={info}
            reference={panes[0]}
            histogram={histogram}
            onChoose={(mapping) => editActive((doc) => setPane(doc, active, mapping))}
          />
        )}
      </Box>
      {arrangement !== 'gallery' &&
        (numbers && histogram ? (
          <NumbersPanel
            info={info}
            time={view.time}
            histogram={histogram}
            numbers={numbers}
            current={Math.min(Math.max(0, plotted), mappings.length - 1)}
          />
        ) : (
          <Box sx={{ height: panelHeight(mappings.length), flex: 'none' }} />
        ))}
    </WorkspaceFrame>
  );
}

export function CompareWorkspace() {
  const shared = useHandle(
    useScreen(({ compare }) => compare.key),
    'compare',
  );
  if (shared && shared.info.layout.type !== 'rgba') return <Comparison key={shared.info.id} shared={shared} />;
  return (
    <WorkspaceFrame inspector={null}>
      <Placeholder>
        {shared ? 'A colour series has no values to map. Choose another in the list.' : 'Choose a series in the list.'}
      </Placeholder>
    </WorkspaceFrame>
  );
}
