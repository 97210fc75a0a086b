import { createTheme } from '@mui/material';
import { FONT_FAMILIES } from '@core/print/fonts';

/** A dialog hides its siblings from screen readers. Inside this element, it leaves the notifications outside audible. */
const container = (): HTMLElement | null => document.getElementById('root');

/** Dark, dense and calm: the images are the brightest thing on the screen. */
export const theme = createTheme({
  palette: {
    mode: 'dark',
    primary: { main: '#8fc7e8' },
    warning: { main: '#f0b95c' },
    background: { default: '#101214', paper: '#181b1e' },
    text: { primary: '#d7dbdf', secondary: '#9ba3ab' },
    divider: '#2b3035',
  },
  shape: { borderRadius: 4 },
  typography: { fontFamily: FONT_FAMILIES, fontSize: 12, button: { textTransform: 'none', fontWeight: 500 } },
  components: {
    MuiCssBaseline: {
      styleOverrides: {
        'html, body, #root': { height: '100%', overflow: 'hidden' },
        body: { fontSize: 12, fontVariantNumeric: 'tabular-nums' },
        '*': { scrollbarWidth: 'thin', scrollbarColor: '#3a4148 transparent' },
        '.Mui-focusVisible': { outline: '2px solid #8fc7e8 !important', outlineOffset: -2 },
      },
    },
    MuiButtonBase: { defaultProps: { disableRipple: true } },
    MuiButton: {
      defaultProps: { size: 'small', disableElevation: true },
      styleOverrides: { root: { fontSize: 12, minWidth: 0 } },
    },
    MuiIconButton: { defaultProps: { size: 'small' }, styleOverrides: { root: { borderRadius: 4 } } },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiSlider: { defaultProps: { size: 'small' } },
    MuiTextField: { defaultProps: { size: 'small' } },
    MuiTable: { defaultProps: { size: 'small' } },
    MuiTableCell: { styleOverrides: { root: { padding: '3px 8px', borderColor: '#2b3035' } } },
    MuiTooltip: {
      defaultProps: {
        disableInteractive: true,
        enterDelay: 400,
        slotProps: { popper: { container: () => document.querySelector('main') } },
      },
      styleOverrides: { tooltip: { fontSize: 11 } },
    },
    MuiDialog: { defaultProps: { fullWidth: true, transitionDuration: 80, container } },
    MuiDialogTitle: { styleOverrides: { root: { fontSize: 15 } } },
    MuiMenu: { defaultProps: { transitionDuration: 60 } },
  },
});
