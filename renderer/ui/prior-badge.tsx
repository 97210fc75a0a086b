import { styled } from '@mui/material';

/** Text that says of a picture what a reader must not miss. */
export const CAUTION_COLOUR = '#f0b95c';

const Badge = styled('span')({ display: 'inline-block', padding: '0 3px', color: '#000', background: CAUTION_COLOUR });

/** Dark on amber, unlike any other text on a picture or in the list. */
export const PriorBadge = ({ date }: { date?: string }) => (
  <Badge data-prior>
    <b>PRIOR</b>
    {date && ` ${date}`}
  </Badge>
);
