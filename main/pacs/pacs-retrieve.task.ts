import path from 'node:path';
import { InputError } from '@core/errors';
import type { FoundStudy } from '@core/pacs/query';
import type { Retrieval } from '@core/pacs/transfer';
import { idOf } from '@main/study/identity';
import type { TaskContext } from '@main/workers/tasks';
import { Arrivals } from './arrivals';
import { isUid } from './instance';
import { listStudy, studiesWithUid, type Listing } from './listing';
import type { NodeEntry } from './nodes-file';
import { orRefusal, Refusal, type Peer, type Wanted } from './peer';
import { withPeer } from './with-peer';

interface Input {
  entry: NodeEntry;
  /** Without a patient, the node must hold the UID for one only. */
  study: { studyUid: string; patientId?: string; patientName?: string };
  /** The study gets a folder of its own in here, which is the same at every attempt. */
  parent: string;
}

async function lookUp(peer: Peer, { entry: { node }, study: asked }: Input): Promise<FoundStudy> {
  if (!isUid(asked.studyUid)) throw new InputError('The study has no valid UID, so it cannot be asked for.');
  const all = await studiesWithUid(peer, asked.studyUid);
  if (all.length === 0) throw new InputError(`${node.name} does not hold the study ${asked.studyUid}.`);
  const [study, ...others] = all.filter(
    ({ patientId, patientName }) =>
      patientId === (asked.patientId ?? patientId) && patientName === (asked.patientName ?? patientName),
  );
  if (!study) throw new InputError(`${node.name} lists that study under another patient. Nothing was retrieved.`);
  if (others.some(({ patientId, patientName }) => patientId !== study.patientId || patientName !== study.patientName))
    throw new InputError(`${node.name} holds that study UID for several patients. Name one by the patient ID.`);
  return study;
}

/** The requests that would make the study whole. Where a list may stop short, all that it belongs to is asked for. */
function requestsFor(study: FoundStudy, listing: Listing, arrivals: Arrivals): Wanted[] {
  const { studyUid, modalities } = study;
  const listed = listing.series.reduce((sum, { files }) => sum + files, 0);
  const bySeries = listing.series.flatMap(({ seriesUid, modality, files, instanceUids, exhaustive, sopClasses }) => {
    const whole: Wanted = { studyUid, seriesUid, sopClasses, modalities: [modality] };
    const missing = instanceUids.filter((uid) => arrivals.held.get(uid) !== seriesUid);
    const held = arrivals.countOf(seriesUid);
    // A count that goes beyond the list is the node's own, and so says when the series is whole.
    if (!exhaustive) return missing.length === 0 && files > instanceUids.length && held >= files ? [] : whole;
    return missing.length === 0 ? [] : held === 0 ? whole : { ...whole, instanceUids: missing };
  });
  const accounted =
    study.files === null ? listing.exhaustive : listed >= study.files || arrivals.held.size >= study.files;
  // Without all series' counts, what they bring shows whether the study lacks more.
  const mayAddUp = listing.exhaustive && listing.series.some(({ exhaustive }) => !exhaustive);
  return accounted || mayAddUp ? bySeries : [{ studyUid, sopClasses: [], modalities }];
}

/** Fetches what the study's folder lacks. A failure half way is a result, and leaves the folder marked as partial. */
export default function retrieve(input: Input, context: TaskContext): Promise<Retrieval> {
  return withPeer(input.entry, context, async (peer) => {
    const study = await lookUp(peer, input);
    const name = idOf(study.patientId, study.patientName.toUpperCase(), study.studyUid);
    const arrivals = new Arrivals(path.join(input.parent, name), study);
    const { held, problems } = arrivals;
    const listing = await listStudy(peer, study.studyUid);
    await arrivals.survey();
    const present = held.size;
    const expected = Math.max(
      study.files ?? 0,
      listing.series.reduce((sum, { files }) => sum + files, 0),
    );
    const isCounted = study.files !== null || (listing.exhaustive && listing.series.every((one) => one.exhaustive));
    const requests = requestsFor(study, listing, arrivals);
    if (present > 0 && requests.length > 0) await arrivals.mark();

    const receive = async (file: Buffer): Promise<boolean> => {
      context.throwIfCancelled();
      const kept = await arrivals.take(file);
      context.progress(held.size / Math.max(expected, held.size + Number(!isCounted), 1));
      return kept;
    };
    try {
      for (const wanted of requests) {
        const refusal = await orRefusal(peer.fetch(wanted, receive));
        if (refusal instanceof Refusal) problems.add(refusal.message);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.add(error.message);
    }

    const lacksFiles =
      held.size < Math.max(1, expected) ||
      listing.series.some(
        ({ seriesUid, files, instanceUids }) =>
          arrivals.countOf(seriesUid) < Math.max(1, files) || instanceUids.some((uid) => !held.has(uid)),
      );
    // Where the node's counts prove the study whole, a stray file or a late failure changes nothing.
    const complete = !lacksFiles && (isCounted || problems.lines().length === 0);
    if (lacksFiles && problems.lines().length === 0)
      problems.add(`${input.entry.node.name} sent fewer files than it lists, and gave no reason.`);
    if (held.size > 0) await (complete ? arrivals.markWhole() : arrivals.mark());
    return {
      folder: held.size > 0 ? arrivals.folder : null,
      total: isCounted || complete ? Math.max(expected, held.size) : null,
      moved: arrivals.moved,
      present,
      complete,
      problems: complete ? [] : problems.lines(),
      warnings: [...(complete ? problems.lines() : []), ...arrivals.warnings.lines()],
    };
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'pacs-retrieve': typeof retrieve;
  }
}
