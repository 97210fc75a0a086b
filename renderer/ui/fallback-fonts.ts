// The page's fallback fonts, in a chunk of their own. A browser fetches a font's file only when some text needs it.
import '@fontsource-variable/noto-sans-arabic';
import '@fontsource-variable/noto-sans-armenian';
import '@fontsource-variable/noto-sans-bengali';
import '@fontsource-variable/noto-sans-devanagari';
import '@fontsource-variable/noto-sans-ethiopic';
import '@fontsource-variable/noto-sans-georgian';
import '@fontsource-variable/noto-sans-gujarati';
import '@fontsource-variable/noto-sans-gurmukhi';
import '@fontsource-variable/noto-sans-hebrew';
import '@fontsource-variable/noto-sans-jp';
import '@fontsource-variable/noto-sans-kannada';
import '@fontsource-variable/noto-sans-khmer';
import '@fontsource-variable/noto-sans-kr';
import '@fontsource-variable/noto-sans-malayalam';
import '@fontsource-variable/noto-sans-lao';
import '@fontsource-variable/noto-sans-myanmar';
import '@fontsource-variable/noto-sans-oriya';
import '@fontsource-variable/noto-sans-sc';
import '@fontsource-variable/noto-sans-sinhala';
import '@fontsource-variable/noto-sans-tamil';
import '@fontsource-variable/noto-sans-tc';
import '@fontsource-variable/noto-sans-telugu';
import '@fontsource-variable/noto-sans-thai';
import unifont from '@fontsource/unifont/files/unifont-latin-400-normal.woff2?url';

document.fonts.add(new FontFace('Unifont', `url(${unifont})`));
