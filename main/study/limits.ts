/** What the loader refuses. All lie well above real studies; docs/formats.md lists them. */
export const LIMITS = {
  files: 1_000_000,
  folderDepth: 64,
  archiveDepth: 3,
  /** Unpacked, over all archives of one scan. */
  archiveBytes: 64 * 2 ** 30,
  /** An archive that unpacks to more than `archiveAllowance` may do so only at up to `archiveRatio` times its own size. */
  archiveAllowance: 2 ** 30,
  archiveRatio: 200,
  /** A DICOM file up to its pixels, and a whole deflated one once inflated. */
  headerBytes: 512 * 2 ** 20,
  /** Of one DICOM file, with those in sequences. */
  elements: 10_000_000,
  sequenceDepth: 32,
  /** Of a structured report. */
  reportItems: 50_000,
  frames: 200_000,
  framePixels: 2 ** 28,
  textHeaderBytes: 4 * 2 ** 20,
  /** All time points of a NIfTI, NRRD, MetaImage or raw volume. */
  volumeFileBytes: 256 * 2 ** 30,
} as const;
