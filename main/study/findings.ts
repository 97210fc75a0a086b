import type { Skipped } from '@core/study/series';
import type { Archive } from './archives';
import type { Frame } from './dicom/image';
import type { DicomObject } from './dicom/object';
import type { VolumeHeader } from './lab/header';
import type { Attachment } from './series';

/** What some files turned out to be. A bad file is a result like any other. */
export interface Findings {
  frames: Frame[];
  volumes: VolumeHeader[];
  attachments: Attachment[];
  archives: Archive[];
  objects: DicomObject[];
  /** An image that was refused names its series, if that much of it could be read. */
  skipped: (Skipped & { seriesUid?: string })[];
}

export function joinFindings(parts: Partial<Findings>[]): Findings {
  return {
    frames: parts.flatMap(({ frames = [] }) => frames),
    volumes: parts.flatMap(({ volumes = [] }) => volumes),
    attachments: parts.flatMap(({ attachments = [] }) => attachments),
    archives: parts.flatMap(({ archives = [] }) => archives),
    objects: parts.flatMap(({ objects = [] }) => objects),
    skipped: parts.flatMap(({ skipped = [] }) => skipped),
  };
}
