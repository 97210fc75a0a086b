import { Box, Button, ButtonBase } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import type { Annotation } from '@core/annotations/annotation';
import { figureLines, SPACING_BASES } from '@core/annotations/figures';
import { SHAPES } from '@core/annotations/shapes';
import { annotationsAsCsv } from '@core/annotations/table';
import { showAnnotation } from '@core/case/annotations';
import { seriesOf, valuesOf, type Case } from '@core/case/case';
import { annotationOwners } from '@core/case/scenes';
import { screenOf, select } from '@core/case/screen';
import { seriesName } from '@core/view/labels';
import type { Fusion } from '@core/view/view';
import { caseOf, editActive, useCase, useScreen } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useReadings } from '@renderer/data/region-statistics';
import { entriesOf } from '@renderer/data/table-entries';
import type { VolumeData } from '@renderer/data/volume-data';
import { useVolume } from '@renderer/data/volumes';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download } from '@renderer/ui/download';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { UptakeControls } from './uptake-controls';

function exportCsv(annotations: Annotation[], data: VolumeData | null, fusion: Fusion | null): void {
  void runJob('Measuring', async (options) => {
    const entries = await entriesOf(annotations, data ? [{ ...data.key, fusion }] : [], options);
    download(annotationsAsCsv(entries), 'Annotations', 'csv');
  });
}

const jumpTo = (annotation: Annotation): void =>
  editActive((doc) =>
    select(showAnnotation(doc, annotation, viewSize(screenOf(doc).workspace)), { annotation: annotation.id }),
  );

interface ListProps {
  /** Whose annotations it lists. */
  ownersIn(doc: Case): string[];
  data: VolumeData | null;
  fusion: Fusion | null;
}

function AnnotationList({ ownersIn, data, fusion }: ListProps) {
  const selected = useScreen((screen) => screen.selected.annotation);
  const annotations = useCase(
    useShallow((doc) => valuesOf(doc, 'annotation').filter(({ seriesId }) => ownersIn(doc).includes(seriesId))),
  );
  const readingOf = useReadings(annotations, data, fusion);
  const region = annotations.find(
    ({ id, kind, seriesId }) => id === selected && SHAPES[kind].region && seriesId === data?.info.id,
  );
  const pet = useCase((doc) => [data?.info, seriesOf(doc, fusion?.seriesId)].find((info) => info?.modality === 'PT'));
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
                  {[...figureLines(annotation, readingOf(annotation)), ...(other ? [seriesName(other)] : [])].join(
                    ' · ',
                  )}
                </Box>
              </ButtonBase>
            </li>
          );
        })}
      </Box>
      {region && pet && <UptakeControls annotation={region} pet={pet} />}
      <Row>
        <CommandButtons place="annotation" />
        <Button sx={{ ml: 'auto' }} onClick={() => exportCsv(annotations, data, fusion)}>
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
  return <AnnotationList ownersIn={ownersIn} data={useVolume(info, view.time)} fusion={view.fusion} />;
}

export const SceneAnnotations = () => <AnnotationList ownersIn={annotationOwners} data={null} fusion={null} />;
