import { fitText } from '@core/api/register';
import { registrationBetween, registrationOf, type Registration } from '@core/case/registrations';
import type { SeriesInfo } from '@core/study/series';
import { seriesName } from '@core/view/labels';
import { shareSpace } from '@core/view/warnings';
import { useCase } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { Hint, Row } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { applyFit, partnerOf } from './commands';
import { RegistrationDialog } from './registration-dialog';
import { WhenShown } from '@renderer/ui/named-dialog';

function describe({ automatic, pairs, residual }: Registration): string {
  if (!automatic)
    return `Registered from ${pairs.length} landmark pairs, with a residual of ${residual.toFixed(2)} mm.`;
  return `Registered automatically. ${fitText({ ...automatic, misfit: residual })}`;
}

const titleOf = (info: SeriesInfo): string => [seriesName(info), info.studyDate].filter(Boolean).join(', ');

/** How a view's series lies against the fused one, or against another on the screen, and the ways to change that. */
export function RegistrationControls({ handle }: { handle: ViewHandle }) {
  const { info, view } = handle;
  const other = useCase((doc) => partnerOf(doc, handle));
  const own = useCase((doc) => other && registrationOf(doc, info.id, other.id));
  const registration = useCase((doc) => other && registrationBetween(doc, info.id, other.id)?.registration);
  if (!other) return null;
  const aligned = shareSpace(info, other);
  return (
    <>
      {!view.fusion && <Hint>Beside it: {titleOf(other)}</Hint>}
      <Hint warning={registration ? registration.automatic?.poor : !aligned}>
        {registration
          ? describe(registration) +
            (own ? '' : ' That was found for other series of the same two frames of reference.')
          : aligned
            ? 'The two series share a frame of reference.'
            : 'The files do not say that these series share their coordinates.'}
      </Hint>
      <Row wrap>
        <CommandButtons place="registration" />
      </Row>
      <WhenShown name="registration">
        <RegistrationDialog
          fixed={info}
          moving={other}
          earlier={own}
          onRegister={(fit) => applyFit(handle.info, other, handle.key!.group, fit)}
        />
      </WhenShown>
    </>
  );
}
