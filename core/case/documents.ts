// Documents on a case's screen.
import { presentedImage } from '../documents/presentation';
import type { ImagePlace } from '../documents/report';
import { indexToWorld, worldToIndex } from '../geometry/grid';
import { imageNumber, isDocument, type AttachmentInfo, type DocumentInfo, type SeriesInfo } from '../study/series';
import { ownPlane } from '../view/defaults';
import { imageShown } from '../view/image';
import { sliceStack } from '../view/slices';
import { placeOfSlice } from '../volume/sample';
import { memberOf, seriesOf, type Case } from './case';
import { activeKey, showInRead, showInViewport } from './layout';
import { changePosition, moveCrosshair, positionOf } from './position';
import { changeScreen, screenOf, select, viewportsOf } from './screen';
import { setCamera, setPresentation, viewOf } from './views';

/** The report, PDF or key object selection that stands beside the images. */
export function shownDocument(doc: Case): DocumentInfo | undefined {
  const { selected, focusId } = screenOf(doc);
  const member = memberOf(doc, selected.document ?? (doc.series.length === 0 ? focusId : undefined));
  return member && isDocument(member) && member.kind !== 'presentation' ? member : undefined;
}

/** Makes the active viewport of Read show an image as it was acquired. */
export function showImage(before: Case, { seriesId, slice, time, pixel }: ImagePlace): Case {
  const info = seriesOf(before, seriesId);
  if (!info) return before;
  const [inRead, plane] = [showInRead(before, seriesId), ownPlane(info)];
  const shownIn = viewportsOf(screenOf(inRead)).findIndex((key) => key?.seriesId === seriesId && key.plane === plane);
  let doc = showInViewport(inRead, shownIn < 0 ? screenOf(inRead).active : shownIn, seriesId, plane);
  const key = activeKey(doc)!;
  const { grid } = info.layout;
  const [i, j] = pixel ?? worldToIndex(grid, positionOf(doc, info, key.group).crosshair);
  const crosshair = indexToWorld(grid, [i, j, placeOfSlice(info.layout, slice)]);
  doc = changePosition(moveCrosshair(doc, info, key.group, crosshair), info, key.group, { time });
  // A plane that was turned shows no acquired image. A slab holds it, and stays.
  const { camera } = viewOf(doc, key)!;
  return sliceStack(info.layout, camera).acquired ? doc : setCamera(doc, key, undefined);
}

/** The states that apply to any of a series' images. */
export const presentationsOf = ({ attachments }: Pick<Case, 'attachments'>, info: SeriesInfo): AttachmentInfo[] =>
  attachments.filter(({ presentation }) => presentation?.images[info.id]);

/** The images that a state applies to, among those that are open. */
export function presentedPlaces(doc: Case, { presentation }: AttachmentInfo): ImagePlace[] {
  return doc.series.flatMap(({ id: seriesId, timepoints }) =>
    Object.keys(presentation?.images[seriesId] ?? {})
      .map(Number)
      .map((image) => ({ seriesId, slice: Math.floor(image / timepoints), time: image % timepoints })),
  );
}

/** Applies a state to the image on the screen if it marks that one, or else to the first that it marks or names. */
export function showPresentation(before: Case, state: AttachmentInfo, seriesId?: string): Case {
  const numberOf = (place: ImagePlace): number =>
    imageNumber(seriesOf(before, place.seriesId)!, place.slice, place.time);
  const places = presentedPlaces(before, state).filter((place) => place.seriesId === (seriesId ?? place.seriesId));
  const marked = places.filter((place) => {
    const { lines, texts } = presentedImage(state.presentation, place.seriesId, numberOf(place))!.look;
    return lines.length + texts.length > 0;
  });
  const active = activeKey(before);
  const view = active && viewOf(before, active);
  const now = view && imageShown(seriesOf(before, view.seriesId)!, view);
  const choice = marked.length > 0 ? marked : places;
  const place = choice.find((some) => some.seriesId === view?.seriesId && numberOf(some) === now) ?? choice.at(0);
  if (!place) return before;
  const doc = showImage(before, place);
  return setPresentation(doc, activeKey(doc)!, state.id);
}

export function showDocument(doc: Case, id: string): Case {
  const alone = doc.series.length === 0;
  return select(changeScreen(doc, { workspace: 'read', ...(alone && { focusId: id }) }), { document: id });
}
