/** All that the rest of Halftone knows of a render mode. Nothing else compares a mode's name. */
export interface RenderMode {
  name: string;
  /** Its name among the modes of a slice view. Null where only a 3D view offers it. */
  sliceViewName: string | null;
  /** Shown under the mode in a 3D view. */
  hint: string | null;

  /** One plane, and no ray. */
  thin: boolean;
  /** Shows a surface that hides what lies behind it, and so can hold embedded solids. */
  opaque: boolean;
  /** Gives lit colour without a transfer function. */
  hasOwnColour: boolean;
  /** Blends samples front to back, so their opacity is corrected for the step. */
  composites: boolean;

  /** With an `optional` transfer function, the maximum is taken over its opacity. */
  transfer: 'none' | 'optional' | 'required';
  takesThreshold: boolean;
  takesDepthWeight: boolean;
  takesLighting: boolean;

  /** Samples per smallest voxel spacing when the mode is chosen. */
  oversampling: number;
  /**
   * For a mode whose values lie far below the volume's maximum: the top of its first window in 3D, as a share of the
   * highest mean along a ray. Null keeps the user's mapping.
   */
  windowShareOfMean: number | null;

  /** Its number in shaders/volume/ray-cast.frag.glsl and in main/kernels/assembly/ray-cast.ts. */
  rayCasterCode: number;
  /** What the CPU ray caster passes over by its maximum: blocks in a ray's order, or cells in any. */
  skipsBy: readonly ('blocks' | 'cells')[];
  /** Whether the shear-warp SIMD kernel can preview it. */
  suitsShearWarp: boolean;
  /** Its defines in shaders/layers/tiles.frag.glsl. Null where image layers cannot draw it. */
  layerDefines: Record<string, boolean> | null;
}

/** A mode states only what sets it apart. */
export const defineMode = (own: Pick<RenderMode, 'name' | 'rayCasterCode'> & Partial<RenderMode>): RenderMode => ({
  sliceViewName: null,
  hint: null,
  thin: false,
  opaque: false,
  hasOwnColour: false,
  composites: false,
  transfer: 'none',
  takesThreshold: false,
  takesDepthWeight: false,
  takesLighting: false,
  oversampling: 1,
  windowShareOfMean: null,
  skipsBy: [],
  suitsShearWarp: false,
  layerDefines: null,
  ...own,
});
