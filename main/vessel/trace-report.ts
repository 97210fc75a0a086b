// What `halftone vessel` finds and prints.
import { InputError, isAbort, messageOf } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { mix } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import { findingsOf, lumensOf, type Place } from '@core/vessel/lumen';
import { freeTrace, MOST_ANCHORS, type Path, type Trace } from '@core/vessel/path';
import { lumenText, millimetres, stenosisText, vesselCautions } from '@core/vessel/report';
import type { Work } from '@main/study/series';
import type { Scan } from './sections';

export async function traceOf(
  info: SeriesInfo,
  scan: Scan,
  anchors: Vec3[],
  free: boolean,
  work: Work,
): Promise<Trace> {
  try {
    if (anchors.length > MOST_ANCHORS) throw new InputError(`A line has at most ${MOST_ANCHORS} points.`);
    if (!free) return await work.tasks.run('trace-vessel', { ...scan, anchors }, work);
    const trace = freeTrace(anchors, Math.min(...spacingOf(scan.volume.grid)));
    if (trace.points.length === 0) throw new InputError('The points are all the same.');
    return trace;
  } catch (error) {
    throw isAbort(error) ? error : new InputError(`${info.path}: ${messageOf(error)}`);
  }
}

/** A gap takes its values from the nearest on either side. */
function filled(values: (number | null)[]): (number | null)[] {
  return values.map((value, n) => {
    if (value !== null) return value;
    const before = values.findLastIndex((some, index) => index < n && some !== null);
    const after = values.findIndex((some, index) => index > n && some !== null);
    if (before < 0 || after < 0) return values[Math.max(before, after)] ?? null;
    return mix(values[before]!, values[after]!, (n - before) / (after - before));
  });
}

export function traceReport(info: SeriesInfo, trace: Trace, reference: Vec3 | undefined) {
  const { points, sections } = trace;
  const path: Path = {
    ...trace,
    id: '',
    seriesId: info.id,
    time: 0,
    name: '',
    kind: 'vessel',
    anchors: [],
    marks: { reference },
  };
  const [findings, lumens] = [findingsOf(path), lumensOf(sections)];
  const listOf = (name: 'diameter' | 'least' | 'greatest'): (number | null)[] =>
    filled(lumens.map((lumen, n) => (sections[n] === 'empty' ? 0 : (lumen?.[name] ?? null))));
  const placeText = (name: string, place: Place | null): string | null =>
    place && `${name}, at ${millimetres(place.at)}: ${place.lumen ? lumenText(place.lumen) : 'not measured'}`;
  const lines = [
    `Length: ${millimetres(findings.length)}`,
    placeText('Narrowest', findings.lesion),
    placeText('Reference', findings.reference),
    stenosisText(path),
  ];
  return {
    json: {
      length: findings.length,
      points,
      diameters: listOf('diameter'),
      least: listOf('least'),
      greatest: listOf('greatest'),
      measured: lumens.map((lumen) => lumen !== null),
      stenosis: findings.stenosis,
    },
    text: lines.filter(Boolean).join('\n'),
    cautions: vesselCautions(trace, info.layout.grid),
  };
}
