import { seriesOf, type Case } from '@core/case/case';
import type { Size } from '@core/geometry/camera';
import { isSeen } from '@core/illustration/scene';
import type { Trial } from '@core/print/describe';
import type { Subject } from '@core/print/sheet';
import { treatedColour, type Treatment } from '@core/print/toner';
import type { Contents } from '@core/view/contents';
import { fusedLegendOf, legendOf } from '@core/view/legend';
import { unitsOf } from '@core/view/units';
import { withMeshes } from '@renderer/data/meshes';
import { withVolume } from '@renderer/data/volumes';
import { renderCurved } from './render-curved';
import { renderIllustration } from './render-illustration';
import type { Rendered, ViewRenderer } from './render-view';

/** A view, a curved view or an illustration, exactly. `dpi` sizes an illustration's marks and lines. */
export async function renderSubject(
  renderer: ViewRenderer,
  doc: Case,
  subject: Subject,
  contents: Contents,
  { size, dpi }: { size: Size; dpi: number },
  signal: AbortSignal,
): Promise<Rendered> {
  if (subject.kind === 'view') return renderer.render(doc, subject.view, contents, size, signal);
  if (subject.kind === 'curved') return renderCurved(subject, seriesOf(doc, subject.view.seriesId)!, size, signal);
  return { canvas: await renderIllustration(renderer.gpu, subject.scene, size, dpi / 25.4, signal), notices: [] };
}

/** What a caption needs to know of a subject's voxels or meshes. `fusedBar` is as in a cell. */
export async function factsOf(
  doc: Case,
  subject: Subject,
  { treatment, fusedBar }: { treatment: Treatment; fusedBar: boolean },
  signal: AbortSignal,
): Promise<Omit<Trial, 'contents' | 'notices'>> {
  if (subject.kind === 'scene') {
    const seen = subject.scene.objects.filter(isSeen);
    const volumes = await withMeshes(
      seen,
      (built) => Object.fromEntries(seen.map(({ id }, n) => [id, built[n].millilitres])),
      signal,
    );
    return { subject, treatment, legend: null, readWarnings: [], volumes };
  }
  const { view, preferSuv } = subject;
  const info = seriesOf(doc, view.seriesId)!;
  const [{ fusion }, fused] = [view, fusedBar ? seriesOf(doc, view.fusion?.seriesId) : undefined];
  // There is room for one bar, and the caption gives the first series' window.
  const over =
    fusion &&
    fused &&
    (await withVolume(fused, fusion.time, ({ histogram }) =>
      fusedLegendOf(fusion, fused, histogram!, unitsOf(fused, preferSuv)),
    ));
  return withVolume(info, view.time, ({ histogram, warnings }) => {
    const found = over ?? (histogram && legendOf(view, info, histogram, unitsOf(info, preferSuv)));
    const legend = found && { ...found, colours: found.colours.map((colour) => treatedColour(colour, treatment)) };
    return { subject, treatment, legend, readWarnings: warnings };
  });
}
