import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Deidentification } from '@core/api/share';
import type { Skipped } from '@core/study/series';
import { unwritable } from '@main/store/private-file';
import { parseDicom, readDicom } from '@main/study/dicom/file';
import type { DicomObject } from '@main/study/dicom/object';
import { causeOf, withFile } from '@main/study/file-bytes';
import type { TaskContext } from '@main/workers/tasks';
import { recordsOf, type Listed } from './dicomdir';
import { deidentifiedParts, intactParts } from './file-parts';
import { pixelRisks, type PixelRisk } from './pixel-risks';
import { Pseudonyms } from './pseudonyms';

export interface PlannedFile {
  object: DicomObject;
  /** Its folders and its name in the file-set. */
  place: string[];
  /** Another file has its UID, so it may be a copy. */
  sharesUid: boolean;
}

export interface WrittenFile extends Listed {
  risks: PixelRisk[];
  /** Of one that shares its UID. */
  digest?: string;
}

interface Input {
  files: PlannedFile[];
  folder: string;
  deidentify?: { options: Deidentification; key: Uint8Array };
}

/** It ends the export, where a file that cannot be read is only left out. */
class WriteFailure extends Error {}

function append(target: string, bytes: Uint8Array): void {
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.appendFileSync(target, bytes);
  } catch (error) {
    throw new WriteFailure(unwritable(error));
  }
}

const BUFFERED_BYTES = 2 ** 22;

function exportFile(
  { object, place, sharesUid }: PlannedFile,
  { folder, deidentify }: Input,
  context: TaskContext,
): WrittenFile {
  const target = path.join(folder, ...place);
  const hash = sharesUid ? createHash('sha256') : undefined;
  const risks = withFile(
    object.file,
    (bytes) => {
      const dicom = parseDicom(bytes);
      const parts = deidentify
        ? deidentifiedParts(dicom, object, deidentify.options, new Pseudonyms(deidentify.key))
        : intactParts(bytes, dicom, object);
      const pending: Buffer[] = [];
      let size = 0;
      for (const part of parts) {
        context.throwIfCancelled();
        hash?.update(part);
        pending.push(part);
        if ((size += part.length) < BUFFERED_BYTES) continue;
        append(target, Buffer.concat(pending.splice(0)));
        size = 0;
      }
      append(target, Buffer.concat(pending));
      return deidentify ? pixelRisks(dicom) : [];
    },
    object.stamp,
  );
  return { place, risks, digest: hash?.digest('hex'), records: recordsOf(readDicom(target), place) };
}

/** Writes files into a file-set's folder. For each it gives what the index needs, or why it was left out. */
export default function exportFiles(input: Input, context: TaskContext): (WrittenFile | Skipped)[] {
  return input.files.map((file) => {
    try {
      return exportFile(file, input, context);
    } catch (error) {
      context.throwIfCancelled();
      if (error instanceof WriteFailure) throw error;
      fs.rmSync(path.join(input.folder, ...file.place), { force: true });
      return { path: file.object.path, reason: causeOf(error) };
    }
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'export-files': typeof exportFiles;
  }
}
