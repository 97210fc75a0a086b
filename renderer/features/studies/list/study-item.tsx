import CloseIcon from '@mui/icons-material/Close';
import { Button, styled } from '@mui/material';
import { memo } from 'react';
import type { ListedStudy } from '@core/study/listing';
import { isDocument } from '@core/study/series';
import { close } from '@renderer/case/catalogue';
import { reportError } from '@renderer/state/messages';
import { CAUTION_COLOUR, PriorBadge } from '@renderer/ui/prior-badge';
import { ToolButton } from '@renderer/ui/tool-button';
import { Slot } from '@renderer/views/slots';
import { Detail, FoldButton } from './fold-button';
import { SeriesItem } from './series-item';
import { useUnfolded } from './state';

const Head = styled('div')({ display: 'flex', alignItems: 'start', paddingRight: 2 });

interface Props {
  study: ListedStudy;
  /** As in `6 months earlier`. */
  prior: string | null;
  /** The member that has the focus, if it is of this study. */
  current: string | undefined;
  onChoose(id: string): void;
}

export const StudyItem = memo(function StudyItem({ study, prior, current, onChoose }: Props) {
  const { id, title, series, members } = study;
  const unfolded = useUnfolded(id, true);
  const drawable = members.find((member) => !isDocument(member));
  return (
    <>
      <Head>
        <FoldButton id={id} unfolded={unfolded} current={current !== undefined}>
          <Detail>{unfolded || series.length === 0 ? title : `${title} · ${series.length} series`}</Detail>
          {prior && (
            <Detail style={{ color: CAUTION_COLOUR }}>
              <PriorBadge /> {prior}
            </Detail>
          )}
        </FoldButton>
        <ToolButton label={`Close ${title}`} icon={<CloseIcon />} onClick={() => void close(id).catch(reportError)} />
      </Head>
      {unfolded && (
        <>
          {members.some((member) => 'kind' in member) && <Slot name="StudyItems" props={{ studyId: id }} />}
          {series.map((info) => (
            <SeriesItem
              key={info.id}
              info={info}
              prior={!!prior}
              current={(info.stack?.groupIds ?? [info.id]).includes(current ?? '')}
              onChoose={onChoose}
            />
          ))}
          {series.length === 0 && drawable && (
            <Button aria-current={drawable.id === current} onClick={() => onChoose(drawable.id)} sx={{ ml: 0.5 }}>
              Illustrate it alone
            </Button>
          )}
        </>
      )}
    </>
  );
});
