import { useEffect, useRef, useState } from 'react';
import { getBlockRanges } from '@core/api/projection';
import { getLayout } from '@core/api/studies';
import type { Size } from '@core/geometry/camera';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf } from '@core/tone/curve';
import { globalCasting } from '@core/view/casting';
import type { View } from '@core/view/view';
import { reductionFor } from '@core/volume/reduction';
import { slabVoxels } from '@core/volume/volume';
import { call } from '@renderer/api';
import { fetchSlab, type VolumeData } from '@renderer/data/volume-data';
import type { Gpu } from '@renderer/gpu/gpu';
import { scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import { useGpu } from '@renderer/gpu/use-gpu';
import { VolumeTexture } from '@renderer/gpu/volume-texture';
import { DisplayPass, projectedTexels } from '../cast/display-pass';
import { RayPass } from '../cast/ray-pass';
import { RayVolume } from '../cast/ray-volume';

/** Along each axis of the copy, and along the picture's longer side. Both keep it to one short piece of drawing. */
const [MOST_VOXELS, MOST_PIXELS] = [128, 256];

export const SKETCH_NOTICE = 'Rough preview from a few slices';

/** Whether a volume takes so long to read that its views need a stand-in, and can have one. */
export const isSketched = ({ held, database, histogram, layout }: VolumeData): boolean =>
  !held && !database && histogram !== null && layout.type !== 'rgba' && !layout.slicePlaces;

async function upload(gpu: Gpu, data: VolumeData, signal: AbortSignal): Promise<RayVolume> {
  const key = { ...data.key, reduce: reductionFor(data.layout.grid, MOST_VOXELS, Infinity), sparse: true };
  const layout = await call(getLayout, key, { signal });
  const slices = layout.grid.dimensions[2];
  const { slab } = await fetchSlab(key, layout, 0, slices, signal);
  const blocks = await call(getBlockRanges, key, { signal });
  signal.throwIfAborted();
  const texture = new VolumeTexture(gpu, layout, data.histogram?.minimum ?? 0);
  for (let slice = 0; slice < slices; slice++) texture.write([slabVoxels(slab, slice, 1)], slice);
  return new RayVolume(gpu, texture, blocks);
}

/** What a view of a very large volume shows until its first true picture, which takes passes over all the files. */
export function Sketch({ view, data, size }: { view: View; data: VolumeData; size: Size }) {
  const gpu = useGpu();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [uploaded, setUploaded] = useState<{ gpu: Gpu; data: VolumeData; volume: RayVolume } | null>(null);
  const { histogram } = data;

  useEffect(() => {
    if (!gpu) return;
    const abort = new AbortController();
    upload(gpu, data, abort.signal).then(
      (volume) => {
        abort.signal.addEventListener('abort', () => volume.dispose());
        setUploaded({ gpu, data, volume });
      },
      // The view itself reports what is wrong with the volume.
      () => {},
    );
    return () => abort.abort();
  }, [gpu, data]);

  useEffect(() => {
    const context = canvas.current && gpu?.contextOf(canvas.current);
    if (!context || !histogram || uploaded?.gpu !== gpu || uploaded.data !== data) return;
    const { camera, projection, mapping } = view;
    const drawn = scaleSize(size, MOST_PIXELS / Math.max(size.width, size.height));
    const target = gpu.shared(TargetPool).take(drawn);
    const scene = { frame: { camera, size: drawn }, ...globalCasting(view, histogram, data.info) };
    gpu.shared(RayPass).draw(target.item, uploaded.volume, scene);
    const texels = projectedTexels(target.item, projection);
    const { inverted } = data.info;
    const curve = texels.kind === 'hdr' ? colourCurve(mapping, projection) : curveOf(mapping, histogram, data.info);
    gpu.present(context, drawn, () => gpu.shared(DisplayPass).draw({ texels, curve, mapping, inverted }));
    target.release();
  }, [gpu, data, uploaded, view, size, histogram]);

  return <canvas ref={canvas} style={{ position: 'absolute', left: 0, top: 0, ...size }} />;
}
