import { encodeDicom } from './dicom-file';

export default function encode(tags: Parameters<typeof encodeDicom>[0]): Uint8Array {
  return encodeDicom(tags);
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'encode-dicom': typeof encode;
  }
}
