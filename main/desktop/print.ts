import { dialog, type BrowserWindow } from 'electron';
import type { PrintOutcome } from '@core/api/desktop';
import { sheetSchema } from '@core/print/sheet';

const requestSchema = sheetSchema.pick({ paper: true, landscape: true });

/** Electron's reasons where the system has no printer. It then shows no dialog at all. */
const NO_PRINTER = /no printers|enumerate printers/i;

/** Prints what the page's print style shows, unscaled and with no margins of the printer's own. A cancel is no failure. */
export async function printPage(window: BrowserWindow, request: unknown): Promise<PrintOutcome> {
  const { paper, landscape } = requestSchema.parse(request);
  const failure = await new Promise<string | null>((resolve) =>
    window.webContents.print(
      { pageSize: paper, landscape, margins: { marginType: 'none' }, scaleFactor: 100, printBackground: true },
      (success, reason) => resolve(success || /cancel/i.test(reason) ? null : reason),
    ),
  );
  if (failure === null) return 'done';
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: NO_PRINTER.test(failure)
      ? 'No printer is set up on this computer.'
      : `The sheet could not be printed: ${failure}`,
    detail: 'You can save the sheet as a PDF, and print that elsewhere.',
    buttons: ['Save PDF', 'Cancel'],
    cancelId: 1,
  });
  return response === 0 ? 'pdf' : 'done';
}
