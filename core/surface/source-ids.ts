import type { Source } from './recipe';

/** The series or the attachment that a source comes from. A mask of release 0.1.0 names none. */
export function sourceIds(source: Source): string[] {
  if (source.kind === 'mask') return source.origin ? [source.origin.seriesId] : [];
  return ['seriesId' in source ? source.seriesId : source.attachmentId];
}
