import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { constants, log, NativeCodecs, Transcoder } from 'dcmjs-codecs';

export const SYNTAXES = {
  jpeg: constants.TransferSyntax.JpegLosslessProcess14V1,
  jpeg2000: constants.TransferSyntax.Jpeg2000Lossless,
};

const made = new Map<string, string>();

/** A temporary folder with lossless copies of a folder's DICOM files. It is made once in a run. */
export async function compressedStudy(source: string, codec: keyof typeof SYNTAXES): Promise<string> {
  if (made.has(codec + source)) return made.get(codec + source);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-compressed-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  // The transcoder's own dcmjs would print every private tag.
  const itsLog = createRequire(createRequire(import.meta.url).resolve('dcmjs-codecs'))('dcmjs').log;
  for (const one of [log, itsLog, itsLog.getLogger('validation.dcmjs')]) one.setLevel('silent');
  if (!NativeCodecs.isInitialized()) await NativeCodecs.initializeAsync();
  const files = fs.statSync(source).isFile() ? [source] : fs.readdirSync(source).map((name) => path.join(source, name));
  for (const file of files.filter((one) => fs.statSync(one).isFile())) {
    const bytes = fs.readFileSync(file);
    if (bytes.toString('latin1', 128, 132) !== 'DICM') continue;
    const transcoder = new Transcoder(new Uint8Array(bytes).buffer);
    transcoder.transcode(SYNTAXES[codec]);
    // dcm2niix takes only frames of one fragment.
    const written = transcoder.getDicomPart10({ fragmentMultiframe: false });
    fs.writeFileSync(path.join(folder, path.basename(file)), new Uint8Array(written));
  }
  made.set(codec + source, folder);
  return folder;
}
