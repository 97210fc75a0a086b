import '@kitware/vtk.js/Rendering/Profiles/Volume';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import vtkGenericRenderWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow';
import { viewDirection, type Camera } from '@core/geometry/camera';
import { spacingOf } from '@core/geometry/grid';
import { addScaled, normalize } from '@core/geometry/vector';
import { LIGHT } from '@core/projection/projection';
import { sampleStep } from '@core/projection/sampling';
import type { TransferFunction } from '@core/projection/transfer-function';
import {
  DVR_OVERSAMPLING,
  DVR_TRANSFER,
  medianTime,
  MIP_WINDOW,
  SIZE,
  type PageInput,
  type PageResult,
} from '../support/work';
import { fetchVolume, readBack } from './support';

const greyRamp = ({ center, width }): TransferFunction => [
  { value: center - width / 2, opacity: 1, colour: [0, 0, 0] },
  { value: center + width / 2, opacity: 1, colour: [1, 1, 1] },
];

async function createScene({ key }: PageInput, shaded: boolean) {
  const { grid, voxels, slope, intercept } = await fetchVolume(key);
  const image = vtkImageData.newInstance();
  image.setDimensions(...grid.dimensions);
  image.setSpacing(spacingOf(grid));
  image.setOrigin(grid.origin);
  image.setDirection(grid.axes.flatMap(normalize));
  image.getPointData().setScalars(vtkDataArray.newInstance({ values: voxels }));

  const mapper = vtkVolumeMapper.newInstance();
  mapper.setInputData(image);
  mapper.setSampleDistance(sampleStep(grid, { slab: null, oversampling: shaded ? DVR_OVERSAMPLING : 1 }));
  mapper.setAutoAdjustSampleDistances(false);
  mapper.setMaximumSamplesPerRay(100_000);
  if (!shaded) mapper.setBlendModeToMaximumIntensity();
  const actor = vtkVolume.newInstance();
  actor.setMapper(mapper);
  const [colours, opacities] = [vtkColorTransferFunction.newInstance(), vtkPiecewiseFunction.newInstance()];
  const { ambient, diffuse, specular, shininess } = LIGHT;
  const property = actor.getProperty();
  property.set({ shade: shaded, ambient, diffuse, specular, specularPower: shininess });
  property.setInterpolationTypeToLinear();
  property.setScalarOpacityUnitDistance(0, 1);
  property.setRGBTransferFunction(0, colours);
  property.setScalarOpacity(0, opacities);

  const view = vtkGenericRenderWindow.newInstance({ background: [0, 0, 0], listenWindowResize: false });
  view.setContainer(document.body.appendChild(document.createElement('div')));
  view.getApiSpecificRenderWindow().setSize(SIZE.width, SIZE.height);
  const renderer = view.getRenderer();
  renderer.addVolume(actor);

  const scene = {
    picture: new Uint8Array(),
    setTransfer(points: TransferFunction) {
      colours.removeAllPoints();
      opacities.removeAllPoints();
      for (const { value, opacity, colour } of points) {
        colours.addRGBPoint((value - intercept) / slope, ...colour);
        opacities.addPoint((value - intercept) / slope, opacity);
      }
    },
    draw(camera: Camera) {
      const eye = renderer.getActiveCamera();
      eye.setParallelProjection(true);
      eye.setParallelScale(camera.fov / 2);
      eye.setFocalPoint(...camera.center);
      eye.setPosition(...addScaled(camera.center, viewDirection(camera), -camera.fov));
      eye.setViewUp(...camera.up);
      renderer.resetCameraClippingRange();
      renderer.updateLightsGeometryToFollowCamera();
      view.getRenderWindow().render();
      scene.picture = readBack(view.getApiSpecificRenderWindow().getContext());
    },
  };
  scene.setTransfer(shaded ? DVR_TRANSFER : greyRamp(MIP_WINDOW));
  return scene;
}

async function orbit(input: PageInput, shaded: boolean): Promise<PageResult> {
  const scene = await createScene(input, shaded);
  return { time: await medianTime(input.cameras, scene.draw), picture: scene.picture };
}

export const mip = (input: PageInput) => orbit(input, false);

export const dvr = (input: PageInput) => orbit(input, true);

export async function tone(input: PageInput & { transfers: TransferFunction[] }): Promise<PageResult> {
  const scene = await createScene(input, false);
  const time = await medianTime(input.transfers, (transfer) => {
    scene.setTransfer(transfer);
    scene.draw(input.cameras.at(-1));
  });
  return { time, picture: scene.picture };
}
