import { annotationSchema } from '@core/annotations/annotation';
import { worldToScreen, type Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import { NO_CONTENTS, type Snapshot } from '@core/print/sheet';
import { stationIndex } from '@core/vessel/line';
import { outlineOf, placeAt } from '@core/vessel/lumen';
import { lumenText, millimetres, stenosisText, vesselCautions } from '@core/vessel/report';
import { unfold } from '@core/vessel/unfold';
import { namedPlaces, PATH_COLOUR, sectionFov, sectionView, segmentsOf } from '@core/vessel/views';
import { viewSize } from '@renderer/state/app';
import { curvedOf, type Shown } from './shown';

const SECTION_SIZE = { width: 400, height: 400 };

/** A view that has been zoomed keeps its frame. Else the picture is the band, with room for the labels beside it. */
function pictureSize({ line, look }: Shown): Size {
  const { size: band, upright } = unfold(line, look);
  const shorter = Math.round(
    800 * clamp(upright ? band.width / band.height + 0.3 : band.height / band.width + 0.2, 0.4, 1.5),
  );
  const whole = upright ? { width: shorter, height: 800 } : { width: 800, height: shorter };
  return (look.camera && viewSize('curved')) ?? whole;
}

export function curvedSnapshot(shown: Shown, preferSuv: boolean): Snapshot {
  const size = pictureSize(shown);
  const { path, line, look, info } = shown;
  const curved = curvedOf(shown, size);
  const [flat, { camera }] = [unfold(line, curved.unfolding), curved.view];
  const aside = 0.45 * Math.min(look.width, camera.fov);
  const label = (point: Vec3, text: string[], side: number) => ({
    annotation: annotationSchema.parse({
      ...camera,
      id: text[0],
      kind: 'label',
      seriesId: info.id,
      time: path.time,
      points: [point],
      label: text[0],
      textOffset: flat.upright ? [side * aside, 0] : [0, side * aside],
    }),
    text: text.filter(Boolean),
    hidden: [false],
  });
  const course = line.stations.map((_, n) => worldToScreen(camera, size, flat.toFlat(n * line.step)));
  return {
    subject: {
      kind: 'curved',
      ...curved,
      preferSuv,
      name: path.name,
      findings: [`Length ${millimetres(line.length)}`, stenosisText(path) ?? []].flat(),
      cautions: vesselCautions(path, info.layout.grid),
    },
    size,
    contents: NO_CONTENTS,
    caption: '',
    annotations: [
      label(flat.toFlat(0), ['Start'], -1),
      ...namedPlaces(path).map(({ at, name, text }) =>
        label(flat.toFlat(at), [name, text], ['From', 'To'].includes(name) ? -1 : 1),
      ),
    ],
    outlines: look.showsLine ? [{ name: path.name, colour: PATH_COLOUR, segments: segmentsOf([course]) }] : [],
  };
}

export function sectionSnapshot(
  { path, line, mapping }: Shown,
  name: string,
  at: number,
  preferSuv: boolean,
): Snapshot {
  const [index, { lumen }] = [stationIndex(line, at), placeAt(path, at)];
  const view = sectionView(path, line.stations[index], sectionFov(path), mapping);
  const outline = outlineOf(line.stations[index], path.sections.at(index)).map((point) =>
    worldToScreen(view.camera, SECTION_SIZE, point),
  );
  return {
    subject: { kind: 'view', view, preferSuv },
    size: SECTION_SIZE,
    contents: NO_CONTENTS,
    annotations: [],
    caption: `${path.name}, ${name} at ${millimetres(index * line.step)}${lumen ? `: ${lumenText(lumen)}` : ''}`,
    outlines: lumen ? [{ name: 'lumen', colour: PATH_COLOUR, segments: segmentsOf([[...outline, outline[0]]]) }] : [],
  };
}
