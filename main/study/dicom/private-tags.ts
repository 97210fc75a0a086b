import { sampleBytes, samplesOf, type SampleType } from '../samples';
import type { Dataset } from './dataset';

/**
 * A vendor's element, in the block that its creator has reserved, or −1. Anonymisers may have removed the creator:
 * `isVendor` then takes the group's first block.
 */
export function privateTag(tags: Dataset, group: number, creator: RegExp, element: number, isVendor = false): number {
  const base = group * 65536;
  for (let block = 0x10; block < 0x20; block++) {
    if (tags.element(base + block) && creator.test(tags.text(base + block))) return base + block * 256 + element;
  }
  return isVendor && !tags.text(base + 0x10) ? base + 0x1000 + element : -1;
}

/** The numbers of a binary element. In an implicit file only the vendor's documents say that they are of this type. */
export function privateNumbers(tags: Dataset, tag: number, type: SampleType): number[] {
  const element = tags.element(tag);
  if (!element || (element.vr !== '' && element.vr !== 'UN')) return tags.numbers(tag);
  const bytes = tags.bytes(tag);
  if (bytes.length % sampleBytes(type) !== 0) return [];
  const numbers = Array.from(samplesOf(Uint8Array.from(bytes), type));
  return numbers.every(Number.isFinite) ? numbers : [];
}
