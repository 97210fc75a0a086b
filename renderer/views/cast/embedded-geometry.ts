import type { BitMask } from '@core/segment/bit-mask';
import type { Solid } from '@core/view/solids';
import type { EmbeddedKind, View } from '@core/view/view';
import { segmentOf, useSegments } from '@renderer/state/segments';

export interface Cut {
  id: string;
  mask: BitMask;
  keep: boolean;
}

/** What a view's `cut` and `embedded` stand for now. Only the GPU ray caster can draw a view that has any. */
export interface EmbeddedGeometry {
  cut: Cut | null;
  solids: Solid[];
  /** Whether more solids are on their way. */
  pending: boolean;
  /** For the picture. */
  notices: string[];
  /** Equal for equal inserts. */
  key: string;
}

export type InsertView = Pick<View, 'seriesId' | 'projection'> & Partial<Pick<View, 'cut' | 'embedded'>>;

/** It gives the same objects for as long as they are right, and null for each that is still being made. */
type Source = (seriesId: string) => (Solid | null)[];

const sources = new Map<EmbeddedKind, Source>();
const listeners = new Set<() => void>();

export const provideSolids = (kind: EmbeddedKind, source: Source): unknown => sources.set(kind, source);

/** Tells the views that a source may give other solids now. */
export function insertsChanged(): void {
  for (const listener of listeners) listener();
}

export function onInsertsChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

useSegments.subscribe(insertsChanged);

const serials = new WeakMap<object, number>();
let named = 0;

export function serialOf(item: object): number {
  if (!serials.has(item)) serials.set(item, ++named);
  return serials.get(item)!;
}

export const holdsSolids = ({ mode }: View['projection']): boolean => mode === 'dvr' || mode === 'iso';

/** A thin slice always shows the true voxels. */
export function cutOf({ seriesId, projection, cut }: InsertView): Cut | null {
  const mask = projection.mode === 'slice' ? undefined : segmentOf(cut?.segmentId);
  return cut && mask?.seriesId === seriesId ? { id: mask.id, mask, keep: cut.keep } : null;
}

export function insertsOf(view: InsertView): EmbeddedGeometry | null {
  const kinds = holdsSolids(view.projection) ? (view.embedded ?? []) : [];
  if (view.projection.mode === 'slice' || (!view.cut && kinds.length === 0)) return null;
  const found = kinds.map((kind) => sources.get(kind)?.(view.seriesId) ?? []);
  const solids = found.flat().filter((solid): solid is Solid => solid !== null && solid.indices.length > 0);
  const cut = cutOf(view);
  const told = !cut
    ? 'Not cut: its segment is gone'
    : `Cut: ${cut.keep ? 'only a segment is shown' : 'a segment is hidden'}`;
  const notices = [
    ...(view.cut ? [told] : []),
    ...kinds.flatMap((kind, n) => (found[n].length === 0 ? `No ${kind} to draw inside` : [])),
  ];
  const key = JSON.stringify([cut && serialOf(cut.mask.slices), notices, solids.map(serialOf)]);
  return { cut, solids, pending: found.flat().includes(null), notices, key };
}
