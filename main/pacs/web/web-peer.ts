import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import { getMultipartBoundary, MultipartParseError, MultipartParser } from '@remix-run/multipart-parser';
import { z } from 'zod';
import { fileStart } from '@main/share/elements';
import { droppedError, nodeError } from '../connection';
import type { Instance } from '../instance';
import type { NodeEntry } from '../nodes-file';
import {
  orRefusal,
  Refusal,
  Rejection,
  UID_OF_LEVEL,
  type Keys,
  type Level,
  type Matches,
  type Peer,
  type Wanted,
} from '../peer';
import { statusText } from '../statuses';
import { datasetSchema, hexTag, itemsOf, readJson, textOf } from './dicom-json';
import { HttpClient, type HttpAnswer } from './http';
import { MOST_SIFTED, needsEscapes, sift, withoutEscapes } from './wider-search';

const JSON_TYPE = 'application/dicom+json';
const FILES_TYPE = 'multipart/related; type="application/dicom"';
const NO_STUDY = '2.25.0';
const PAGE = 500;
const PARTS = { maxFileSize: 2 ** 31 - 1, maxParts: Infinity, maxTotalSize: Infinity };

const NOT_DICOMWEB = 'its answer is not DICOMweb. Check the address';

const httpText = (status: number): string => `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();

function searchPath(level: Level, keys: Keys, limit: number, offset: number): string {
  const { StudyInstanceUID: study, SeriesInstanceUID: series } = keys;
  const [resource, ...inPath] = {
    STUDY: ['studies'],
    SERIES: [`studies/${study}/series`, UID_OF_LEVEL.STUDY],
    IMAGE: [`studies/${study}/series/${series}/instances`, UID_OF_LEVEL.STUDY, UID_OF_LEVEL.SERIES],
  }[level];
  const parameters = Object.entries(keys)
    .filter(([key]) => !inPath.includes(key))
    .map(([key, value]) => (value ? `${key}=${encodeURIComponent(value)}` : `includefield=${hexTag(key)}`));
  return `${resource}?${parameters.join('&')}&limit=${limit}&offset=${offset}`;
}

/**
 * A node that is reached by DICOMweb (PS3.18). Every URL is made from the node's own address: a Retrieve URL in an
 * answer is never used. No body of an error is shown, since it may quote the request with its login.
 */
export class WebPeer implements Peer {
  private readonly client: HttpClient;

  constructor(
    private readonly entry: NodeEntry,
    url: string,
    signal: AbortSignal,
  ) {
    this.client = new HttpClient(entry, url, signal);
  }

  /** DICOMweb has no echo, so this searches for a study that does not exist. */
  async echo(): Promise<void> {
    await this.page('STUDY', { StudyInstanceUID: NO_STUDY }, 1, 0);
  }

  async find(level: Level, keys: Keys, most: number): Promise<Matches> {
    const found = await this.allPages(level, keys, most);
    if (found.rows.length > 0 || !needsEscapes(keys) || !(await this.ignoresEscapes())) return found;
    const wider = await this.allPages(level, withoutEscapes(keys), MOST_SIFTED);
    const rows = sift(wider.rows, keys);
    return { rows: rows.slice(0, most), more: wider.more || rows.length > most };
  }

  async fetch(
    { studyUid, seriesUid, instanceUids }: Wanted,
    receive: (file: Buffer) => Promise<boolean>,
  ): Promise<void> {
    const whole = `studies/${studyUid}${seriesUid ? `/series/${seriesUid}` : ''}`;
    let refusal: Refusal | undefined;
    for (const path of instanceUids?.map((uid) => `${whole}/instances/${uid}`) ?? [whole])
      refusal = (await orRefusal(this.download(path, receive))) ?? refusal;
    if (refusal) throw refusal;
  }

  async store(instance: Instance): Promise<string[]> {
    const { node } = this.entry;
    const boundary = randomUUID();
    const answer = await this.client.send({
      path: 'studies',
      headers: { Accept: JSON_TYPE, 'Content-Type': `${FILES_TYPE}; boundary=${boundary}` },
      body: [
        Buffer.from(`--${boundary}\r\nContent-Type: application/dicom\r\n\r\n`),
        fileStart(instance.sopClass, instance.instanceUid, instance.syntax),
        instance.body,
        Buffer.from(`\r\n--${boundary}--\r\n`),
      ],
    });
    const { status } = answer;
    const outcome = datasetSchema.safeParse([await readJson(answer)].flat()[0]).data ?? {};
    const [failure] = itemsOf(outcome, 'FailedSOPSequence');
    if (failure) throw new Refusal(`${node.name} refused it: ${statusText(Number(textOf(failure, 'FailureReason')))}.`);
    if ([400, 409, 413, 415].includes(status)) throw new Refusal(`${node.name} refused it (${httpText(status)}).`);
    if (status >= 300) throw nodeError(node, `it does not take files (${httpText(status)})`);
    // A proxy's login page comes with the status 200 too.
    const stored = itemsOf(outcome, 'ReferencedSOPSequence').find(
      (item) => textOf(item, 'ReferencedSOPInstanceUID') === instance.instanceUid,
    );
    if (!stored) throw nodeError(node, 'it did not confirm that it has stored a file');
    const warning = Number(textOf(stored, 'WarningReason'));
    return warning ? [`${node.name} stored it, but ${statusText(warning)}.`] : [];
  }

  async close(): Promise<void> {
    this.client.close();
  }

  /**
   * Debian's Orthanc 1.10 does not undo a query's percent escapes, and so finds no name with an accent or a space. It
   * gives itself away by refusing an escaped number.
   */
  private async ignoresEscapes(): Promise<boolean> {
    const path = `studies?StudyInstanceUID=${NO_STUDY}&limit=%31`;
    const answer = await this.client.send({ path, headers: { Accept: JSON_TYPE } });
    answer.discard();
    return answer.status >= 400;
  }

  /** A node may give fewer than it was asked for without saying so. Only a page with nothing new is the last. */
  private async allPages(level: Level, keys: Keys, most: number): Promise<Matches> {
    const found = new Map<string, Keys>();
    const limit = Math.min(PAGE, most + 1);
    for (let [offset, promised] = [0, false]; found.size <= most;) {
      const page = await orRefusal(this.page(level, keys, limit, offset));
      if (page instanceof Refusal && offset === 0) throw page;
      if (page instanceof Refusal) return { rows: [...found.values()], more: promised };
      const before = found.size;
      for (const row of page.rows) found.set(JSON.stringify(row), row);
      // The same rows again come from a node that cannot page.
      if (found.size === before) return { rows: [...found.values()], more: promised && page.rows.length > 0 };
      [offset, promised] = [offset + page.rows.length, page.more];
    }
    return { rows: [...found.values()].slice(0, most), more: true };
  }

  private async page(level: Level, keys: Keys, limit: number, offset: number): Promise<Matches> {
    const path = searchPath(level, keys, limit, offset);
    const answer = await this.client.send({ path, headers: { Accept: JSON_TYPE } });
    if (answer.status >= 300) throw this.refusal('the search', answer);
    const datasets = z
      .array(datasetSchema)
      .nullable()
      .safeParse(await readJson(answer));
    if (!datasets.success) throw new Rejection(nodeError(this.entry.node, NOT_DICOMWEB).message);
    const rows = (datasets.data ?? []).map((dataset) =>
      Object.fromEntries(Object.keys(keys).map((keyword) => [keyword, textOf(dataset, keyword)])),
    );
    // PS3.18 8.3.4.4
    return { rows, more: rows.length === limit || /additional results|exceeded/i.test(answer.headers.warning ?? '') };
  }

  private async download(path: string, receive: (file: Buffer) => Promise<boolean>): Promise<void> {
    // The star asks for each file as it is stored. Without it a node gives them uncompressed.
    let answer = await this.client.send({ path, headers: { Accept: `${FILES_TYPE}; transfer-syntax=*` } });
    if (answer.status === 406) {
      answer.discard();
      answer = await this.client.send({ path, headers: { Accept: FILES_TYPE } });
    }
    if (answer.status >= 300 || answer.status === 204) throw this.refusal('to send some files', answer);
    const boundary = getMultipartBoundary(answer.headers['content-type'] ?? '');
    if (!boundary) throw nodeError(this.entry.node, NOT_DICOMWEB);
    let hasEnded = false;
    try {
      const parser = new MultipartParser(boundary, PARTS);
      for await (const chunk of answer.chunks)
        for (const part of parser.write(chunk)) await receive(Buffer.concat(part.content));
      hasEnded = true;
      parser.finish();
    } catch (error) {
      if (!(error instanceof MultipartParseError)) throw error;
      // An answer that states no length ends, as far as HTTP can tell, wherever its connection does.
      throw hasEnded
        ? droppedError(this.entry.node)
        : nodeError(this.entry.node, `its answer is malformed (${error.message})`);
    }
    if (answer.status === 206) throw new Refusal(`${this.entry.node.name} could send only some of the files.`);
  }

  private refusal(what: string, answer: HttpAnswer): Refusal {
    answer.discard();
    const advice = answer.status === 404 ? ' It may not hold this, or the address may be wrong.' : '';
    return new Refusal(`${this.entry.node.name} refused ${what} (${httpText(answer.status)}).${advice}`);
  }
}
