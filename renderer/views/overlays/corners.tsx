import { patientsOf } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import type { Vec3 } from '@core/geometry/vector';
import { displayName, type Member, type SeriesInfo } from '@core/study/series';
import { OPERATOR_NAMES, operatorOf } from '@core/tone/mapping';
import { displayText, fusedName, mappingText, seriesName, viewLines } from '@core/view/labels';
import { unitsOf } from '@core/view/units';
import { useCaseOf, useUnits } from '@renderer/case/store';
import type { ViewHandle } from '../viewport/handle';
import { Corner } from './frame';
import { Readout } from './readout';

const Lines = ({ lines }: { lines: (string | false | null | undefined)[] }) =>
  lines.map((line, n) => line && <div key={n}>{line}</div>);

/** Every patient record of a case by name, that of what is shown first. */
export function PatientLines({ of: shown, brief }: { of: Member; brief?: boolean }) {
  const patients = useCaseOf(shown.id, patientsOf);
  const others = patients.filter(({ patientKey }) => patientKey !== shown.patientKey);
  const own = others.length < patients.length;
  const date = 'studyDate' in shown && shown.studyDate;
  const lineOf = ({ patientName, patientId }: Member): string =>
    [displayName(patientName) || 'No patient name', !brief && patientId].filter(Boolean).join('  ');
  return (
    <>
      <Lines lines={[displayName(shown.patientName), !brief && [shown.patientId, date].filter(Boolean).join('  ')]} />
      {others.map((other) => (
        <div key={other.patientKey} style={{ color: '#f0b95c' }}>
          {`${own ? 'Joined with' : 'Laid over'} ${lineOf(other)}`}
        </div>
      ))}
    </>
  );
}

interface Props {
  handle: ViewHandle;
  fused: SeriesInfo | undefined;
  compact: boolean;
  resting?: Vec3;
}

/** Whose picture it is, of what, where, and through which mapping. A `compact` view keeps to name and mapping. */
export function Corners({ handle, fused, compact, resting }: Props) {
  const { view, info } = handle;
  const preferSuv = useCaseOf(info.id, (doc) => screenOf(doc).preferSuv);
  const { fusion, comparison } = view;
  const units = unitsOf(info, preferSuv);
  const display = displayText(view, units, info);
  const other = comparison && displayText({ ...view, mapping: comparison.mapping }, units, info);
  const fusedText =
    !comparison &&
    fusion &&
    fused &&
    `${['', 'OT'].includes(fused.modality) ? 'Fused' : fused.modality}: ${mappingText(fusion.mapping, unitsOf(fused, preferSuv), fused)}`;
  return (
    <>
      <Corner corner="top left">
        <PatientLines of={info} brief={compact} />
      </Corner>
      <Corner corner="top right">
        <Lines lines={[seriesName(info), !comparison && fused && `+ ${fusedName(fused, info)}`]} />
      </Corner>
      <Corner corner="bottom left">
        <Readout handle={handle} fused={fused} resting={compact ? undefined : resting} />
        <Lines
          lines={[...viewLines(info, view).slice(0, compact ? 1 : undefined), comparison?.kind === 'wipe' && other]}
        />
      </Corner>
      <Corner corner="bottom right" data-mapping>
        <Lines lines={[fusedText, display, comparison?.kind === 'difference' && `minus ${other}`]} />
      </Corner>
    </>
  );
}

/** For a view with room for little: the patient, and one line on the mapping. */
export function Caption({ handle: { view, info } }: { handle: ViewHandle }) {
  const units = useUnits(info);
  const name = OPERATOR_NAMES[view.mapping.operator];
  const plain = operatorOf(view.mapping).isWindow ? displayText(view, units, info) : `${name} curve`;
  return (
    <>
      <Corner corner="top left">
        <PatientLines of={info} brief />
      </Corner>
      <Corner corner="bottom left" data-mapping style={{ bottom: 20, maxWidth: 'calc(100% - 6px)' }}>
        <Lines lines={[view.comparison?.kind === 'difference' ? `${name} − linear` : plain]} />
      </Corner>
    </>
  );
}
