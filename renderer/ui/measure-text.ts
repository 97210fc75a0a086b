import { useSyncExternalStore } from 'react';
import { FONT_FAMILIES, weightOf } from '@core/print/fonts';
import type { Measure } from '@core/print/text';

/** Text is measured large, where no hinting rounds its widths. */
const SIZE = 100;

export const cssFont = (size: number, bold: boolean): string => `${weightOf(bold)} ${size}px ${FONT_FAMILIES}`;

const pen = document.createElement('canvas').getContext('2d')!;
let penIsBold: boolean | undefined;

export const measureText: Measure = (text, size, bold) => {
  if (bold !== penIsBold) pen.font = cssFont(SIZE, (penIsBold = bold));
  return (pen.measureText(text).width * size) / SIZE;
};

let loads = 0;
document.fonts.addEventListener('loadingdone', () => loads++);

function onFontLoaded(listener: () => void): () => void {
  document.fonts.addEventListener('loadingdone', listener);
  return () => document.fonts.removeEventListener('loadingdone', listener);
}

/** Renders again when a font arrives, as text that needs it was measured in another. */
export const useLoadedFonts = (): number => useSyncExternalStore(onFontLoaded, () => loads);

/** Text can be measured only once its fonts are there. `texts` is any data that holds it. */
export async function loadFontsFor(texts: unknown): Promise<void> {
  const characters = [...new Set(JSON.stringify(texts))].join('');
  await import('./fallback-fonts');
  await Promise.all([false, true].map((bold) => document.fonts.load(cssFont(16, bold), characters)));
}
