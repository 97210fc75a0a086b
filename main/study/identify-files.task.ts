import path from 'node:path';
import { InputError } from '@core/errors';
import type { TaskContext } from '@main/workers/tasks';
import { dicomStart, HEAD_BYTES } from './dicom/file';
import { identifyDicom } from './dicom/identify';
import { causeOf, withFile, type FileBytes, type SourceFile } from './file-bytes';
import { joinFindings, type Findings } from './findings';
import { inflateStart, isGzipped } from './gzip';
import { fingerprint, idOf } from './identity';
import { readMetaImage } from './lab/metaimage';
import { readNifti } from './lab/nifti';
import { readNrrd } from './lab/nrrd';
import { isPartialMark } from './partial-mark';

/** Gives nothing for a file that is not of its kind, and throws for one that is but cannot be used. */
type Reader = (source: SourceFile, bytes: FileBytes, head: Buffer) => Partial<Findings> | undefined;

const extensionOf = (source: SourceFile): string => path.extname(source.path).toLowerCase();

const MESH_SIGNS = new Map([
  ['.stl', /^\s*solid|^[^]{84}/],
  ['.obj', /^\s*(v\s|#|mtllib)/m],
  ['.ply', /^ply/],
]);

const mesh: Reader = (source, bytes, head) => {
  if (!MESH_SIGNS.get(extensionOf(source))?.test(head.toString('latin1'))) return undefined;
  const { name } = path.parse(source.path);
  const id = idOf(name, fingerprint(bytes));
  const nobody = { patientKey: id, patientName: '', patientId: '', studyId: '', frameOfReference: '' };
  const info = { id, kind: 'mesh', path: source.path, description: name, ...nobody } as const;
  return { attachments: [{ info, file: source.file, stamp: bytes.stamp }] };
};

const dicom: Reader = (source, bytes, head) =>
  dicomStart(head) === undefined ? undefined : identifyDicom(source, bytes, head);

/** Office documents and a disc's Java viewer are zips too, under other names. */
const zip: Reader = (source, { size }, head) =>
  head.toString('latin1', 0, 2) === 'PK' && ['.zip', ''].includes(extensionOf(source))
    ? { archives: [{ ...source, size, kind: 'zip', gzipped: false }] }
    : undefined;

const isTar = (head: Buffer, name: string): boolean =>
  head.toString('latin1', 257, 262) === 'ustar' || /\.(tar|tar\.gz|tgz)$/i.test(name);

const tar: Reader = (source, { size }, head) =>
  !isGzipped(head) && isTar(head, source.path)
    ? { archives: [{ ...source, size, kind: 'tar', gzipped: false }] }
    : undefined;

/** Only what starts as a file that can be read is unpacked. Bare voxels are inflated by the header that names them. */
const gzip: Reader = (source, { size }, head) => {
  if (!isGzipped(head) || /\.(raw|img)\.gz$/i.test(source.path)) return undefined;
  const start = inflateStart(head);
  if (isTar(start, source.path)) return { archives: [{ ...source, size, kind: 'tar', gzipped: true }] };
  const readable = dicomStart(start) !== undefined || /\.(dcm|nrrd|mha|stl|obj|ply|zip)\.gz$/i.test(source.path);
  return readable ? { archives: [{ ...source, size, kind: 'file', gzipped: true }] } : undefined;
};

const volume: Reader = (source, bytes, head) => {
  const header = readNifti(source, bytes, head) ?? readNrrd(source, bytes, head) ?? readMetaImage(source, bytes, head);
  return header && { volumes: [header] };
};

function identify(source: SourceFile, bytes: FileBytes): Partial<Findings> {
  if (isPartialMark(source.path)) throw new InputError('the study beside it has only partly arrived');
  if (bytes.size === 0) throw new InputError('the file is empty');
  const head = bytes.read(0, HEAD_BYTES);
  for (const reader of [mesh, dicom, zip, tar, volume, gzip]) {
    const found = reader(source, bytes, head);
    if (found) return found;
  }
  const extension = extensionOf(source);
  if (['.raw', '.img', '.vol'].includes(extension))
    throw new InputError('voxels without a header; open them as a raw volume, with their size and type');
  if (['.bz2', '.xz', '.zst', '.7z', '.rar', '.iso'].includes(extension))
    throw new InputError('an archive other than a zip, a tar or a gzip; unpack it first');
  throw new InputError('not a DICOM, NIfTI, NRRD or MetaImage file');
}

/** Reads the headers of some files. */
export default function identifyFiles(sources: SourceFile[], context: TaskContext): Findings {
  return joinFindings(
    sources.map((source) => {
      context.throwIfCancelled();
      try {
        return withFile(source.file, (bytes) => identify(source, bytes));
      } catch (error) {
        return { skipped: [{ path: source.path, reason: causeOf(error) }] };
      }
    }),
  );
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'identify-files': typeof identifyFiles;
  }
}
