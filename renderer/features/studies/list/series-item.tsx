import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { styled } from '@mui/material';
import { memo, useEffect, useRef } from 'react';
import { getThumbnail } from '@core/api/studies';
import { maskedMessage } from '@core/study/masking';
import type { SeriesInfo } from '@core/study/series';
import { seriesName } from '@core/view/labels';
import { call } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import { isIdentityHidden } from '@renderer/state/identity';
import { SERIES_DRAG_TYPE } from '@renderer/ui/drag';
import { ListButton } from '@renderer/ui/list-button';
import { CAUTION_COLOUR } from '@renderer/ui/prior-badge';
import { Thumbnail } from '@renderer/ui/thumbnail';
import { Detail } from './fold-button';

const Row = styled(ListButton)({
  // Rows out of sight cost no layout. One that is scrolled to clears its patient's heading.
  contentVisibility: 'auto',
  height: 68,
  scrollMarginTop: 48,
  '& > span': { minWidth: 0, lineHeight: '15px' },
  '& > span > :first-of-type': {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    overflowWrap: 'anywhere',
    overflow: 'hidden',
  },
  '& svg': { fontSize: 14, marginLeft: 4, verticalAlign: -3 },
});

interface Props {
  info: SeriesInfo;
  prior: boolean;
  current: boolean;
  onChoose(id: string): void;
}

export const SeriesItem = memo(function SeriesItem({ info, prior, current, onChoose }: Props) {
  const row = useRef<HTMLButtonElement>(null);
  useEffect(() => void (current && row.current?.scrollIntoView({ block: 'nearest' })), [current]);
  const slices = info.stack?.total ?? info.layout.grid.dimensions[2];
  const count = `${slices} ${slices === 1 ? 'image' : 'images'}${info.timepoints > 1 ? ` × ${info.timepoints}` : ''}`;
  const warnings = info.warnings.join('\n');
  return (
    <Row
      ref={row}
      data-series={info.id}
      aria-current={current}
      title={seriesName(info)}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(SERIES_DRAG_TYPE, info.id)}
      onClick={() => onChoose(info.id)}
    >
      <Thumbnail of={info} size={60} fetch={(signal) => call(getThumbnail, { seriesId: info.id }, { signal })} />
      <span>
        <span style={{ WebkitLineClamp: prior ? 2 : 3 }}>{seriesName(info)}</span>
        <Detail>
          {info.localizer ? `Localizer, ${count}` : count}
          {info.stack && `, ${info.stack.groupIds.length} groups`}
          {warnings && (
            <WarningIcon
              color="warning"
              titleAccess={isIdentityHidden() ? maskedMessage(warnings, caseOf(info.id).series) : warnings}
            />
          )}
        </Detail>
        {prior && <Detail style={{ color: CAUTION_COLOUR }}>Prior {info.studyDate}</Detail>}
      </span>
    </Row>
  );
});
