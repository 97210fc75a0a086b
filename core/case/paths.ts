import type { Vec3 } from '../geometry/vector';
import { memoize } from '../memo';
import { ownPlane } from '../view/defaults';
import { nearestOn, stationAt, type Line } from '../vessel/line';
import { curvedLookSchema, type CurvedLook, type Path } from '../vessel/path';
import { sectionFov } from '../vessel/views';
import { get, put, seriesOf, valuesOf, type Case } from './case';
import { placeCursor } from './layout';
import { positionOf } from './position';
import { screenOf, viewportsOf } from './screen';
import type { ViewKey } from './screen-schema';

export const putPath = (doc: Case, path: Path): Case => put(doc, 'path', path.id, [path.seriesId], path);

const ofSeries = memoize(
  (paths: Path[]) =>
    new Map(paths.map(({ seriesId }) => [seriesId, paths.filter((path) => path.seriesId === seriesId)])),
);
const NONE: Path[] = [];

export const pathsOf = (doc: Case, seriesId: string): Path[] => ofSeries(valuesOf(doc, 'path')).get(seriesId) ?? NONE;

/** The one that the curved view shows. It is put away while its series is in none of Read's viewports. */
export function shownPath(doc: Case): Path | undefined {
  const screen = screenOf(doc);
  const path = get(doc, 'path', screen.selected.path);
  return viewportsOf(screen).some((key) => key?.seriesId === path?.seriesId) ? path : undefined;
}

export function newPathName(doc: Case, kind: Path['kind']): string {
  const [word, names] = [kind === 'vessel' ? 'Vessel' : 'Path', valuesOf(doc, 'path').map(({ name }) => name)];
  let number = 1;
  while (names.includes(`${word} ${number}`)) number++;
  return `${word} ${number}`;
}

const usualLook = memoize((path: Path) =>
  curvedLookSchema.parse({ width: path.kind === 'free' ? 100 : sectionFov(path) + 10 }),
);

export const lookOf = (doc: Case, path: Path): CurvedLook => get(doc, 'path-look', path.id) ?? usualLook(path);

export const changeLook = (doc: Case, path: Path, change: Partial<CurvedLook>): Case =>
  put(doc, 'path-look', path.id, [path.seriesId], { ...lookOf(doc, path), ...change });

/** A curved view has the window and the crosshair of its series' slices. */
export function sliceKeyOf(doc: Case, { seriesId }: Path): ViewKey {
  const keys = viewportsOf(screenOf(doc)).filter((key) => key?.seriesId === seriesId);
  return keys.find((key) => key?.plane !== '3d') ?? { seriesId, plane: ownPlane(seriesOf(doc, seriesId)!), group: 0 };
}

export const crosshairOf = (doc: Case, path: Path): Vec3 =>
  positionOf(doc, seriesOf(doc, path.seriesId)!, sliceKeyOf(doc, path).group).crosshair;

/** The current cross-section is the one nearest to the crosshair, so that it follows the other views as they follow it. */
export const currentPlace = (doc: Case, path: Path, line: Line): number => nearestOn(line, crosshairOf(doc, path));

export const goToPlace = (doc: Case, path: Path, line: Line, at: number): Case =>
  placeCursor(doc, seriesOf(doc, path.seriesId)!, sliceKeyOf(doc, path).group, stationAt(line, at).point);
