import { z } from 'zod';
import { RAW_TYPES, type AttachmentInfo, type SeriesInfo, type Skipped, type TagRow } from '../study/series';
import type { Histogram } from '../tone/histogram';
import type { PlaneImage } from '../volume/plane';
import type { VolumeLayout } from '../volume/volume';
import { localToneSchema } from '../tone/local/local-tone';
import { defineCall } from './call';

/** Everything that is open. */
export interface Catalogue {
  series: SeriesInfo[];
  attachments: AttachmentInfo[];
  skipped: Skipped[];
}

const count = z.int().min(1);
const millimetres = z.number().positive();

export const rawFormatSchema = z.object({
  dimensions: z.tuple([count, count, count]).readonly(),
  type: z.enum(RAW_TYPES),
  spacing: z.tuple([millimetres, millimetres, millimetres]).readonly().optional(),
  bigEndian: z.boolean(),
  offset: z.int().min(0),
});

export interface Opening {
  /** The ids of the series that the paths gave. */
  opened: string[];
  /** The folders among them that are image-layer databases, for `openLayerDatabase`. */
  databases: string[];
}

export const openPaths = defineCall<Catalogue & Opening>()(
  'studies/open',
  z.object({
    paths: z.array(z.string()).min(1),
    raw: rawFormatSchema.optional(),
    /** One DICOM image alone brings the rest of its series from its folder. */
    withSeries: z.boolean().optional(),
  }),
  { job: true },
);

export const openDemo = defineCall<Catalogue & Opening>()('studies/demo', z.null(), { job: true });

/** `pending` holds the paths that the host was started with, for the first page that asks to open. */
export const getCatalogue = defineCall<Catalogue & { pending: string[] }>()('studies/list', z.null());

export const closeStudy = defineCall<Catalogue>()('studies/close', z.object({ studyId: z.string() }));

export const getTags = defineCall<TagRow[]>()(
  'series/tags',
  z.object({ seriesId: z.string(), slice: z.int().min(0), time: z.int().min(0) }),
);

/**
 * Names one volume of a series. `regular` has even slice gaps, and is `acquired` where they already are.
 * `withoutTable` is regular too. `suv` is for series whose SUV is no single multiple of their values.
 */
export const volumeKeySchema = z.object({
  seriesId: z.string(),
  time: z.int().min(0),
  suv: z.boolean(),
  variant: z.enum(['acquired', 'regular', 'withoutTable']),
  /** Of a regular variant: how many voxels along each axis are averaged into one. */
  reduce: z.tuple([count, count, count]).readonly().optional(),
  /** With `reduce`: only the middle one of the slices that become one is read. */
  sparse: z.boolean().optional(),
  /** The variant's voxels under a local operator. */
  tone: localToneSchema.optional(),
});
export type VolumeKey = z.infer<typeof volumeKeySchema>;

export const volumeName = ({ seriesId, time, suv, variant, reduce, sparse, tone }: VolumeKey): string =>
  [
    seriesId,
    time,
    suv ? 'suv' : 'own',
    variant,
    reduce ?? 'full',
    ...(sparse ? ['sparse'] : []),
    ...(tone ? [JSON.stringify(tone)] : []),
  ].join('/');

export const getLayout = defineCall<VolumeLayout>()('volume/layout', volumeKeySchema, { job: true });

/** The most that one call moves. */
export const SLAB_BYTES = 16 * 2 ** 20;

/** The voxels' bytes. Only these slices are waited for, so a view can start before the rest is read. */
export const getSlab = defineCall<{ bytes: Uint8Array; warnings: string[] }>()(
  'volume/slab',
  z.object({ key: volumeKeySchema, first: z.int().min(0), count }),
);

/** `alignedPlane` of the whole volume, for a page that has not got all the slices yet. */
export const getPlane = defineCall<PlaneImage>()(
  'volume/plane',
  z.object({ key: volumeKeySchema, axis: z.literal([0, 1, 2]), place: z.number() }),
);

export const getHistogram = defineCall<Histogram>()('volume/histogram', volumeKeySchema, { job: true });

/** A series' middle slice as RGBA bytes, in its true proportions. */
export interface Thumbnail {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export const getThumbnail = defineCall<Thumbnail>()('series/thumbnail', z.object({ seriesId: z.string() }));
