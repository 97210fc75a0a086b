import type { Dataset } from '@main/study/dicom/dataset';
import type { ImageSource, StoredImage } from '@main/study/stored-image';

/** An image file by its UID, and some of its frames, from 1. With none, all are meant. */
export interface Reference {
  uid: string;
  frames: number[];
}

export const readReferences = (items: Dataset[]): Reference[] =>
  items.map((item) => ({ uid: item.text('ReferencedSOPInstanceUID'), frames: item.numbers('ReferencedFrameNumber') }));

export const refersTo = ({ uid, frames }: Reference, image: StoredImage): boolean =>
  uid === image.uid && (frames.length === 0 || frames.includes(image.frame + 1));

/** The open images that a reference means. UIDs may repeat between patients, so `series` must be of one. */
export const imagesOf = (reference: Reference, series: ImageSource[]): { series: ImageSource; image: StoredImage }[] =>
  series.flatMap((one) =>
    (one.imagesOf?.(reference.uid) ?? []).flatMap((image) =>
      refersTo(reference, image) ? { series: one, image } : [],
    ),
  );
