import { safeFileName } from '@core/text';

/** Hands a file to the user. The browser downloads it; the desktop app asks where to save it. */
export function download(content: Blob | Uint8Array | string, name: string, extension: string): void {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: `${safeFileName(name)}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture is too large for a PNG.')))),
  );
}

/** The clipboard is asked at once, while the click still counts, and given the picture when it is ready. */
export async function copyPng(png: Promise<Blob>): Promise<void> {
  const written = navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]).then(
    () => true,
    () => false,
  );
  await png;
  if (!(await written))
    throw new Error('The picture was not copied. The window must keep the focus, and be allowed to use the clipboard.');
}

/** Asks the user for files. It gives none if they cancel. */
export function chooseFiles(settings: { accept?: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...settings });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
