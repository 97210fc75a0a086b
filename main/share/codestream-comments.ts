const [JPEG_START, JPEG_SCAN, J2K_START, J2K_TILE, J2K_COMMENT] = [0xffd8, 0xffda, 0xff4f, 0xff90, 0xff64];

/** JFIF, the colour profile, JPEG-LS's colour transform and Adobe's: decoders need these application segments. */
const NEEDED = [0xffe0, 0xffe2, 0xffe8, 0xffee];

/**
 * Blanks the comments and camera records (Exif, XMP, IPTC) ahead of the image in a fragment of JPEG, JPEG-LS or
 * JPEG 2000. Lengths stay, so that offset tables hold.
 */
export function blankComments(fragment: Buffer): void {
  if (fragment.length < 2 || ![JPEG_START, J2K_START].includes(fragment.readUInt16BE(0))) return;
  for (let at = 2; at + 4 <= fragment.length && fragment[at] === 0xff;) {
    const marker = fragment.readUInt16BE(at);
    if (marker === JPEG_SCAN || marker === J2K_TILE) return;
    const end = marker === 0xffff ? at + 1 : Math.min(fragment.length, at + 2 + fragment.readUInt16BE(at + 2));
    const isRecord = marker === 0xfffe || (marker >= 0xffe0 && marker <= 0xffef && !NEEDED.includes(marker));
    // A JPEG 2000 comment starts with two bytes that say what kind it is.
    if (isRecord || marker === J2K_COMMENT) fragment.fill(' ', Math.min(end, at + (isRecord ? 4 : 6)), end);
    at = end;
  }
}
