import path from 'node:path';
import { InputError } from '@core/errors';
import { addressText } from '@core/pacs/node';
import type { Sending } from '@core/pacs/transfer';
import type { SeriesTags } from '@main/study/dicom/image';
import type { DicomObject } from '@main/study/dicom/object';
import { causeOf, withFile } from '@main/study/file-bytes';
import { groupBy } from '@main/study/grouping';
import { idOf } from '@main/study/identity';
import type { TaskContext } from '@main/workers/tasks';
import { isUid, readInstance, type Instance } from './instance';
import { listStudy, studiesWithUid } from './listing';
import type { NodeEntry } from './nodes-file';
import { orRefusal, Refusal, Rejection, type Peer } from './peer';
import { Receipts } from './receipts';
import { Remarks } from './remarks';
import { comparePatients } from './same-patient';
import { withPeer } from './with-peer';

interface Input {
  entry: NodeEntry;
  /** Of one study. */
  objects: DicomObject[];
  cacheFolder: string;
  /** A new DICOM file. It goes only once the study is whole, so that each attempt does not leave one more. */
  report?: Uint8Array;
}

const placeOf = (seriesUid: string, instanceUid: string): string => `${seriesUid}/${instanceUid}`;

/** What the node lists of a study. `exhaustive` is false where it may hold more, as when it only stores. */
async function heldBy(
  peer: Peer,
  name: string,
  study: SeriesTags,
): Promise<{ places: Set<string>; exhaustive: boolean }> {
  try {
    const found = await studiesWithUid(peer, study.studyUid);
    if (found.length === 0) return { places: new Set(), exhaustive: true };
    // A node would file these images with that patient's.
    if (found.some((other) => comparePatients(study, other) === 'other'))
      throw new InputError(`${name} holds a study with this UID under another patient. Nothing was sent.`);
    const { series, exhaustive } = await listStudy(peer, study.studyUid);
    const places = series.flatMap(({ seriesUid, instanceUids }) => instanceUids.map((uid) => placeOf(seriesUid, uid)));
    return { places: new Set(places), exhaustive: exhaustive && series.every((one) => one.exhaustive) };
  } catch (error) {
    if (error instanceof Refusal || error instanceof Rejection) return { places: new Set(), exhaustive: false };
    throw error;
  }
}

function load({ file, stamp }: DicomObject): Instance | Refusal {
  try {
    return readInstance(withFile(file, (bytes) => bytes.read(0, bytes.size), stamp));
  } catch (error) {
    return new Refusal(`${causeOf(error)}.`);
  }
}

/** A node keeps one file for each UID. Copies count once, and a different file with a UID that is taken cannot go. */
function distinct(objects: DicomObject[]): { unique: DicomObject[]; clashing: DicomObject[] } {
  const groups = groupBy(objects, (object) => object.instanceUid || object.path).map((copies) => {
    if (copies.length === 1) return copies;
    const loaded = copies.map((object) => {
      const instance = load(object);
      return { object, content: instance instanceof Refusal ? '' : idOf(instance.body) };
    });
    const readable = loaded.filter(({ content }) => content);
    return groupBy(readable.length > 0 ? readable : loaded, ({ content }) => content).map(([{ object }]) => object);
  });
  return { unique: groups.map(([first]) => first), clashing: groups.flatMap((group) => group.slice(1)) };
}

/** Sends what the node lacks of a study. A failure half way is a result. */
export default function send({ entry, objects, cacheFolder, report }: Input, context: TaskContext): Promise<Sending> {
  const { name, address } = entry.node;
  const study = objects[0].series;
  if (!isUid(study.studyUid)) throw new InputError('The study has no valid UID, so no node could file it.');
  return withPeer(entry, context, async (peer) => {
    const [problems, warnings] = [new Remarks(), new Remarks()];
    const { unique, clashing } = distinct(objects);
    for (const object of clashing) problems.addForFile('another file has the same UID and other content.', object.path);

    const listed = await heldBy(peer, name, study);
    const receipts = new Receipts(path.join(cacheFolder, 'pacs', idOf(addressText(address), study.studyId)));
    const confirmed = listed.exhaustive ? new Set() : await receipts.read();
    const receiptOf = ({ instanceUid, stamp }: DicomObject): string => idOf(instanceUid, stamp);
    const waiting = unique.filter(
      (one) => !listed.places.has(placeOf(one.series.seriesUid, one.instanceUid)) && !confirmed.has(receiptOf(one)),
    );
    const kinds = groupBy(waiting, ({ sopClass, syntax }) => `${sopClass} ${syntax}`)
      .map(([{ sopClass, syntax }]) => ({ sopClass, syntax }))
      .filter(({ sopClass, syntax }) => isUid(sopClass) && isUid(syntax));

    const present = unique.length - waiting.length;
    const total = unique.length + clashing.length;
    let moved = 0;
    let reportSent = report && false;
    try {
      for (const [n, object] of waiting.entries()) {
        context.throwIfCancelled();
        const instance = load(object);
        const outcome = instance instanceof Refusal ? instance : await orRefusal(peer.store(instance, kinds));
        if (outcome instanceof Refusal) problems.addForFile(outcome.message, object.path);
        else {
          moved++;
          for (const warning of outcome) warnings.addForFile(warning, object.path);
          await receipts.add(receiptOf(object));
        }
        context.progress((present + n + 1) / unique.length);
      }
      if (report && moved + present === total) {
        for (const warning of await peer.store(readInstance(Buffer.from(report)), []))
          warnings.addForFile(warning, 'The report');
        reportSent = true;
      }
    } catch (error) {
      if (!(error instanceof InputError) || moved + present === 0) throw error;
      problems.add(error.message);
    }
    const complete = moved + present === total;
    if (complete && reportSent !== false) await receipts.discard();
    return { total, moved, present, complete, reportSent, problems: problems.lines(), warnings: warnings.lines() };
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pacs-send': typeof send;
  }
}
