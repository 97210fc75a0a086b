import { useEffect, useState } from 'react';
import { getToneBases } from '@core/api/tone';
import { fieldOf, type ToneField } from '@core/tone/local/field';
import type { LocalTone } from '@core/tone/local/local-tone';
import { isSame } from '@core/memo';
import { call } from '@renderer/api';
import { Leases, type Leasable } from './leases';
import type { VolumeData } from './volume-data';
import { onForgetVolumes } from './volumes';

/** Enough for a comparison's panes, and for the largest field. */
const [IDLE_BYTES, MOST_IDLE, MOST_FIELDS] = [128 * 2 ** 20, 8, 2];

interface Fetched extends Leasable {
  seriesId: string;
  idleBytes: number | null;
  bases: Promise<Float32Array>;
  /** Those that were last made of them. */
  fields: ToneField[];
}

const fields = new Leases<Fetched>(IDLE_BYTES, MOST_IDLE);
onForgetVolumes((ids) => fields.drop(({ seriesId }) => ids.includes(seriesId)));

/** Most controls change only the curve, and need nothing new from the host. */
export async function toneFieldOf({ key, serial }: VolumeData, tone: LocalTone): Promise<ToneField> {
  const { item, release } = fields.acquire(JSON.stringify([serial, tone.field]), () => ({
    seriesId: key.seriesId,
    idleBytes: null,
    fields: [],
    bases: call(getToneBases, { key, shape: tone.field }),
    dispose() {},
  }));
  try {
    const bases = await item.bases;
    const field = item.fields.find((known) => isSame(known.tone, tone)) ?? fieldOf(tone, bases);
    item.fields = [...new Set([field, ...item.fields])].slice(0, MOST_FIELDS);
    item.idleBytes = bases.byteLength * (1 + item.fields.length);
    return field;
  } finally {
    release();
  }
}

/** Null until it is here. The picture reports a failure. */
export function useToneField(data: VolumeData | null, tone: LocalTone | null): ToneField | null {
  const [known, setKnown] = useState<{ data: VolumeData; field: ToneField }>();
  const ready = data?.complete && data.held;
  useEffect(() => {
    if (!data || !tone || !ready) return;
    let wanted = true;
    // A slider that is still moving must not queue a field for each of its steps.
    const timer = setTimeout(() => {
      toneFieldOf(data, tone).then(
        (field) => wanted && setKnown({ data, field }),
        () => {},
      );
    }, 150);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [data, tone, ready]);
  return known?.data === data && isSame(known.field.tone, tone) ? known.field : null;
}
