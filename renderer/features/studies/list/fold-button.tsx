import { styled } from '@mui/material';
import type { ReactNode } from 'react';
import { ListButton } from '@renderer/ui/list-button';
import { setUnfolded } from './state';

const Heading = styled(ListButton)({
  display: 'block',
  position: 'relative',
  minWidth: 0,
  minHeight: 24,
  padding: '4px 4px 4px 18px',
  overflowWrap: 'anywhere',
  '&::before': {
    content: '""',
    position: 'absolute',
    left: 5,
    top: 9,
    width: 6,
    height: 6,
    border: 'solid #9ba3ab',
    borderWidth: '0 1.5px 1.5px 0',
    rotate: '-45deg',
  },
  '&[aria-expanded=true]::before': { rotate: '45deg' },
});

interface Props {
  /** Of the case or the study. */
  id: string;
  unfolded: boolean;
  /** It holds the series on the screen. */
  current: boolean;
  children: ReactNode;
}

export function FoldButton({ id, unfolded, current, children }: Props) {
  return (
    <Heading aria-expanded={unfolded} aria-current={current && !unfolded} onClick={() => setUnfolded([id], !unfolded)}>
      {children}
    </Heading>
  );
}

/** A row's lesser line. */
export const Detail = styled('span')({ display: 'block', fontSize: 11, fontWeight: 400, color: '#9ba3ab' });
