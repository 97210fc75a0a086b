// Puts hanging protocols on a case's screen, and makes them from it.
import { cornersOf, indexToWorld, worldToIndex } from '../geometry/grid';
import { distance } from '../geometry/vector';
import { BUILT_IN_PROTOCOLS } from '../hanging/built-in';
import { candidatesOf, fillProtocol, mainSeries, type Filled } from '../hanging/match';
import type { Protocol, Slot, Wanted } from '../hanging/protocol';
import { modeOf } from '../projection/projection';
import type { SeriesInfo } from '../study/series';
import { operatorOf } from '../tone/mapping';
import { isVolume, ownPlane } from '../view/defaults';
import { shareSpace } from '../view/warnings';
import { seriesOf, valuesOf, type Case } from './case';
import { hangVolume, showInRead } from './layout';
import { changePosition, moveCrosshair, positionOf } from './position';
import { isPrior, newestAfter } from './priors';
import { samePlace } from './registrations';
import { changeScreen, hasPlane, screenOf, viewportsOf } from './screen';
import type { Layout, ViewKey } from './screen-schema';
import { startAfresh, viewOf } from './views';
import { nearestVoxel } from '../volume/sample';

const gridFor = (count: number): Pick<Layout, 'rows' | 'columns'> =>
  count <= 3 ? { rows: 1, columns: count as 1 | 2 | 3 } : { rows: count <= 6 ? 2 : 3, columns: count === 4 ? 2 : 3 };

const diagonalOf = ({ layout }: SeriesInfo): number => distance(cornersOf(layout.grid)[0], cornersOf(layout.grid)[3]);

function keysFor(protocol: Protocol, filled: (Filled | null)[]): (ViewKey | null)[] {
  const found = filled.filter((some) => some !== null);
  const [{ info: first }] = found;
  // Of volumes the first sets the scale. No radiograph may be cut off, so the largest does.
  const scaleOf = isVolume(first)
    ? first
    : found.map(({ info }) => info).sort((a, b) => diagonalOf(b) - diagonalOf(a))[0];
  const keys: (ViewKey | null)[] = [];
  for (const some of filled) {
    if (!some) {
      keys.push(null);
      continue;
    }
    const { info, slot, fused } = some;
    const asFirst = slot.series.prior && !info.stack ? keys.find(Boolean)?.plane : undefined;
    const plane = [slot.plane, asFirst].find((wanted) => wanted && hasPlane(info, wanted)) ?? ownPlane(info);
    const twins = keys.filter((key) => key?.seriesId === info.id && key.plane === plane);
    const isFree = !twins.some((key) => key?.group === 'fused');
    const group = fused && isFree ? 'fused' : twins.filter((key) => key?.group !== 'fused').length;
    const scaled = protocol.oneScale && plane !== '3d' && info !== scaleOf && info.positioned === scaleOf.positioned;
    const start = { ...slot.look, ...(fused && { fusedId: fused.id }), ...(scaled && { scaleOfId: scaleOf.id }) };
    keys.push({ seriesId: info.id, plane, group, ...(Object.keys(start).length > 0 && { start }) });
  }
  return keys;
}

/** Radiographs go to their images, and volumes to a place that as many of them as possible hold. */
function placed(before: Case, filled: (Filled | null)[], keys: (ViewKey | null)[]): Case {
  let doc = before;
  for (const [n, some] of filled.entries()) {
    if (some?.slice === undefined) continue;
    const crosshair = indexToWorld(some.info.layout.grid, [0, 0, some.slice]);
    doc = changePosition(doc, some.info, keys[n]!.group, { crosshair });
  }
  const volumes = filled.flatMap((some) => (some && isVolume(some.info) ? some.info : []));
  const holders = (from: SeriesInfo): number =>
    volumes.filter((other) => {
      const place = samePlace(doc, from, other, positionOf(doc, from, 0).crosshair);
      return place && nearestVoxel(other.layout, place);
    }).length;
  const best = volumes.toSorted((a, b) => holders(b) - holders(a)).at(0);
  return best && holders(best) > 1 ? moveCrosshair(doc, best, 0, positionOf(doc, best, 0).crosshair, 'start') : doc;
}

/** Hangs the study of `current`. Null where the protocol does not suit it. */
export function hang(before: Case, protocol: Protocol, current: SeriesInfo): Case | null {
  const all = fillProtocol(protocol, before.series, current);
  if (!all) return null;
  const filled = protocol.grid ? all : all.filter(Boolean);
  const viewports = keysFor(protocol, filled);
  const active = viewports.findIndex(Boolean);
  const doc = changeScreen(before, {
    workspace: 'read',
    layout: { ...(protocol.grid ?? gridFor(filled.length)), hanging: false, protocol: protocol.name },
    focusId: viewports[active]!.seriesId,
    linkWindow: protocol.linkWindow ?? false,
    ...{ viewports, active, maximised: false, linked: true, cursor: null },
  });
  return placed(doc, filled, viewports);
}

/** The user asks for a protocol, so what it states replaces what its views had. */
export function hangAfresh(before: Case, protocol: Protocol, current: SeriesInfo): Case {
  const doc = hang(before, protocol, current);
  return doc ? screenOf(doc).viewports.reduce((some, key) => (key ? startAfresh(some, key) : some), doc) : before;
}

