// The display pass without WebGL, which under a software driver takes several times as long. Its twin is in shaders/display.
import type { Size } from '@core/geometry/camera';
import { colourTable } from '@core/tone/colour-maps';
import { BRIGHTER_COLOUR, DARKER_COLOUR } from '@core/tone/difference';
import { mapToGreys } from '@core/tone/grey-table';
import type { ColourMap } from '@core/tone/mapping';
import type { PlaneImage } from '@core/volume/plane';
import { stretchPlane } from '@core/volume/zoom-plane';
import { pixelCount } from '@renderer/gpu/size';
import type { DisplayLayer, SecondLayer, Texels } from './display-pass';

/** A layer of which the page holds the texels, and which needs no texture. */
type HeldLayer = Omit<DisplayLayer, 'texels'> & { texels: Pick<Texels, 'kind' | 'image'> };

/** Pixels are words with red in the lowest byte, as on every machine that Chromium runs on. */
const BLACK = 0xff000000 | 0;

/** Working space that grows to the largest picture. */
function scratch<List extends Float32Array | Int32Array>(Kind: new (length: number) => List): (length: number) => List {
  let list = new Kind(0);
  return (length) => (list = list.length < length ? new Kind(length) : list).subarray(0, length) as List;
}

const [firstGreys, secondGreys, secondPixels] = [scratch(Float32Array), scratch(Float32Array), scratch(Int32Array)];
const colourMaps = new Map<ColourMap, Int32Array>();

/** Pixels that are not shown get `hidden`. */
function shadeValues(
  values: Float32Array,
  layer: HeldLayer,
  greys: Float32Array,
  pixels: Int32Array,
  hidden: number,
): void {
  const { curve, mapping, inverted, background = -3e38 } = layer;
  mapToGreys(values, curve, greys);
  if (!colourMaps.has(mapping.colourMap))
    colourMaps.set(mapping.colourMap, new Int32Array(colourTable(mapping.colourMap).buffer));
  const usual = colourMaps.get(mapping.colourMap)!;
  const colours = mapping.invert === inverted ? usual : usual.toReversed();
  const threshold = mapping.threshold ?? -3e38;
  if (!curve.signed) {
    for (let n = 0; n < values.length; n++)
      pixels[n] = values[n] > background && values[n] >= threshold ? colours[(255 * greys[n] + 0.5) | 0] : hidden;
    return;
  }
  for (let n = 0; n < values.length; n++) {
    const shown = values[n] > background && Math.abs(values[n]) >= threshold;
    pixels[n] = shown ? colours[(128 + 127.5 * Math.sign(values[n]) * greys[n]) | 0] : hidden;
  }
}

/** The curve maps the brightest channel, and the hue stays. */
function shadeColours(colours: Float32Array, { curve, mapping }: HeldLayer, { data: bytes }: ImageData): void {
  const greys = firstGreys(colours.length / 4);
  const brightest = (at: number): number => Math.max(colours[at], colours[at + 1], colours[at + 2], 1e-9);
  for (let n = 0; n < greys.length; n++) greys[n] = brightest(4 * n);
  mapToGreys(greys, curve, greys);
  for (let at = 0; at < colours.length; at += 4) {
    const factor = (255 * greys[at >> 2]) / brightest(at);
    const ground = mapping.invert ? 255 * (1 - colours[at + 3]) : 0;
    for (let n = at; n < at + 3; n++) bytes[n] = colours[n] * factor + ground;
    bytes[at + 3] = 255;
  }
}

function fuse(pixels: Int32Array, over: Int32Array, opacity: number): void {
  const [share, rest] = [Math.round(256 * opacity), 256 - Math.round(256 * opacity)];
  for (let n = 0; n < pixels.length; n++) {
    if (over[n] === 0) continue;
    const redAndBlue = (((pixels[n] & 0xff00ff) * rest + (over[n] & 0xff00ff) * share + 0x800080) >>> 8) & 0xff00ff;
    const green = (((pixels[n] & 0xff00) * rest + (over[n] & 0xff00) * share + 0x8000) >>> 8) & 0xff00;
    pixels[n] = BLACK | redAndBlue | green;
  }
}

function subtract({ data: bytes }: ImageData, pixels: Int32Array, first: Float32Array, second: Float32Array): void {
  for (let n = 0; n < pixels.length; n++) {
    const difference = pixels[n] === 0 ? 0 : 255 * (first[n] - second[n]);
    const colour = difference > 0 ? BRIGHTER_COLOUR : DARKER_COLOUR;
    for (let channel = 0; channel < 3; channel++) bytes[4 * n + channel] = Math.abs(difference) * colour[channel];
    bytes[4 * n + 3] = 255;
  }
}

/** Shows the second in place of the first left of a wipe, or in every other square. */
function replace(
  pixels: Int32Array,
  over: Int32Array,
  { width, height }: Size,
  { combine, amount, squares }: SecondLayer,
): void {
  for (let y = 0; y < height; y++) {
    const row = Math.floor((1 - (y + 0.5) / height) * squares[1] + squares[3]);
    for (let x = 0; x < width; x++) {
      const across = (x + 0.5) / width;
      if (combine === 'wipe' ? across < amount : (row + Math.floor(across * squares[0] + squares[2])) & 1)
        pixels[y * width + x] = over[y * width + x] | BLACK;
    }
  }
}

let screen: ImageData | null = null;

function screenOf({ width, height }: Size): ImageData {
  if (screen?.width !== width || screen.height !== height) screen = new ImageData(width, height);
  return screen;
}

function shadeBoth(size: Size, values: PlaneImage, first: HeldLayer, second?: SecondLayer): ImageData {
  const [image, count] = [screenOf(size), pixelCount(size)];
  const [pixels, greys] = [new Int32Array(image.data.buffer), firstGreys(count)];
  shadeValues(stretchPlane(values, size).data, first, greys, pixels, second?.combine === 'difference' ? 0 : BLACK);
  if (!second) return image;
  const [over, otherGreys] = [secondPixels(count), secondGreys(count)];
  shadeValues(stretchPlane(second.texels.image!, size).data, second, otherGreys, over, 0);
  if (second.combine === 'fusion') fuse(pixels, over, second.amount);
  else if (second.combine === 'difference') subtract(image, pixels, greys, otherGreys);
  else replace(pixels, over, size, second);
  return image;
}

/** Whether the page holds these layers' texels, and they are of a kind that is drawn here. */
export const suitsCpu = ({ texels }: DisplayLayer, second?: SecondLayer): boolean =>
  texels.image !== undefined &&
  (second
    ? texels.kind === 'values' && second.texels.kind === 'values' && second.texels.image !== undefined
    : texels.kind !== 'image');

/** A coarse picture of one layer keeps its few pixels, which the canvas' style then stretches. */
export function displayOnCpu(
  target: CanvasRenderingContext2D,
  size: Size,
  first: HeldLayer,
  second?: SecondLayer,
): void {
  const values = first.texels.image!;
  const image =
    first.texels.kind === 'hdr' ? screenOf(values) : shadeBoth(second ? size : values, values, first, second);
  if (first.texels.kind === 'hdr') shadeColours(values.data, first, image);
  if (target.canvas.width !== image.width) target.canvas.width = image.width;
  if (target.canvas.height !== image.height) target.canvas.height = image.height;
  target.putImageData(image, 0, 0);
}
