import { expect, test } from 'vitest';
import { orbitAxes, worldToScreen } from '@core/geometry/camera';
import { cutNotice, NO_CUTS } from '@core/illustration/cuts';
import { drawnBox } from '@core/illustration/drawn-box';
import { anglesOf, normalAt, planeAlong } from '@core/illustration/move-plane';
import { isHidden, pickSurface } from '@core/illustration/pick';
import { clusterBoxes, signedVolume } from '@core/surface/mesh';
import { ballMesh } from '../../support/analytic-shapes';

const [camera, size] = [
  { center: [0, 0, 0], fov: 100, ...orbitAxes(0, 0) },
  { width: 200, height: 200 },
];

function solid(id, mesh, rest) {
  const surface = { ...mesh, clusters: clusterBoxes(mesh), volume: signedVolume(mesh), closed: true, ...rest };
  return { id, visible: true, opacity: 1, surface };
}
const body = solid('body', ballMesh([0, 0, 0], 40));
const tumour = solid('tumour', ballMesh([10, 0, 0], 10));
const plane = (point, normal, rest) => ({ point, normal, active: true, spared: [], ...rest });
const byPlanes = (...planes) => ({ planes, cutaway: null });
const halved = byPlanes(plane([0, -4, 0], [0, -1, 0]));

/** The object and the y that a click at this x and z finds. */
function hit(objects, cuts, x, z = 0) {
  const found = pickSurface(objects, camera, size, worldToScreen(camera, size, [x, 0, z]), cuts);
  return found && [found.object.id, Math.round(found.point[1]) + 0];
}

test('a cut face is hit, that of the inner object first, and nothing that is cut away', () => {
  expect([-20, 10, 45].map((x) => hit([body, tumour], halved, x))).toEqual([['body', -4], ['tumour', -4], null]);
  expect(hit([body], byPlanes(plane([0, 30, 0], [0, -1, 0])), 35)).toBeNull();
  // From the side that is kept, and edge on.
  expect(hit([body], byPlanes(plane([0, 0, 0], [0, 1, 0])), 0)).toEqual(['body', -40]);
  expect([-24, 24].map((x) => hit([body], byPlanes(plane([0, 0, 0], [1, 0, 0])), x))).toEqual([['body', -32], null]);
  expect(hit([body], byPlanes(...halved.planes, plane([0, -9, 0], [0, 1, 0])), 0)).toBeNull();
});

test('a plane leaves alone what it spares, and everything while it is off', () => {
  const [first] = halved.planes;
  expect(hit([body, tumour], byPlanes({ ...first, spared: ['tumour'] }), 10)).toEqual(['tumour', -10]);
  expect(hit([body, tumour], byPlanes({ ...first, active: false }), 0)).toEqual(['body', -40]);
});

test('a cavity is open at a cut, and so is a mesh that is not closed', () => {
  const [outer, inner] = [body.surface, ballMesh([0, 0, 0], 20)];
  const shell = solid('shell', {
    positions: Float32Array.from([...outer.positions, ...inner.positions]),
    indices: Uint32Array.from([
      ...outer.indices,
      ...inner.indices.toReversed().map((n) => n + outer.positions.length / 3),
    ]),
  });
  expect([0, 30].map((x) => hit([shell], halved, x))).toEqual([
    ['shell', 20],
    ['shell', -4],
  ]);
  expect(hit([solid('open', outer, { closed: false })], halved, 0)).toEqual(['open', 40]);
});

test('the window shows all of its focus from any side, on a floor and inside a wall', () => {
  const cuts = { planes: [], cutaway: { focusId: 'tumour', margin: 4, spared: [] } };
  expect([10, -2, -9, -30].map((x) => hit([body, tumour], cuts, x))).toEqual([
    ['tumour', -10],
    ['body', 0],
    ['body', -15],
    ['body', -26],
  ]);
  for (const azimuth of [50, 180, 260]) {
    const turned = { ...camera, ...orbitAxes(azimuth, 25) };
    const [x, y] = worldToScreen(turned, size, [10, 0, 0]);
    for (const at of [
      [x, y],
      [x + 19, y],
      [x, y - 19],
    ])
      expect(pickSurface([body, tumour], turned, size, at, cuts).object.id).toBe('tumour');
  }
  expect(hit([body, { ...tumour, visible: false }], cuts, 0)).toEqual(['body', -40]);
});

test('a point is hidden behind a cut face and on a part that is cut away, but not where a cut lays it bare', () => {
  const hidden = (point, cuts) => isHidden([body], camera, point, 0.5, cuts);
  const points = [
    [0, -4, 0],
    [0, 5, 0],
    [0, -40, 0],
    [0, -20, 0],
    [0, -45, 0],
  ];
  expect(points.map((point) => hidden(point, halved))).toEqual([false, true, true, true, false]);
  expect(points.map((point) => hidden(point, NO_CUTS))).toEqual([true, true, false, true, false]);
});

test('the notice counts only the cuts that cut something', () => {
  const notice = (cuts, seen = [body, tumour]) => cutNotice(cuts, seen, ({ id }) => id);
  const cutaway = { focusId: 'tumour', margin: 4, spared: [] };
  const idle = [plane([0, 0, 0], [1, 0, 0], { active: false }), plane([0, 0, 0], [1, 0, 0], { spared: ['body'] })];
  expect(notice({ planes: idle, cutaway }, [body])).toBeNull();
  expect(notice({ planes: [...idle, ...halved.planes], cutaway })).toMatch(/^Cut by 2 planes and a window onto tumour/);
});

test('a drawn line removes the side away from the middle, and a sheet fits what is left', () => {
  for (const ends of [
    [
      [120, 10],
      [120, 150],
    ],
    [
      [120, 150],
      [120, 10],
    ],
  ]) {
    const sawn = planeAlong(camera, size, ...ends, [0, 0, 0]);
    expect([sawn.point[0], sawn.normal[0]]).toEqual([10, 1]);
    const { x, width } = drawnBox([body], byPlanes(sawn), camera, size, []);
    expect([x, x + width]).toEqual([expect.closeTo(20, 0), expect.closeTo(123, -1)]);
  }
  expect(anglesOf({ normal: normalAt(-130, 35) })).toEqual([expect.closeTo(-130, 9), expect.closeTo(35, 9)]);
});
