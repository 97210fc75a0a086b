import { patientsOf } from '@core/case/case';
import { isPrior, priorText } from '@core/case/priors';
import { screenOf } from '@core/case/screen';
import type { Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { ageText, studyMoment } from '@core/study/dates';
import { displayName, type Member, type SeriesInfo } from '@core/study/series';
import { localPartOf, OPERATOR_NAMES, operatorOf } from '@core/tone/mapping';
import { imageText, zoomText } from '@core/view/image-text';
import { displayText, fusedName, mappingText, seriesName, viewLines } from '@core/view/labels';
import { unitsOf } from '@core/view/units';
import { useCaseOf, useUnits } from '@renderer/case/store';
import { useApp } from '@renderer/state/app';
import { useMask } from '@renderer/state/identity';
import { CAUTION_COLOUR, PriorBadge } from '@renderer/ui/prior-badge';
import type { ViewHandle } from '../viewport/handle';
import { Corner } from './frame';
import { Readout } from './readout';

type Text = string | false | null | undefined;

const Lines = ({ lines }: { lines: Text[] }) => lines.map((line, n) => line && <div key={n}>{line}</div>);

const together = (...parts: Text[]): string => parts.filter(Boolean).join('  ');

const useTextShown = (): boolean => useApp(({ hideText }) => !hideText);

/** How much a view has room for. */
type Room = 'full' | 'compact' | 'narrow' | 'tiny';

/** In a narrower view, the age and the sex would push the date out of its corner. */
const NARROW_PIXELS = 290;

export const compactRoom = (size: Size | undefined): Room =>
  size && size.width < NARROW_PIXELS ? 'narrow' : 'compact';

/** Where a corner is narrower than most names, the name takes a second line. */
const TWO_LINES = {
  whiteSpace: 'normal',
  overflowWrap: 'anywhere',
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
} as const;

/**
 * Every patient record of a case by name, that of what is shown first, and when its study was made. A prior's mark and
 * a joined record stay when the text is hidden.
 */
export function PatientLines({ of: member, room = 'full' }: { of: Member; room?: Room }) {
  const [mask, textShown] = [useMask(), useTextShown()];
  const patients = useCaseOf(member.id, patientsOf);
  const series = useCaseOf(member.id, (doc) => doc.series);
  const others = patients.filter(({ patientKey }) => patientKey !== member.patientKey).map(mask);
  const own = others.length < patients.length;
  const info = 'layout' in member ? member : undefined;
  const prior = info && priorText(series, info);
  const moment = info && (room === 'full' ? studyMoment(info) : info.studyDate);
  const shown = mask(member);
  const name = displayName(shown.patientName);
  const person = info && together(ageText(info), info.sex);
  const facts = {
    full: [together(person, shown.patientId), !prior && moment],
    compact: [!prior && together(person, moment)],
    narrow: [!prior && moment],
    tiny: [],
  }[room];
  return (
    <>
      {textShown && name && <div style={room === 'narrow' || room === 'tiny' ? TWO_LINES : undefined}>{name}</div>}
      {textShown && <Lines lines={facts} />}
      {prior && (
        <div style={{ padding: 0, whiteSpace: 'normal' }}>
          <PriorBadge date={textShown ? moment : info.studyDate} />
        </div>
      )}
      {prior && textShown && room !== 'tiny' && <div style={{ color: CAUTION_COLOUR, maxWidth: 'none' }}>{prior}</div>}
      {others.map(({ patientKey, patientName, patientId }) => (
        <div key={patientKey} style={{ color: CAUTION_COLOUR }}>
          {`${own ? 'Joined with' : 'Laid over'} ${together(displayName(patientName) || 'No patient name', room === 'full' && patientId)}`}
        </div>
      ))}
    </>
  );
}

/** The series' name, and the one that is fused with it. */
function SeriesLines({ info, fused }: { info: SeriesInfo; fused: SeriesInfo | undefined }) {
  const [mask, textShown] = [useMask(), useTextShown()];
  const series = useCaseOf(info.id, (doc) => doc.series);
  const name = fused && fusedName(mask(fused), info);
  return (
    <>
      <Lines lines={[textShown && seriesName(mask(info))]} />
      {name && isPrior(series, fused) ? (
        <div style={{ color: CAUTION_COLOUR }}>{`+ PRIOR ${name}`}</div>
      ) : (
        <Lines lines={[textShown && name && `+ ${name}`]} />
      )}
    </>
  );
}

/** With the text hidden, a picture still says that it is more than a window onto the values. */
const isPlainWindow = ({ mapping, fusion, comparison }: ViewHandle['view']): boolean =>
  !comparison && [mapping, fusion?.mapping ?? mapping].every((some) => operatorOf(some).isWindow);

interface Props {
  handle: ViewHandle;
  fused: SeriesInfo | undefined;
  /** In CSS pixels. */
  size: Size | undefined;
  compact: boolean;
  resting?: Vec3;
}

/** Whose picture it is, of what, where, and through which mapping. A `compact` view leaves out what is needed least. */
export function Corners({ handle, fused, size, compact, resting }: Props) {
  const { view, info } = handle;
  const textShown = useTextShown();
  const preferSuv = useCaseOf(info.id, (doc) => screenOf(doc).preferSuv);
  const prior = useCaseOf(info.id, (doc) => isPrior(doc.series, info));
  const joined = useCaseOf(info.id, (doc) => patientsOf(doc).some(({ patientKey }) => patientKey !== info.patientKey));
  const room = compact ? compactRoom(size) : 'full';
  const topLines = (textShown ? (room === 'compact' ? 2 : 3) + Number(prior) : 1) + Number(joined);
  const { fusion, comparison } = view;
  const units = unitsOf(info, preferSuv);
  const display = displayText(view, units, info);
  const other = comparison && displayText({ ...view, mapping: comparison.mapping }, units, info);
  const fusedText =
    !comparison &&
    fusion &&
    fused &&
    `${['', 'OT'].includes(fused.modality) ? 'Fused' : fused.modality}: ${mappingText(fusion.mapping, unitsOf(fused, preferSuv), fused)}`;
  const { side, instance, thickness, technique } = imageText(info, view);
  const [place, ...rest] = handle.lines ?? viewLines(info, view);
  const zoom = size && zoomText(info, view.camera, size, devicePixelRatio);
  const where = compact ? [place, thickness] : [together(place, instance), ...rest, together(thickness, zoom)];
  return (
    <>
      <Corner corner="top left" data-lines={topLines}>
        <PatientLines of={info} room={room} />
      </Corner>
      <Corner corner="top right">
        <SeriesLines info={info} fused={comparison ? undefined : fused} />
        {side && (
          <div data-side style={{ fontSize: 13, fontWeight: 700 }}>
            {side}
          </div>
        )}
      </Corner>
      <Corner corner="bottom left">
        {textShown && <Readout handle={handle} fused={fused} resting={compact ? undefined : resting} />}
        <Lines lines={[...(textShown ? where : []), comparison?.kind === 'wipe' && other]} />
      </Corner>
      <Corner corner="bottom right" data-mapping>
        <Lines lines={[textShown && together(...technique.slice(0, compact ? 2 : undefined))]} />
        {(textShown || !isPlainWindow(view)) && (
          <Lines lines={[fusedText, display, comparison?.kind === 'difference' && `minus ${other}`]} />
        )}
      </Corner>
    </>
  );
}

/** For a view with room for little: the patient, the side, and one line on the mapping. */
export function Caption({ handle: { view, info } }: { handle: ViewHandle }) {
  const [units, textShown] = [useUnits(info), useTextShown()];
  const name = OPERATOR_NAMES[view.mapping.operator];
  const plain = operatorOf(view.mapping).isWindow
    ? displayText(view, units, info)
    : `${name} ${localPartOf(view.mapping) ? 'mapping' : 'curve'}`;
  return (
    <>
      <Corner corner="top left">
        <PatientLines of={info} room="tiny" />
      </Corner>
      <Corner corner="top right">
        <Lines lines={[imageText(info, view).side]} />
      </Corner>
      <Corner corner="bottom left" data-mapping style={{ bottom: 20, maxWidth: 'calc(100% - 6px)' }}>
        {(textShown || !isPlainWindow(view)) && (
          <Lines lines={[view.comparison?.kind === 'difference' ? `${name} − linear` : plain]} />
        )}
      </Corner>
    </>
  );
}
