import { Box, Button, ButtonBase } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import type { Annotation } from '@core/annotations/annotation';
import { figureLines, SPACING_BASES } from '@core/annotations/figures';
import { annotationsAsCsv, type TableEntry } from '@core/annotations/table';
import { showAnnotation } from '@core/case/annotations';
import { seriesOf, valuesOf, type Case } from '@core/case/case';
import { annotationOwners } from '@core/case/scenes';
import { screenOf, select } from '@core/case/screen';
import { seriesName } from '@core/view/labels';
import { caseOf, editActive, useCase, useScreen } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { fullReadingOf, readingOf, useReadings } from '@renderer/data/region-statistics';
import type { VolumeData } from '@renderer/data/volume-data';
import { useVolume } from '@renderer/data/volumes';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download } from '@renderer/ui/download';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** The shown series is measured at the shown time point, as the list has it; others where they were drawn. */
function exportCsv(annotations: Annotation[], data: VolumeData | null): void {
  void runJob('Measuring', async ({ signal, onProgress }) => {
    const entries: TableEntry[] = [];
    for (const annotation of annotations) {
      const info = seriesOf(caseOf(annotation.seriesId), annotation.seriesId);
      const time = data?.key.seriesId === annotation.seriesId ? data.key.time : annotation.time;
      const reading = await fullReadingOf(annotation, time, signal);
      onProgress(
        entries.push({ annotation, reading, time, series: info ? seriesName(info) : 'Mesh' }) / annotations.length,
      );
    }
    download(annotationsAsCsv(entries), 'Annotations', 'csv');
  });
}

const jumpTo = (annotation: Annotation): void =>
  editActive((doc) =>
    select(showAnnotation(doc, annotation, viewSize(screenOf(doc).workspace)), { annotation: annotation.id }),
  );

/** `ownersIn` says whose annotations it lists. */
function AnnotationList({ ownersIn, data }: { ownersIn(doc: Case): string[]; data: VolumeData | null }) {
  const selected = useScreen((screen) => screen.selected.annotation);
  const annotations = useCase(
    useShallow((doc) => valuesOf(doc, 'annotation').filter(({ seriesId }) => ownersIn(doc).includes(seriesId))),
  );
  useReadings(annotations, data);
  if (annotations.length === 0) return null;
  const calibration = data?.info.calibration ?? 'patient';
  return (
    <Section title="Annotations">
      <Box component="ul" sx={{ m: 0, mx: -0.75, p: 0, listStyle: 'none', maxHeight: 230, overflowY: 'auto' }}>
        {annotations.map((annotation) => {
          const { id, label, seriesId } = annotation;
          const other = data && seriesId !== data.info.id && seriesOf(caseOf(seriesId), seriesId);
          return (
            <li key={id}>
              <ButtonBase
                aria-current={id === selected}
                onClick={() => jumpTo(annotation)}
                sx={{
                  display: 'block',
                  width: '100%',
                  px: 0.75,
                  py: 0.4,
                  font: 'inherit',
                  textAlign: 'left',
                  overflowWrap: 'anywhere',
                  borderRadius: 1,
                  bgcolor: id === selected ? 'action.selected' : undefined,
                  '&:focus-visible': { outlineOffset: -2 },
                }}
              >
                <bdi>{label}</bdi>{' '}
                <Box
                  component="span"
                  sx={{ color: id === selected ? 'text.primary' : 'text.secondary', fontSize: 11, ml: 0.5 }}
                >
                  {[
                    ...figureLines(annotation, readingOf(annotation, data)),
                    ...(other ? [seriesName(other)] : []),
                  ].join(' · ')}
                </Box>
              </ButtonBase>
            </li>
          );
        })}
      </Box>
      <Row>
        <CommandButtons place="annotation" />
        <Button sx={{ ml: 'auto' }} onClick={() => exportCsv(annotations, data)}>
          Export CSV
        </Button>
      </Row>
      {calibration !== 'patient' && !data?.info.regions && (
        <Hint warning>Lengths rest on: {SPACING_BASES[calibration].full}.</Hint>
      )}
    </Section>
  );
}

/** Lists the whole study's annotations. */
export function StudyAnnotations({ handle: { info, view } }: { handle: ViewHandle }) {
  const ownersIn = ({ series }: Case) => series.filter(({ studyId }) => studyId === info.studyId).map(({ id }) => id);
  return <AnnotationList ownersIn={ownersIn} data={useVolume(info, view.time)} />;
}

export const SceneAnnotations = () => <AnnotationList ownersIn={annotationOwners} data={null} />;
