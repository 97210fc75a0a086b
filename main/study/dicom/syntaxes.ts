/** Transfer syntaxes (PS3.6 annex A) that need no image codec. */
export const SYNTAX = {
  implicit: '1.2.840.10008.1.2',
  explicit: '1.2.840.10008.1.2.1',
  deflated: '1.2.840.10008.1.2.1.99',
  deflatedFrames: '1.2.840.10008.1.2.8.1',
  bigEndian: '1.2.840.10008.1.2.2',
} as const;

/** Names Halftone as the writer of a file (PS3.10 7.1). */
export const IMPLEMENTATION = '2.25.183746520947310586421937465028173645091';

export type Codec = 'rle' | 'jpeg' | 'jpegLs' | 'jpeg2000' | 'htJpeg2000';

const CODECS: Record<string, Codec> = {
  '5': 'rle',
  '4.50': 'jpeg',
  '4.51': 'jpeg',
  '4.57': 'jpeg',
  '4.70': 'jpeg',
  '4.80': 'jpegLs',
  '4.81': 'jpegLs',
  '4.90': 'jpeg2000',
  '4.91': 'jpeg2000',
  '4.201': 'htJpeg2000',
  '4.202': 'htJpeg2000',
  '4.203': 'htJpeg2000',
};

const CODEC_BY_SYNTAX = new Map(Object.entries(CODECS).map(([end, codec]) => [`${SYNTAX.implicit}.${end}`, codec]));

export const COMPRESSED_SYNTAXES = [...CODEC_BY_SYNTAX.keys()];

export const codecOf = (syntax: string): Codec | undefined => CODEC_BY_SYNTAX.get(syntax);

export const isVideo = (syntax: string): boolean => /^1\.2\.840\.10008\.1\.2\.4\.10\d/.test(syntax);

/** JPEG's DCT always loses. Three more syntaxes may, and count unless `stated`, the Lossy Image Compression, denies it. */
export function isLossy(syntax: string, stated: string): boolean {
  const among = (...ends: string[]): boolean => ends.some((end) => syntax === `${SYNTAX.implicit}.4.${end}`);
  return Number(stated) === 1 || among('50', '51') || (stated === '' && among('81', '91', '203'));
}
