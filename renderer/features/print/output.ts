import { makeEncapsulatedPdf, makePdf, makeSecondaryCaptures, type PdfRequest } from '@core/api/print';
import type { LaidOutPage } from '@core/print/layout';
import type { SeriesInfo } from '@core/study/series';
import { call, type CallOptions } from '@renderer/api';
import type { Gpu } from '@renderer/gpu/gpu';
import { copyPng, download, pngOf } from '@renderer/ui/download';
import { downloadDicom } from '@renderer/ui/download-dicom';
import { drawPage } from '@renderer/views/page-canvas';
import { drawPicture } from './pictures';
import { picturesOn, type Printout } from './printout';
import { printThroughSystem } from './system-print';

type Options = Required<CallOptions>;

/** Enough for a screen, and small enough for a clipboard or an archive. */
const SCREEN_DPI = 300;

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** Makes each of a printout's outputs. A sheet with a cell that cannot be drawn gives none. */
export class Output {
  constructor(
    private readonly gpu: Gpu,
    private readonly printout: Printout,
    private readonly options: Options,
  ) {
    const { cells, trials } = printout;
    cells.forEach(({ id }, n) => {
      const trial = trials.get(id);
      if (typeof trial === 'string') throw new Error(`Cell ${n + 1} cannot be printed. ${trial}`);
    });
  }

  async pdf(): Promise<void> {
    const pdf = await call(makePdf, await this.pdfRequest(), { signal: this.options.signal });
    download(pdf, this.printout.heading.fileName, 'pdf');
  }

  async print(): Promise<void> {
    if ((await printThroughSystem(this.printout, await this.pictures())) === 'pdf') await this.pdf();
  }

  async png(index: number): Promise<void> {
    const { heading, pages, sheet } = this.printout;
    const number = pages.length > 1 ? `Page ${index + 1} ` : '';
    download(await this.pagePng(pages[index], sheet.dpi), number + heading.fileName, 'png');
  }

  copy(index: number): Promise<void> {
    return copyPng(this.pagePng(this.printout.pages[index], SCREEN_DPI));
  }

  /** `source` is a series of the sheet's study. */
  async secondaryCapture(source: SeriesInfo): Promise<void> {
    const { heading, pages } = this.printout;
    const drawn: Uint8Array[] = [];
    for (const page of pages) drawn.push(await bytesOf(await this.pagePng(page, SCREEN_DPI)));
    const request = { ...this.filedWith(source), pages: drawn };
    const files = await call(makeSecondaryCaptures, request, { signal: this.options.signal });
    downloadDicom(
      files.map((bytes, n) => [`page-${n + 1}`, bytes]),
      heading.fileName,
    );
  }

  /** `source` is a series of the sheet's study. */
  async encapsulatedPdf(source: SeriesInfo): Promise<void> {
    const request = { ...(await this.pdfRequest()), ...this.filedWith(source) };
    const file = await call(makeEncapsulatedPdf, request, { signal: this.options.signal });
    download(file, this.printout.heading.fileName, 'dcm');
  }

  private filedWith({ id }: SeriesInfo): { seriesId: string; description: string } {
    return { seriesId: id, description: this.printout.heading.title || 'Halftone sheet' };
  }

  private async pdfRequest(): Promise<PdfRequest> {
    const { heading, pages } = this.printout;
    const pictures = await Promise.all(
      (await this.pictures()).map(async ([id, png]) => ({ id, png: await bytesOf(png) })),
    );
    return { title: heading.fileName, pages: pages.map(({ cells, ...page }) => page), pictures };
  }

  private async draw(id: string, dpi: number): Promise<HTMLCanvasElement> {
    const all = picturesOn(this.printout, this.printout.pages);
    const index = all.findIndex(({ picture }) => picture.id === id);
    const canvas = await drawPicture(this.gpu, all[index].trial, all[index].picture, dpi, this.options.signal);
    this.options.onProgress((index + 1) / (all.length + 1));
    return canvas;
  }

  private async pictures(): Promise<[id: string, png: Blob][]> {
    const pictures: [string, Blob][] = [];
    for (const { picture } of picturesOn(this.printout, this.printout.pages))
      pictures.push([picture.id, await pngOf(await this.draw(picture.id, this.printout.sheet.dpi))]);
    return pictures;
  }

  private async pagePng(page: LaidOutPage, dpi: number): Promise<Blob> {
    return pngOf(await drawPage(page, dpi, (id) => this.draw(id, dpi)));
  }
}
