import { kernelMemory } from '@main/kernels/kernel';

const OWN_PAGES_FROM = 2 ** 21;

interface ArrayType<Items> {
  new (buffer: ArrayBufferLike, offset: number, length: number): Items;
  BYTES_PER_ELEMENT: number;
}

/** Zeros in shared memory. A large array has pages of its own, which go back to the system and not to the allocator. */
export function sharedArray<Items>(Type: ArrayType<Items>, length: number): Items {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  return new Type(bytes < OWN_PAGES_FROM ? new SharedArrayBuffer(bytes) : kernelMemory(bytes).buffer, 0, length);
}
