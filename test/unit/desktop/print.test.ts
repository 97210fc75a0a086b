import { dialog } from 'electron';
import { expect, test, vi } from 'vitest';
import { printPage } from '@main/desktop/print';

// Importing the real package would start the download of its runtime.
vi.mock('electron', () => ({ dialog: { showMessageBox: vi.fn(async () => ({ response: 0 })) } }));

const answering = (...answer) => ({ webContents: { print: vi.fn((_, done) => done(...answer)) } });

test('the desktop prints unscaled on the sheet’s paper, and a cancel is no failure', async () => {
  const window = answering(false, 'Print job canceled');
  expect(await printPage(window, { paper: 'A3', landscape: true, silent: true })).toBe('done');
  expect(window.webContents.print.mock.calls[0][0]).toEqual({
    pageSize: 'A3',
    landscape: true,
    margins: { marginType: 'none' },
    scaleFactor: 100,
    printBackground: true,
  });
});

test('a failure is named, and a PDF offered', async () => {
  expect(await printPage(answering(false, 'Invalid printer settings'), {})).toBe('pdf');
  expect(dialog.showMessageBox.mock.lastCall[1].message).toContain('Invalid printer settings');
});
