import type { BitMask } from '@core/segment/bit-mask';
import type { Segment } from '@core/segment/segment';
import type { Solid } from '@core/view/solids';

export interface Cut {
  id: string;
  mask: BitMask;
  keep: boolean;
}

export type Painted = BitMask & Pick<Segment, 'id' | 'colour'>;

/** What a view's `cut` and `embedded` stand for. Only the GPU ray caster can draw a view that has any. */
export interface EmbeddedGeometry {
  cut: Cut | null;
  /** The segments that are coloured inside. */
  painted: Painted[];
  solids: Solid[];
  /** Whether more solids are on their way. */
  pending: boolean;
  /** For the picture. */
  notices: string[];
  /** Equal for equal geometry. */
  key: string;
}

const serials = new WeakMap<object, number>();
let named = 0;

/** A number that stands for an object in a key. */
export function serialOf(item: object): number {
  if (!serials.has(item)) serials.set(item, ++named);
  return serials.get(item)!;
}
