// A picture with a pixel for each voxel of one plane, laid over the views that face it.
import { memo, useCallback } from 'react';
import { worldToScreen, type Camera, type Size } from '@core/geometry/camera';
import { indexToWorld, worldToIndex, type Grid } from '@core/geometry/grid';
import { alignedAxis } from '@core/geometry/planes';
import { vectorOf } from '@core/geometry/vector';
import type { VoxelPlane } from '@core/tone/seen';
import { PLANE_INDEX_AXES } from '@core/volume/plane';
import { OverlayCanvas } from '@renderer/ui/overlay-canvas';

export interface PlanePicture extends VoxelPlane {
  grid: Grid;
  image: ImageData;
}

/** Whether a camera's plane is this one, to half a voxel. */
export const faces = (camera: Camera, { grid, axis, place }: Omit<PlanePicture, 'image'>): boolean =>
  alignedAxis(grid, camera) === axis && Math.abs(worldToIndex(grid, camera.center)[axis] - place) <= 0.5;

/** Over what the canvas holds, which is the camera's whole picture. */
export function drawPlanePicture(
  pen: CanvasRenderingContext2D,
  { grid, axis, place, image }: PlanePicture,
  camera: Camera,
): void {
  const [u] = PLANE_INDEX_AXES[axis];
  const at = (x: number, y: number) =>
    worldToScreen(
      camera,
      pen.canvas,
      indexToWorld(
        grid,
        vectorOf((n) => (n === axis ? place : (n === u ? x : y) - 0.5)),
      ),
    );
  const [corner, across, down] = [at(0, 0), at(1, 0), at(0, 1)];
  const source = new OffscreenCanvas(image.width, image.height);
  source.getContext('2d')!.putImageData(image, 0, 0);
  pen.save();
  pen.setTransform(across[0] - corner[0], across[1] - corner[1], down[0] - corner[0], down[1] - corner[1], ...corner);
  pen.drawImage(source, 0, 0);
  pen.restore();
}

export const PlaneOverlay = memo(function PlaneOverlay(props: {
  name: string;
  picture: PlanePicture;
  camera: Camera;
  size: Size;
}) {
  const { name, picture, camera, size } = props;
  const draw = useCallback(
    (pen: CanvasRenderingContext2D) => {
      const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio));
      Object.assign(pen.canvas, { width, height });
      drawPlanePicture(pen, picture, camera);
    },
    [picture, camera, size],
  );
  return faces(camera, picture) && <OverlayCanvas size={size} name={name} draw={draw} />;
});
