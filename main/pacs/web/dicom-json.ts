// The DICOM JSON model of PS3.18 annex F, as far as answers to searches and stores need it.
import { z } from 'zod';
import { tagOfKeyword } from '@main/study/dicom/dictionary';
import type { HttpAnswer } from './http';

const MOST_BYTES = 64 * 2 ** 20;

export const datasetSchema = z.record(
  z.string().regex(/^[\da-f]{8}$/i),
  z.object({ Value: z.array(z.unknown()).nullish() }),
);

export type JsonDataset = z.infer<typeof datasetSchema>;

const part = z.string().nullish();
const nameSchema = z.object({ Alphabetic: part, Ideographic: part, Phonetic: part });

export const hexTag = (keyword: string): string => tagOfKeyword(keyword).toString(16).padStart(8, '0').toUpperCase();

const valuesOf = (dataset: JsonDataset, keyword: string): unknown[] =>
  (dataset[hexTag(keyword)] ?? dataset[hexTag(keyword).toLowerCase()])?.Value ?? [];

function valueText(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value).replaceAll('\0', '').trim();
  const { Alphabetic, Ideographic, Phonetic } = nameSchema.safeParse(value).data ?? {};
  return [Alphabetic, Ideographic, Phonetic].join('=').replace(/=+$/, '');
}

export const textOf = (dataset: JsonDataset, keyword: string): string =>
  valuesOf(dataset, keyword).map(valueText).join('\\');

export const itemsOf = (dataset: JsonDataset, keyword: string): JsonDataset[] =>
  valuesOf(dataset, keyword).flatMap((item) => [datasetSchema.safeParse(item).data ?? []].flat());

/** Null for an empty body, and undefined for one that is not JSON. */
export async function readJson({ chunks }: HttpAnswer): Promise<unknown> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MOST_BYTES) return undefined;
    parts.push(chunk);
  }
  try {
    return size === 0 ? null : JSON.parse(new TextDecoder().decode(Buffer.concat(parts)));
  } catch {
    return undefined;
  }
}
