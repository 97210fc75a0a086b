import { imageFacts } from '@core/study/image-facts';
import { imageNumber } from '@core/study/series';
import type { DicomObject } from '@main/study/dicom/object';
import type { Series } from '@main/study/series';
import type { Item, Value } from './content-items';

interface Image {
  file: { ReferencedSOPClassUID: string; ReferencedSOPInstanceUID: string };
  inMosaic: boolean;
}

/** Names a series' images in a report, and keeps a list of the files that it has named. */
export class SourceImages {
  /** By `imageNumber`. */
  private readonly images = new Map<number, Image>();
  private readonly named = new Set<Image['file']>();

  constructor(
    readonly series: Series,
    objects: DicomObject[],
  ) {
    for (const { instanceUid, sopClass } of objects.filter((object) => object.sopClass)) {
      const file = { ReferencedSOPClassUID: sopClass, ReferencedSOPInstanceUID: instanceUid };
      const found = series.imagesOf?.(instanceUid) ?? [];
      // A UID that several files share would lead a viewer to another image.
      if (found.some(({ frame, inMosaic }, n) => !inMosaic && n > 0 && frame === found[0].frame)) continue;
      for (const { slice, time, inMosaic } of found)
        this.images.set(imageNumber(series.info, slice, time), { file, inMosaic });
    }
  }

  /** Whether a slice's columns and rows are those of an image that can be named. */
  hasOwnPixels(slice: number, time: number): boolean {
    return this.images.get(imageNumber(this.series.info, slice, time))?.inMosaic === false;
  }

  /** Without those that have no UID of their own. */
  refer(slices: number[], time: number): Value[] {
    const { info } = this.series;
    const found = new Map<string, Value>();
    for (const number of slices.map((slice) => imageNumber(info, slice, time))) {
      const [file, { frame }] = [this.images.get(number)?.file, imageFacts(info, number)];
      if (!file) continue;
      this.named.add(file);
      found.set(`${file.ReferencedSOPInstanceUID} ${frame}`, {
        ValueType: 'IMAGE',
        ReferencedSOPSequence: [{ ...file, ...(frame && { ReferencedFrameNumber: frame }) }],
      });
    }
    return [...found.values()];
  }

  /** The files that have been named. */
  get evidence(): Item[] {
    return [...this.named];
  }
}
