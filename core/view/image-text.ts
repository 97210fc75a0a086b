import { pixelSize, type Camera, type Size } from '../geometry/camera';
import { spacingOf } from '../geometry/grid';
import { imageFacts, timePointFacts } from '../study/image-facts';
import type { SeriesInfo } from '../study/series';
import { imageShown, type Showing } from './image';

/** What the files state about a picture. Each part is empty where they state nothing that is true of it. */
export interface ImageText {
  /** `Right MLO`. */
  side: string;
  /** `Instance 21`. */
  instance: string;
  /** `2.5 mm thick`. */
  thickness: string;
  /** `120 kV`, or `TR 500`, `TE 12` and `TI 900`, in milliseconds. */
  technique: string[];
}

/** In words, which cannot be taken for an orientation letter. */
const SIDES: Record<string, string> = { R: 'Right', L: 'Left', B: 'Both sides' };

const figure = (value: number): number => (value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

/** A reformat or a projection has no number, thickness or view of the file's, and only what all its slices share. */
export function imageText(info: SeriesInfo, view: Showing): ImageText {
  const image = imageShown(info, view);
  const facts = image === null ? timePointFacts(info, view.time) : imageFacts(info, image);
  const { instance, frame, thickness, viewName }: typeof facts = image === null ? {} : facts;
  const { laterality, kilovolts, repetitionTime, echoTime, inversionTime } = facts;
  const times = Object.entries({ TR: repetitionTime, TE: echoTime, TI: inversionTime });
  // A file of many frames has one number, which tells nothing that the place in the stack does not.
  const numbered = frame === undefined || info.images?.varying.instance;
  return {
    side: [laterality && SIDES[laterality], viewName].filter(Boolean).join(' '),
    instance: instance !== undefined && numbered ? `Instance ${instance}` : '',
    // Radiographs may fill the field too, and are no slices.
    thickness: thickness && info.positioned ? `${figure(thickness)} mm thick` : '',
    technique: [
      ...(kilovolts ? [`${figure(kilovolts)} kV`] : []),
      ...times.flatMap(([name, time]) => (time ? `${name} ${figure(time)}` : [])),
    ],
  };
}

/** At 100% a pixel of the acquired image is one pixel of the screen. A perspective view has no one scale. */
export function zoomText({ layout }: SeriesInfo, camera: Camera, size: Size, screenPixelsPerPixel: number): string {
  if (camera.eyeDistance) return '';
  const [across, down] = spacingOf(layout.grid);
  return `Zoom ${Math.round((100 * screenPixelsPerPixel * Math.min(across, down)) / pixelSize(camera, size))}%`;
}