/** The user's own go first, the newest of them before the others. */
export const protocolsWith = (own: Protocol[]): Protocol[] => [...own.toReversed(), ...BUILT_IN_PROTOCOLS];

/** The series whose study a protocol is to hang, where this one is meant: its own, or for a prior the newest. */
export function currentFor(series: SeriesInfo[], protocol: Protocol, info: SeriesInfo): SeriesInfo | undefined {
  const newest = newestAfter(
    series.filter(({ patientKey }) => patientKey === info.patientKey),
    info,
  );
  const showsIt = fillProtocol(protocol, series, newest ?? info)?.some((some) => some?.info.studyId === info.studyId);
  if (showsIt) return newest ?? info;
  return newest && fillProtocol(protocol, series, info) ? info : undefined;
}

/** After some series have been opened: the screen that they were last on, or else the first protocol that suits them. */
export function showOpened(doc: Case, opened: string[], own: Protocol[] = []): Case {
  const left = valuesOf(doc, 'screen')
    .filter(({ focusId }) => opened.includes(focusId))
    .sort((a, b) => b.at - a.at)
    .at(0);
  if (left) return left.at === screenOf(doc).at ? doc : changeScreen(doc, left);
  const series = doc.series.filter(({ id }) => opened.includes(id));
  const newest = series.find((info) => !isPrior(series, info));
  const main = mainSeries(series.filter(({ studyId }) => studyId === newest?.studyId));
  if (!main) return showInRead(doc, '');
  const hangings = protocolsWith(own).flatMap((protocol) => {
    const current = currentFor(doc.series, protocol, main);
    return current ? { protocol, current } : [];
  });
  // A prior that is opened on its own comes up beside the study that is being read.
  const best = hangings.find(({ current }) => current !== main) ?? hangings.at(0);
  const hung = best && hang(doc, best.protocol, best.current);
  if (hung && screenOf(hung).viewports.some((key) => key && opened.includes(key.seriesId))) return hung;
  return showInRead(screenOf(doc).layout.protocol ? hangVolume(doc, main) : doc, main.id);
}

function wantedFor(doc: Case, key: Pick<ViewKey, 'seriesId' | 'group'>, current: SeriesInfo): Wanted {
  const info = seriesOf(doc, key.seriesId)!;
  const slice = Math.round(worldToIndex(info.layout.grid, positionOf(doc, info, key.group).crosshair)[2]);
  const { laterality, viewName } = candidatesOf(info).find((some) => (some.slice ?? slice) === slice) ?? {};
  const wanted: Wanted = {
    modalities: [info.modality],
    volume: isVolume(info),
    ...(info.positioned && { acquiredPlane: ownPlane(info) as Wanted['acquiredPlane'] }),
    // A radiograph is known by its side and view, and the CT of a PET by its frame.
    ...(viewName ? { viewNames: [viewName], laterality } : info.description && { description: info.description }),
    ...(info.studyId !== current.studyId && { prior: true }),
    ...(info.modality !== current.modality && shareSpace(info, current) && { sameFrame: true }),
  };
  const alike = Array.from({ length: 9 }, (_, nth) => ({ series: { ...wanted, nth } }));
  const nth = fillProtocol({ name: '', viewports: [{ series: {} }, ...alike], fewest: 1 }, doc.series, current)
    ?.slice(1)
    .findIndex((some) => some?.info === info && (some.slice ?? slice) === slice);
  return nth && nth > 0 ? { ...wanted, nth } : wanted;
}

/** What is on Read's screen, as a protocol for other studies like it. Null where its viewports are empty. */
export function protocolOfScreen(doc: Case, name: string): Protocol | null {
  const screen = screenOf(doc);
  const keys = viewportsOf(screen);
  const shown = keys.flatMap((key) => seriesOf(doc, key?.seriesId) ?? []);
  const current = shown.find((info) => !isPrior(shown, info));
  if (!current) return null;
  const viewports = keys.map((key): Slot | null => {
    const view = key && viewOf(doc, key);
    if (!key || !view) return null;
    const { mapping, projection, fusion } = view;
    const { center, width } = mapping.window;
    const isWindowed = seriesOf(doc, key.seriesId)?.units === 'HU' && operatorOf(mapping).isWindow && width > 0;
    const { spin, edges, against } = key.start ?? {};
    return {
      series: wantedFor(doc, key, current),
      plane: key.plane,
      fused: fusion ? wantedFor(doc, { seriesId: fusion.seriesId, group: 0 }, current) : undefined,
      look: {
        ...{ spin, edges, against, invert: mapping.invert },
        window: isWindowed ? { center, width } : undefined,
        // Cuts lie at places in this patient.
        projection: modeOf(projection).thin ? undefined : { ...projection, crop: null, clip: null },
      },
    };
  });
  const { rows, columns } = screen.layout;
  const oneScale = keys.some((key) => key?.start?.scaleOfId);
  return {
    name,
    bodyPart: current.bodyPart,
    grid: { rows, columns },
    viewports,
    oneScale,
    linkWindow: screen.linkWindow,
  };
}
