import { annotationSchema } from '@core/annotations/annotation';
import { timestamp, type Case } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import { addCell } from '@core/case/sheets';
import { worldToScreen, type Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import { NO_CONTENTS, type Cell } from '@core/print/sheet';
import { stationIndex } from '@core/vessel/line';
import { findingsOf, outlineOf, placeAt } from '@core/vessel/lumen';
import { lesionName, lumenText, millimetres, stenosisText, vesselCautions } from '@core/vessel/report';
import { unfold } from '@core/vessel/unfold';
import { namedPlaces, PATH_COLOUR, sectionFov, sectionView, segmentsOf } from '@core/vessel/views';
import { edit } from '@renderer/case/store';
import { viewSize } from '@renderer/state/app';
import { report } from '@renderer/state/messages';
import { curvedOf, type Shown } from './shown';

type Picture = Pick<Cell, 'subject' | 'size' | 'outlines'> & Partial<Cell>;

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

function curvedPicture(shown: Shown, preferSuv: boolean): Picture {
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
    annotations: [
      label(flat.toFlat(0), ['Start'], -1),
      ...namedPlaces(path).map(({ at, name, text }) =>
        label(flat.toFlat(at), [name, text], ['From', 'To'].includes(name) ? -1 : 1),
      ),
    ],
    outlines: look.showsLine ? [{ name: path.name, colour: PATH_COLOUR, segments: segmentsOf([course]) }] : [],
  };
}

function sectionPicture({ path, line, mapping }: Shown, name: string, at: number, preferSuv: boolean): Picture {
  const [index, { lumen }] = [stationIndex(line, at), placeAt(path, at)];
  const view = sectionView(path, line.stations[index], sectionFov(path), mapping);
  const outline = outlineOf(line.stations[index], path.sections.at(index)).map((point) =>
    worldToScreen(view.camera, SECTION_SIZE, point),
  );
  return {
    subject: { kind: 'view', view, preferSuv },
    size: SECTION_SIZE,
    caption: `${path.name}, ${name} at ${millimetres(index * line.step)}${lumen ? `: ${lumenText(lumen)}` : ''}`,
    outlines: lumen ? [{ name: 'lumen', colour: PATH_COLOUR, segments: segmentsOf([[...outline, outline[0]]]) }] : [],
  };
}

/** The curved view, with the cross-sections of the lesion and the reference or, without a reference, the current one. */
export function addCurvedToSheet(doc: Case, shown: Shown): void {
  const [{ preferSuv }, { reference, lesion }] = [screenOf(doc), findingsOf(shown.path)];
  const places: [string, number][] =
    reference && lesion
      ? [
          [lesionName(shown.path).toLowerCase(), lesion.at],
          ['reference', reference.at],
        ]
      : [['cross-section', shown.at]];
  const cells = [
    curvedPicture(shown, preferSuv),
    ...places.map(([name, at]) => sectionPicture(shown, name, at, preferSuv)),
  ].map((picture) => ({
    ...{ id: crypto.randomUUID(), place: timestamp(), caption: '', framing: 'view' as const, annotated: true },
    ...{ fusedBar: true, contents: NO_CONTENTS, drawn: null, annotations: [], ...picture },
  }));
  edit(shown.info.id, (now) => cells.reduce(addCell, now), 'adding to the sheet');
  report(`Added to the sheet in Print, as ${cells.length} cells.`, 'success');
}
