import path from 'node:path';

/** A file of this name lies in a folder for as long as a study is still arriving in it. */
export const PARTIAL_MARK = 'HALFTONE-PARTIAL.txt';

export const PARTIAL_WARNING = 'Only a part of this study has arrived. Images or whole series may be missing.';

export const isPartialMark = (file: string): boolean => path.basename(file) === PARTIAL_MARK;
