/** What a DICOM image may bring to lay over its greys, from the lowest up. */
export const COVER_KINDS = ['palette', 'shutter', 'overlay'] as const;
export type CoverKind = (typeof COVER_KINDS)[number];

export const COVER_NAMES: Record<CoverKind, string> = {
  palette: 'Palette colours',
  shutter: 'Shutter',
  overlay: 'Overlay',
};

/** One image's. Pixels run row by row, and bits fill each byte from its lowest. */
export interface Cover {
  /** RGBA, and transparent where the greys show. */
  palette: Uint8Array | null;
  /** The pixels that are hidden, and the grey from 0 to 255 that stands in their place. */
  shutter: { bits: Uint8Array; grey: number } | null;
  overlay: Uint8Array | null;
}

/** Which of a series' images have a cover. */
export interface Covers {
  kinds: CoverKind[];
  /** By image number: the first image that has the very same cover, or −1. */
  sameAs: number[];
}

export const bitAt = (bits: Uint8Array, n: number): number => (bits[n >>> 3] >> (n & 7)) & 1;
