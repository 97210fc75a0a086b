import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { PrintOutcome } from '@core/api/desktop';
import { desktop } from '@renderer/api';
import { PageSvg } from './page-svg';
import type { Printout } from './printout';

/** On paper only the pages exist, at their true size; on the screen they do not. */
const styleFor = (width: number, height: number): string => `
  #printout { display: none }
  @page { size: ${width}mm ${height}mm; margin: 0 }
  @media print {
    html, body { height: auto !important; overflow: visible !important; background: #fff !important; color-scheme: light }
    body > :not(#printout) { display: none !important }
    #printout { display: block }
    #printout > div { width: ${width}mm; height: ${height - 1}mm; overflow: hidden }
    #printout > div + div { break-before: page }
    #printout svg { display: block; width: ${width}mm; height: ${height}mm }
  }`;

function printInBrowser(): Promise<PrintOutcome> {
  return new Promise((resolve) => {
    addEventListener('afterprint', () => resolve('done'), { once: true });
    print();
  });
}

/** Hands the pages, with their pictures at full resolution, to the system's print dialog. */
export async function printThroughSystem(
  { sheet, pages }: Printout,
  pictures: [string, Blob][],
): Promise<PrintOutcome> {
  const urls = new Map(pictures.map(([id, png]) => [id, URL.createObjectURL(png)]));
  const holder = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'printout' }));
  const root = createRoot(holder);
  try {
    flushSync(() =>
      root.render(
        <>
          <style>{styleFor(pages[0].width, pages[0].height)}</style>
          {pages.map((page, n) => (
            <div key={n}>
              <PageSvg page={page} urlOf={(id) => urls.get(id)} />
            </div>
          ))}
        </>,
      ),
    );
    const loaded = (image: Element) =>
      new Promise((resolve, reject) => {
        image.addEventListener('load', resolve);
        image.addEventListener('error', () =>
          reject(new Error('A picture is too large to be printed from here. Print the PDF.')),
        );
      });
    await Promise.all([...holder.querySelectorAll('image')].map(loaded));
    return await (desktop ? desktop.print({ paper: sheet.paper, landscape: sheet.landscape }) : printInBrowser());
  } finally {
    root.unmount();
    holder.remove();
    for (const url of urls.values()) URL.revokeObjectURL(url);
  }
}
