import { ButtonBase, styled } from '@mui/material';

/** An entry of the series list. The one with `aria-current` is marked. */
export const ListButton = styled(ButtonBase)(({ theme }) => ({
  width: '100%',
  gap: 8,
  padding: '4px 8px',
  justifyContent: 'start',
  textAlign: 'left',
  font: 'inherit',
  borderLeft: '2px solid transparent',
  '&[aria-current=true]': { borderColor: theme.palette.primary.main, backgroundColor: '#232b31' },
  '&:hover': { backgroundColor: '#22262a' },
}));
