// Reads a greyscale presentation state (PS3.3 A.33.1), and applies it to the open series.
import { screenAxes, type Pixel, type Presentation, type Presented, type Turning } from '@core/documents/presentation';
import { spacingOf } from '@core/geometry/grid';
import type { CoverKind } from '@core/study/cover';
import { imageNumber, type SeriesInfo } from '@core/study/series';
import type { Dataset } from '@main/study/dicom/dataset';
import { OVERLAY_GROUPS, overlayTag } from '@main/study/dicom/overlay-planes';
import type { ImageSource, StoredImage } from '@main/study/stored-image';
import { placeGraphics, readGraphics, type Graphics } from './graphics';
import { imagesOf, readReferences, refersTo, type Reference } from './references';
import { mappingOfState, readGreyscale, type Greyscale } from './state-greys';

/** As its file has it. */
export interface PresentationState extends Turning {
  references: Reference[];
  greyscale: Greyscale;
  /** Two opposite corners, each a column and a row from 1. */
  areas: { references: Reference[]; corners: number[] }[];
  graphics: Graphics[];
  covers: CoverKind[];
  subtracts: boolean;
}

export function readPresentationState(state: Dataset): PresentationState {
  const series = state.allItems('ReferencedSeriesSequence');
  const isActive = (group: number): boolean => state.bytes(overlayTag(group, 0x1001)).some((byte) => byte > 32);
  return {
    references: readReferences(series.flatMap((item) => item.allItems('ReferencedImageSequence'))),
    quarterTurns: Math.round((state.number('ImageRotation') ?? 0) / 90) & 3,
    flipped: state.text('ImageHorizontalFlip') === 'Y',
    greyscale: readGreyscale(state),
    areas: state.items('DisplayedAreaSelectionSequence').map((item) => ({
      references: readReferences(item.items('ReferencedImageSequence')),
      corners: ['TopLeft', 'BottomRight'].flatMap((corner) => item.numbers(`DisplayedArea${corner}HandCorner`)),
    })),
    graphics: readGraphics(state),
    covers: [
      ...(state.values('ShutterShape').length > 0 ? (['shutter'] as const) : []),
      ...(OVERLAY_GROUPS.some(isActive) ? (['overlay'] as const) : []),
    ],
    subtracts: state.items('MaskSubtractionSequence').length > 0,
  };
}

/** An item that names no images is for all of the state's. */
const itemsFor = <Item extends { references: Reference[] }>(items: Item[], image: StoredImage): Item[] =>
  items.filter(({ references }) => references.length === 0 || references.some((one) => refersTo(one, image)));

function areaOf(corners: number[] | undefined, { layout }: SeriesInfo): Presented['area'] {
  const [a, b, c, d] = corners?.length === 4 ? corners : [1, 1, ...layout.grid.dimensions];
  return [
    [Math.min(a, c) - 1, Math.min(b, d) - 1],
    [Math.max(a, c) - 1, Math.max(b, d) - 1],
  ];
}

function presented(state: PresentationState, info: SeriesInfo, image: StoredImage): Presented {
  const { quarterTurns, flipped, greyscale, covers } = state;
  const area = areaOf(itemsFor(state.areas, image).at(0)?.corners, info);
  const { right, down } = screenAxes(state);
  const fromDisplay = ([x, y]: Pixel): Pixel => {
    const [column, row] = [0, 1].map((axis) => {
      const share = (x - 0.5) * right[axis] + (y - 0.5) * down[axis];
      return (area[0][axis] + area[1][axis]) / 2 + share * (area[1][axis] - area[0][axis] + 1);
    });
    return [column, row];
  };
  const [width, height] = spacingOf(info.layout.grid);
  const drawn = placeGraphics(itemsFor(state.graphics, image), fromDisplay, height / width);
  const { mapping, warning } = mappingOfState(greyscale, itemsFor(greyscale.windows, image).at(0), info, image);
  const warnings = [
    ...drawn.warnings,
    warning,
    state.subtracts && 'The presentation state’s subtraction is not applied',
    info.covers?.kinds.includes('overlay') && !covers.includes('overlay') && 'The presentation state hides overlays',
  ].filter((text) => typeof text === 'string');
  return { quarterTurns, flipped, area, mapping, look: { ...drawn, covers, warnings } };
}

/** `series` are those of the state's own patient. */
export function placeState(state: PresentationState, series: ImageSource[]): Presentation {
  const { ways, images }: Presentation = { ways: [], images: {} };
  const known = new Map<string, number>();
  const lists: { references: Reference[] }[][] = [state.areas, state.graphics, state.greyscale.windows];
  for (const found of state.references.flatMap((reference) => imagesOf(reference, series))) {
    const { image } = found;
    const { info } = found.series;
    if (image.inMosaic) continue;
    const items = lists.map((list) => itemsFor(list, image).map((item) => list.indexOf(item)));
    const key = JSON.stringify([info.id, items, image.table, image.toValue, image.storedRange]);
    if (!known.has(key)) known.set(key, ways.push(presented(state, info, image)) - 1);
    (images[info.id] ??= {})[imageNumber(info, image.slice, image.time)] = known.get(key);
  }
  return { ways, images };
}
