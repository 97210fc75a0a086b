import type { Size } from '@core/geometry/camera';

export const pixelCount = ({ width, height }: Size): number => width * height;

/** Rounds up, so that no side becomes zero. */
export const scaleSize = ({ width, height }: Size, scale: number): Size => ({
  width: Math.ceil(width * scale),
  height: Math.ceil(height * scale),
});

/** The scale at which a size has about this many pixels. */
export const scaleForPixels = (size: Size, pixels: number): number => Math.sqrt(pixels / pixelCount(size));
