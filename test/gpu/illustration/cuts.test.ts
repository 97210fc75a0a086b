import { expect, test } from 'vitest';
import { depthOf, orbitAxes } from '@core/geometry/camera';
import { normalize } from '@core/geometry/vector';
import { MARKS } from '@core/illustration/marks';
import { pickSurface } from '@core/illustration/pick';
import { mix, radians } from '@core/numbers';
import { depthRange, keptDepthRange } from '@renderer/views/surface/uniforms';
import { cameraAt, draw, flat, hollow, mean, object, sphere } from './shapes';

const plane = (point, normal, spared = []) => ({ point, normal: normalize(normal), active: true, spared });
const halved = { planes: [plane([0, 0, 0], [0, -1, 0])], cutaway: null };
const painted = (id, surface, colour, rest) => object(surface, { id, colour, style: 'colour', ...rest });

/** A hollow shell, a ball inside its wall, and one that overlaps both its wall and its cavity. Each has one primary colour. */
const SCENE = [
  painted('shell', hollow([0, 0, 0], 44, 14), '#ff0000'),
  painted('inner', sphere([-28, 2, 0], 9), '#00ff00'),
  painted('across', sphere([17, 1, 4], 13), '#0000ff'),
];

test.each([
  ['one plane', 0, halved],
  [
    'three planes, of which one spares a ball',
    25,
    {
      planes: [
        plane([0, -2, 0], [0.2, -1, 0], ['across']),
        plane([0, 0, 6], [0.3, -0.4, 1]),
        plane([-30, 0, 0], [-1, 0.2, 0]),
      ],
      cutaway: null,
    },
  ],
  ['a plane seen edge on', 90, halved],
  ['a window', -60, { planes: [], cutaway: { focusId: 'across', margin: 3, spared: [] } }],
  [
    'a window onto an object that is cut',
    20,
    {
      planes: [plane([0, 0, 5], [0, -0.5, 1])],
      cutaway: { focusId: 'across', margin: 3, spared: ['inner'] },
    },
  ],
])('with %s, picking finds the object and the depth that are drawn', (_, azimuth, cuts) => {
  const camera = { ...cameraAt(), ...orbitAxes(azimuth, azimuth === 90 ? 0 : 15) };
  const size = { width: 200, height: 200 };
  const shading = { atmosphere: 0, near: -0.5, far: 1.5, silhouettes: 0, featureLines: 0, interiorLines: 0 };
  const [colours, depths] = [null, 'atmosphere'].map((map) => draw(SCENE, { camera, cuts, shading, map }));
  const drawing = { objects: SCENE, camera, cuts };
  const range = keptDepthRange(drawing) ?? depthRange(drawing);
  const agreed = [];
  for (let row = 2; row < 200; row += 5) {
    for (let column = 2; column < 200; column += 5) {
      const hit = pickSurface(SCENE, camera, size, [column + 0.5, row + 0.5], cuts);
      const place = [(column + 0.5) / 2 - 50, 50 - (row + 0.5) / 2];
      const rgb = colours.rgbAt(...place);
      const drawn = Math.min(...rgb) === 1 ? undefined : SCENE[rgb.indexOf(Math.max(...rgb))];
      const depth = mix(...range, 2 * depths.at(...place) - 0.5);
      // At a grazing rim, the rasteriser’s snapping of corners moves the depth by some tenths of a millimetre.
      if (hit || drawn) agreed.push(hit?.object === drawn && Math.abs(depth - depthOf(camera, hit.point)) < 0.4);
    }
  }
  expect(agreed.length).toBeGreaterThan(300);
  expect(agreed.filter((same) => !same).length).toBeLessThanOrEqual(2);
});

test('a transparent object’s cut face veils what lies behind it, but not the face of an object inside it', () => {
  const [veil, inner] = [painted('veil', sphere([0, 0, 0], 40), '#0000ff', { opacity: 0.4 }), SCENE[1]];
  const deep = painted('deep', sphere([15, 20, 0], 9), '#00ff00');
  const blueAt = (objects, x) => draw(objects, { cuts: halved, shading: flat(0.5) }).rgbAt(x, 0)[2];
  expect(blueAt([veil, inner, deep], -28)).toBeCloseTo(blueAt([inner, deep], -28), 2);
  expect(blueAt([veil, inner, deep], 15)).toBeGreaterThan(blueAt([inner, deep], 15) + 0.02);
  // And the other way round, the transparent one inside is seen on the opaque one's face.
  const host = painted('host', sphere([0, 0, 0], 45), '#ff0000');
  expect(blueAt([host, veil], 0)).toBeGreaterThan(blueAt([host], 0) + 0.05);
});

test.each(['grey', 'stipple', 'hatching', 'colour'])('in %s a cut face is ruled, inside a heavy border', (style) => {
  const ball = [object(sphere([0, 0, 0], 40), { style, mark: 'rings' })];
  const { at } = draw(ball, { cuts: halved, side: 400, pixelsPerMillimetre: 16 });
  const steps = Array.from({ length: 160 }, (_, n) => n / 4 - 20);
  const changeAlong = (degrees) => {
    const greys = steps.map((step) => at(step * Math.cos(radians(degrees)), step * Math.sin(radians(degrees))));
    return Math.max(...greys) - Math.min(...greys);
  };
  expect(changeAlong(MARKS.rings.ruling + 90)).toBeGreaterThan(0.15);
  expect(changeAlong(MARKS.rings.ruling)).toBeLessThan(0.03);
  expect(mean([at(39, 0), at(-39, 0), at(0, 39)])).toBeLessThan(0.2);
});
