import { Button } from '@mui/material';
import { EIGENVALUES } from '@core/api/diffusion';
import { tensorFitOf } from '@core/case/contents';
import { changeScreen } from '@core/case/screen';
import { editActive, useCase, useScreen } from '@renderer/case/store';
import { ExportDerived } from '@renderer/panels/export-derived';
import { Choice, Toggle } from '@renderer/ui/choice';
import { chooseFiles } from '@renderer/ui/download';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { fit, showMap } from './fit';

/** Six directions and one unweighted volume. */
const FEWEST_VOLUMES = 7;

export function DiffusionSection({ handle }: { handle: ViewHandle }) {
  const { info } = handle;
  const maps = useCase((doc) => tensorFitOf(doc, info)?.maps);
  const glyphs = useScreen((screen) => screen.showGlyphs);
  const canFit = (info.format === 'nifti' || info.hasGradients) && info.timepoints >= FEWEST_VOLUMES;
  if (!maps && !canFit) return null;
  return (
    <Section title="Diffusion" folded={!maps}>
      {canFit && (
        <Row wrap>
          <Button onClick={() => void fit(info.id)}>Fit tensors</Button>
          {info.format === 'nifti' && (
            <Button
              onClick={() =>
                void chooseFiles({ multiple: true }).then((files) =>
                  files.length > 0 ? fit(info.id, files) : undefined,
                )
              }
            >
              Choose bval and bvec…
            </Button>
          )}
        </Row>
      )}
      {maps && (
        <>
          <Choice
            label="Map"
            value={info.id}
            options={[
              [info.derivedFrom ?? info.id, 'Signal'],
              [maps.anisotropy, 'Fractional anisotropy'],
              [maps.diffusivity, 'Mean diffusivity'],
              [maps.direction, 'Direction colours'],
              [maps.confidence, 'Confidence'],
              ...EIGENVALUES.map((name, n) => [maps[name], `Eigenvalue ${n + 1}`] as const),
            ]}
            onChange={showMap}
          />
          <Toggle
            label="Ellipsoid glyphs on slices"
            checked={glyphs}
            onChange={(on) => editActive((doc) => changeScreen(doc, { showGlyphs: on }))}
          />
          <Hint>Red: left–right. Green: front–back. Blue: head–feet.</Hint>
          <Row>
            <ExportDerived handle={handle} />
          </Row>
        </>
      )}
    </Section>
  );
}
