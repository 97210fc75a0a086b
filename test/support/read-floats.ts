/** A float target's four channels, top row first. It blocks until the GPU has drawn them. */
export function readFloats(gpu, target) {
  const { width, height } = target;
  const upsideDown = new Float32Array(4 * width * height);
  gpu.three.readRenderTargetPixels(target, 0, 0, width, height, upsideDown);
  const pixels = new Float32Array(upsideDown.length);
  for (let row = 0; row < height; row++) {
    pixels.set(upsideDown.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
  }
  return pixels;
}
