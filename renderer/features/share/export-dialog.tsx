import { Button, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import { exportSeries, exportStudies, type Deidentification, type ExportReport } from '@core/api/share';
import { memberOf, membersOf, seriesOf } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import { listCase } from '@core/study/listing';
import { isOfPatient, patientText, type Member } from '@core/study/series';
import { call } from '@renderer/api';
import { activeCase } from '@renderer/case/store';
import { FolderField } from '@renderer/panels/folder-field';
import { useMask } from '@renderer/state/identity';
import { runJob } from '@renderer/state/jobs';
import { Choice, Toggle } from '@renderer/ui/choice';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint } from '@renderer/ui/section';
import { Outcome } from './outcome';
import { ProfileOptions, USUAL_PROFILE } from './profile-options';

const DICOM_FORMS = { folder: 'DICOM, in a folder', zip: 'DICOM, in a zip' };
const NIFTI_FORM = { nifti: 'NIfTI, the active series' };
type Form = keyof typeof DICOM_FORMS | keyof typeof NIFTI_FORM;

const isDicom = (member: Member): boolean => isOfPatient(member) && ('kind' in member || member.format === 'dicom');

export function ExportDialog() {
  // What is exported is what was on the screen when the dialog opened.
  const [doc] = useState(activeCase);
  const mask = useMask();
  const { focusId } = screenOf(doc);
  const series = seriesOf(doc, focusId);
  const dicom = membersOf(doc).filter(isDicom);
  const studies = dicom.length > 0 ? listCase(dicom.map(mask)).studies : [];
  const [form, setForm] = useState<Form>(studies.length > 0 ? 'folder' : 'nifti');
  const [chosen, setChosen] = useState(() =>
    studies.flatMap(({ id }) => (id === memberOf(doc, focusId)?.studyId ? id : [])),
  );
  const [profile, setProfile] = useState<Deidentification | undefined>();
  const [suv, setSuv] = useState(false);
  const [folder, setFolder] = useState('');
  const [running, setRunning] = useState(false);
  const [report, setReport] = useState<ExportReport>();
  if (report) return <Outcome report={report} members={membersOf(doc)} />;

  const ready = !running && folder !== '' && (form === 'nifti' ? series !== undefined : chosen.length > 0);
  const start = async (): Promise<void> => {
    if (!ready) return;
    setRunning(true);
    const done = await runJob('Exporting', (options) =>
      form === 'nifti'
        ? call(exportSeries, { seriesId: focusId, folder, suv }, options)
        : call(exportStudies, { studyIds: chosen, folder, zip: form === 'zip', deidentify: profile }, options),
    );
    setRunning(false);
    setReport(done);
  };
  const button = (
    <Button variant="contained" disabled={!ready} onClick={() => void start()}>
      Export into this folder
    </Button>
  );
  return (
    <DialogFrame title="Export" actions={button}>
      <Stack spacing={1} useFlexGap>
        <Choice<Form>
          label="As"
          value={form}
          options={{ ...(studies.length > 0 && DICOM_FORMS), ...(series && NIFTI_FORM) }}
          onChange={setForm}
        />
        {form === 'nifti' && series && (
          <>
            <Typography>{`${series.modality} ${mask(series).description}`}</Typography>
            {series.suv?.available && <Toggle label="As SUV (body weight)" checked={suv} onChange={setSuv} />}
            <Hint>The file holds every voxel, a face too, but no name, ID or date.</Hint>
          </>
        )}
        {form !== 'nifti' && (
          <Stack role="group" aria-label="Studies">
            {studies.map(({ id, title, members }) => (
              <Toggle
                key={id}
                label={`${patientText(members[0])}: ${title}`}
                checked={chosen.includes(id)}
                onChange={(checked) => setChosen(checked ? [...chosen, id] : chosen.filter((other) => other !== id))}
              />
            ))}
            <Toggle
              label="De-identify"
              checked={profile !== undefined}
              onChange={(checked) => setProfile(checked ? USUAL_PROFILE : undefined)}
            />
            {profile ? (
              <ProfileOptions profile={profile} onChange={setProfile} />
            ) : (
              <Hint>The files are passed on as they are, and name the patient. Your own work is not among them.</Hint>
            )}
          </Stack>
        )}
        <FolderField path={folder} onPath={setFolder} onAccept={() => void start()} height={130} />
      </Stack>
    </DialogFrame>
  );
}
