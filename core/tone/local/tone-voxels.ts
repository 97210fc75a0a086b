// Gives voxels their greys under a local operator. The planes' twin is shaders/volume/local-tone.frag.glsl.
import { giveBack } from '../../float-pool';
import { clamp, mix } from '../../numbers';
import { alignedPlane, PLANE_INDEX_AXES, type PlaneImage, type SliceSource } from '../../volume/plane';
import { placeOfSlice } from '../../volume/sample';
import type { VolumeLayout } from '../../volume/volume';
import type { ToneField } from './field';
import type { LocalTone } from './local-tone';

/** The nodes from one voxel to the next, along each axis. */
const nodeSteps = ({ field }: LocalTone, { grid }: VolumeLayout): number[] =>
  field.nodes.map((nodes, axis) => (nodes - 1) / (grid.dimensions[axis] - 1 || 1));

/** The definition: the grey from 0 to 1 that a value would have at a place on the grid's axes. */
export function pointToner(
  { tone, greys }: ToneField,
  layout: VolumeLayout,
): (i: number, j: number, place: number, value: number) => number {
  const { nodes, bins, low, binWidth } = tone.field;
  const [steps, { threshold }] = [nodeSteps(tone, layout), tone];
  const [row, layer] = [bins * nodes[0], bins * nodes[0] * nodes[1]];
  return (i, j, place, value) => {
    if (value < (threshold ?? -Infinity)) return 0;
    const x = clamp(i * steps[0], 0, nodes[0] - 1);
    const y = clamp(j * steps[1], 0, nodes[1] - 1);
    const z = clamp(place * steps[2], 0, nodes[2] - 1);
    const b = clamp((value - low) / binWidth, 0, bins - 1);
    const bin = Math.min(b | 0, bins - 2);
    let grey = 0;
    for (let corner = 0; corner < 8; corner++) {
      const weight =
        (corner & 1 ? x - (x | 0) : 1 - x + (x | 0)) *
        (corner & 2 ? y - (y | 0) : 1 - y + (y | 0)) *
        (corner & 4 ? z - (z | 0) : 1 - z + (z | 0));
      if (weight === 0) continue;
      const at =
        bins * ((x | 0) + (corner & 1)) + row * ((y | 0) + ((corner >> 1) & 1)) + layer * ((z | 0) + (corner >> 2));
      grey += weight * mix(greys[at + bin], greys[at + bin + 1], b - bin);
    }
    return clamp(grey);
  };
}

/** As `pointToner`, but it gives toned values. */
export function valueToner(field: ToneField, layout: VolumeLayout): ReturnType<typeof pointToner> {
  const [toner, [black, white]] = [pointToner(field, layout), field.tone.range];
  return (i, j, place, value) => mix(black, white, toner(i, j, place, value));
}

/** The field where a plane of voxels cuts it, by bin, column and row. */
export interface FieldPlane {
  greys: Float32Array;
  nodes: [number, number];
  /** From one texel to the next, in nodes. */
  steps: [number, number];
}

export function fieldPlane(
  { tone, greys }: ToneField,
  layout: VolumeLayout,
  axis: 0 | 1 | 2,
  place: number,
): FieldPlane {
  const { nodes, bins } = tone.field;
  const [strides, steps] = [[bins, bins * nodes[0], bins * nodes[0] * nodes[1]], nodeSteps(tone, layout)];
  const [u, v] = PLANE_INDEX_AXES[axis];
  const at = clamp(place * steps[axis], 0, nodes[axis] - 1);
  const [near, far, share] = [Math.floor(at) * strides[axis], Math.ceil(at) * strides[axis], at % 1];
  const plane = new Float32Array(bins * nodes[u] * nodes[v]);
  for (let row = 0, to = 0; row < nodes[v]; row++) {
    for (let column = 0; column < nodes[u]; column++) {
      const cell = row * strides[v] + column * strides[u];
      for (let from = cell; from < cell + bins; from++) plane[to++] = mix(greys[near + from], greys[far + from], share);
    }
  }
  return { greys: plane, nodes: [nodes[u], nodes[v]], steps: [steps[u], steps[v]] };
}

/** Writes each texel's grey, scaled so that it runs from `black` to `white`. `toned` may be the image's own data. */
export function tonePlane(
  { data, width, height }: PlaneImage,
  tone: LocalTone,
  { greys, nodes, steps }: FieldPlane,
  toned: Float32Array | Int16Array,
  [black, white] = tone.range,
): void {
  const { bins, low, binWidth } = tone.field;
  const [threshold, perValue, rise] = [tone.threshold ?? -Infinity, 1 / binWidth, white - black];
  const length = bins * nodes[0];
  // The field along one row of texels, with a spare node that the last texel gives no weight.
  const line = new Float32Array(length + bins + 1);
  const [topBin, step] = [bins - 1, steps[0]];
  for (let y = 0; y < height; y++) {
    const down = Math.min(y * steps[1], nodes[1] - 1);
    const [above, below, share] = [Math.floor(down) * length, Math.ceil(down) * length, down % 1];
    for (let n = 0; n < length; n++) line[n] = greys[above + n] + (greys[below + n] - greys[above + n]) * share;
    for (let x = 0, n = y * width; x < width; x++, n++) {
      const value = data[n];
      const across = x * step;
      const free = (value - low) * perValue;
      const b = free > 0 ? (free < topBin ? free : topBin) : 0;
      const at = bins * (across | 0) + (b | 0);
      const upper = b - (b | 0);
      const left = line[at] + (line[at + 1] - line[at]) * upper;
      const right = line[at + bins] + (line[at + bins + 1] - line[at + bins]) * upper;
      const grey = value < threshold ? 0 : left + (right - left) * (across - (across | 0));
      toned[n] = black + rise * (grey > 0 ? (grey < 1 ? grey : 1) : 0);
    }
  }
}

/** `alignedPlane`, of toned values. */
export function tonedPlane(source: SliceSource, field: ToneField, axis: 0 | 1 | 2, place: number): PlaneImage {
  const plane = alignedPlane(source, axis, place, field.tone.range[0]);
  tonePlane(plane, field.tone, fieldPlane(field, source.layout, axis, place), plane.data);
  return plane;
}

/** Greys are stored in this many steps, which half floats hold exactly. */
const STORED_WHITE = 2047;

export function tonedLayout({ grid, slicePlaces }: VolumeLayout, { range: [black, white] }: LocalTone): VolumeLayout {
  return { grid, slicePlaces, type: 'int16', slope: (white - black) / STORED_WHITE, intercept: black };
}

/** Writes one slice of the volume that `tonedLayout` describes. */
export function toneSlice(source: SliceSource, field: ToneField, slice: number, stored: Int16Array): void {
  const place = placeOfSlice(source.layout, slice);
  const plane = alignedPlane(source, 2, place, field.tone.range[0]);
  // Storing cuts off the fraction, so half a step rounds it.
  tonePlane(plane, field.tone, fieldPlane(field, source.layout, 2, place), stored, [0.5, STORED_WHITE + 0.5]);
  giveBack(plane.data);
}
