import { styled } from '@mui/material';
import type { ComponentProps } from 'react';

/** A plain button, which costs far less than MUI's in a list of hundreds. */
const Row = (props: ComponentProps<'button'>) => <button type="button" data-row {...props} />;

/** An entry of the series list. The one with `aria-current` is marked. */
export const ListButton = styled(Row)(({ theme }) => ({
  display: 'flex',
  alignItems: 'center',
  width: '100%',
  gap: 8,
  padding: '4px 8px',
  textAlign: 'left',
  font: 'inherit',
  color: 'inherit',
  background: 'none',
  cursor: 'pointer',
  border: 0,
  borderLeft: '2px solid transparent',
  '&[aria-current=true]': { borderColor: theme.palette.primary.main, backgroundColor: '#232b31' },
  '&:hover': { backgroundColor: '#22262a' },
  '&:focus-visible': { outline: `2px solid ${theme.palette.primary.main}`, outlineOffset: -2 },
}));
