import ExportIcon from '@mui/icons-material/FileDownloadOutlined';
import { Box, Typography } from '@mui/material';
import { useEffect, useEffectEvent, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { cellsOf, currentCell, currentSheet } from '@core/case/sheets';
import type { Sheet } from '@core/print/sheet';
import { useCase } from '@renderer/case/store';
import { CommandButtons, CommandMenu } from '@renderer/commands/controls';
import { CommandTarget, useAsTarget } from '@renderer/commands/registry';
import { useGpu } from '@renderer/gpu/use-gpu';
import { Identifying } from '@renderer/panels/identifying';
import { useIdentityHidden } from '@renderer/state/identity';
import { runJob } from '@renderer/state/jobs';
import { Placeholder, ToolDivider, WorkspaceFrame } from '@renderer/ui/workspace-frame';
import { GpuTrouble } from '@renderer/views/overlays/frame';
import { Output } from './output';
import { Preview } from './preview';
import { usePrintout } from './printout';
import { CellSection, SheetSection } from './sections';

export type MakeOutput = (output: Output, pageIndex: number) => Promise<unknown>;

/** The sheet on the screen. */
export const sheetEditor = new CommandTarget<{
  /** Whether there is anything to print. */
  ready: boolean;
  /** Starts once the layout has caught up with the last change. */
  make(job: string, make: MakeOutput): void;
  canTurn(by: number): boolean;
  turn(by: number): void;
  enlarged: boolean;
  setEnlarged(enlarged: boolean): void;
}>();

function SheetEditor({ sheet }: { sheet: Sheet }) {
  const gpu = useGpu();
  const withheld = useIdentityHidden() && !sheet.anonymous;
  const cells = useCase(useShallow((doc) => cellsOf(doc, sheet.id)));
  const { printout, current } = usePrintout(gpu, sheet, cells);
  const cell = useCase(currentCell);
  const [enlarged, setEnlarged] = useState(false);
  const [busy, setBusy] = useState(false);
  /** A page that was turned to stays until another cell is selected. */
  const [turned, setTurned] = useState<{ index: number; cellId?: string }>();
  const [asked, setAsked] = useState<{ job: string; make: MakeOutput }>();

  const pages = printout?.pages ?? [];
  const ofCell = pages.findIndex((page) => page.cells.some(({ id }) => id === cell?.id));
  const index = Math.max(0, Math.min(pages.length - 1, turned && turned.cellId === cell?.id ? turned.index : ofCell));
  useAsTarget(sheetEditor, {
    ready: gpu !== null && cells.length + sheet.tables.length > 0,
    make: (job, make) => busy || setAsked({ job, make }),
    canTurn: (by) => index + by in pages,
    turn: (by) => setTurned({ index: index + by, cellId: cell?.id }),
    enlarged,
    setEnlarged,
  });

  const start = useEffectEvent(() => {
    if (!asked || !gpu || !printout) return;
    setAsked(undefined);
    setBusy(true);
    void runJob(asked.job, (options) => asked.make(new Output(gpu, printout, options), index)).then(() =>
      setBusy(false),
    );
  });
  useEffect(() => void (asked && current && start()), [asked, current]);

  const toolbar = (
    <>
      <CommandButtons place="sheet" />
      <ToolDivider />
      <CommandButtons place="page -1" />
      <span role="status">{`${index + 1} / ${Math.max(1, pages.length)}`}</span>
      <CommandButtons place="page 1" />
      <Box sx={{ flex: 1 }} />
      <CommandMenu label="Export" icon={<ExportIcon />} places={['sheet export']} />
      <CommandButtons place="sheet output" />
    </>
  );
  const inspector = (
    <>
      <SheetSection sheet={sheet} />
      {cell && <CellSection cells={cells} cell={cell} />}
    </>
  );
  return (
    <WorkspaceFrame toolbar={toolbar} inspector={inspector}>
      {withheld ? (
        <Identifying what="This sheet" />
      ) : gpu && printout ? (
        <Preview {...{ gpu, printout, current, busy, enlarged }} page={pages[index]} selected={cell?.id} />
      ) : (
        <Box data-state="empty">
          <Placeholder>Laying out the sheet…</Placeholder>
        </Box>
      )}
      <GpuTrouble />
    </WorkspaceFrame>
  );
}

export function PrintWorkspace() {
  const sheet = useCase(currentSheet);
  if (sheet) return <SheetEditor key={sheet.id} sheet={sheet} />;
  return (
    <WorkspaceFrame inspector={null}>
      <Placeholder>
        <Typography sx={{ fontSize: 16, color: 'text.primary' }}>This patient has no sheet yet</Typography>
        In Read, Compare or Illustrate, press P or “Add to sheet” to put the active view here.
        <CommandButtons place="sheet" />
      </Placeholder>
    </WorkspaceFrame>
  );
}
