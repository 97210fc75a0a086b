import type { ScreenPoint, Size } from '../geometry/camera';
import { clamp, mix } from '../numbers';

export interface Box extends Size {
  x: number;
  y: number;
}

export interface TagRequest extends Size {
  /** The outline that it belongs to. */
  around: ScreenPoint[];
  /** Where its middle is wanted, if the user has said. */
  at: ScreenPoint | null;
  /** Whether it goes to the picture's left or right margin, as in an atlas. */
  inMargin: boolean;
}

interface Room {
  size: Size;
  em: number;
  reserved: Box[];
}

export function boundsOf(points: ScreenPoint[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export const nearestOnBox = ({ x, y, width, height }: Box, point: ScreenPoint): ScreenPoint => [
  clamp(point[0], x, x + width),
  clamp(point[1], y, y + height),
];

/** The area that two boxes share, when one is grown by `gap`. */
export const overlapOf = (a: Box, b: Box, gap = 0): number =>
  Math.max(0, Math.min(a.x + a.width + gap, b.x + b.width) - Math.max(a.x - gap, b.x)) *
  Math.max(0, Math.min(a.y + a.height + gap, b.y + b.height) - Math.max(a.y - gap, b.y));

/** Points along lines, about `step` apart. */
function samplesOf(lines: ScreenPoint[][], step: number): ScreenPoint[] {
  const samples = lines.flatMap((line) =>
    line.slice(1).flatMap(([x, y], n) => {
      const [fromX, fromY] = line[n];
      const count = Math.min(100, Math.ceil(Math.hypot(x - fromX, y - fromY) / step));
      return Array.from({ length: count }, (_, k): ScreenPoint => [mix(fromX, x, k / count), mix(fromY, y, k / count)]);
    }),
  );
  return [...new Map(samples.map((point) => [point.map((part) => Math.round(part / step)).join(), point])).values()];
}

/** Middles for the tags in the margins. In each margin they keep their anchors' order, so that leaders seldom cross. */
function marginPlaces(requests: TagRequest[], { size, em }: Room): Map<TagRequest, ScreenPoint> {
  const places = new Map<TagRequest, ScreenPoint>();
  for (const side of [-1, 1]) {
    const column = requests
      .filter(({ around: [[x]], at, inMargin }) => inMargin && !at && x < size.width / 2 === side < 0)
      .sort((a, b) => a.around[0][1] - b.around[0][1]);
    // A leader that slopes is not taken for a line of the picture.
    const ys = column.map(({ around: [[, y]] }) => y + (y - size.height / 2) * 0.15 - em / 2);
    const step = (n: number): number => (column[n].height + column[n + 1].height) / 2 + em / 2;
    for (let n = 1; n < ys.length; n++) ys[n] = Math.max(ys[n], ys[n - 1] + step(n - 1));
    for (let n = ys.length - 1; n >= 0; n--)
      ys[n] = Math.min(ys[n], n === ys.length - 1 ? size.height - 2 * em : ys[n + 1] - step(n));
    column.forEach((request, n) => {
      const reach = Math.max(0.47 * size.height, Math.abs(request.around[0][0] - size.width / 2) + 2 * em);
      places.set(request, [size.width / 2 + side * (reach + request.width / 2), ys[n]]);
    });
  }
  return places;
}

const DIRECTIONS = Array.from({ length: 16 }, (_, n) => [Math.cos((n * Math.PI) / 8), Math.sin((n * Math.PI) / 8)]);

/** Middles round a shape with what each costs: near is good, and so is away from the picture's middle, where the anatomy is. */
function placesAround(request: TagRequest, { size, em }: Room): { at: ScreenPoint; cost: number }[] {
  const bounds = boundsOf(request.around);
  const outward = [bounds.x + bounds.width / 2 - size.width / 2 + em, bounds.y + bounds.height / 2 - size.height / 2];
  const far = Math.hypot(...outward) || 1;
  return DIRECTIONS.flatMap(([dx, dy]) => {
    const [x, y] = request.around.reduce((a, b) => ((b[0] - a[0]) * dx + (b[1] - a[1]) * dy > 1e-6 ? b : a));
    const toEdge = Math.min(request.width / 2 / Math.abs(dx), request.height / 2 / Math.abs(dy));
    return [0.6, 2, 4].map((gap) => ({
      at: [x + dx * (toEdge + gap * em), y + dy * (toEdge + gap * em)] as const,
      cost: gap - (dx * outward[0] + dy * outward[1]) / far,
    }));
  });
}

/** A box for each tag: inside the picture, clear of each other and of what is reserved, and off the `lines` if it can be. */
export function placeTags(requests: TagRequest[], lines: ScreenPoint[][], room: Room): Box[] {
  const { size, em } = room;
  // A label's anchor counts several times, as text over it would hide what is meant.
  const anchors = requests.flatMap(({ around, inMargin }) => (inMargin ? Array<ScreenPoint>(6).fill(around[0]) : []));
  const samples = [...samplesOf(lines, em / 2), ...anchors];
  const margins = marginPlaces(requests, room);
  const placed = new Map<TagRequest, Box>();
  const rank = ({ at, inMargin }: TagRequest): number => (at ? 0 : inMargin ? 1 : 2);
  for (const request of [...requests].sort((a, b) => rank(a) - rank(b))) {
    const { width, height } = request;
    const boxAt = ([x, y]: ScreenPoint): Box => ({
      x: clamp(x - width / 2, em / 4, size.width - width - em / 4),
      y: clamp(y - height / 2, em / 4, size.height - height - em / 4),
      width,
      height,
    });
    const taken = [...room.reserved, ...placed.values()];
    const crowding = (box: Box): number => taken.reduce((sum, other) => sum + overlapOf(box, other, em / 8), 0);
    const covered = (box: Box): number =>
      samples.reduce(
        (sum, [x, y]) => sum + Number(x > box.x && x < box.x + width && y > box.y && y < box.y + height),
        0,
      );
    const cheapest = (places: { at: ScreenPoint; cost: number }[], lineCost: number): Box | undefined =>
      places
        .map(({ at, cost }) => ({ box: boxAt(at), cost }))
        .filter(({ box }) => crowding(box) === 0)
        .map(({ box, cost }) => ({ box, cost: cost + (lineCost && lineCost * covered(box)) }))
        .sort((a, b) => a.cost - b.cost)[0]?.box;

    const wanted = request.at ?? margins.get(request);
    const [x, y] = wanted ?? request.around[0];
    // A step inward gets a tag past the scale bar without leaving its place in the column.
    const middle = boxAt([x, y]).x + width / 2;
    const shifted = [0, 2.5, 5].flatMap((inward) =>
      [0, -1, 1, -2, 2, -3, 3, -4, 4, -6, 6].map((n) => ({
        at: [middle + Math.sign(size.width / 2 - x) * inward * em, y + (n * em) / 2] as const,
        cost: Math.abs(n) / 2 + 0.7 * inward,
      })),
    );
    const anywhere = (): { at: ScreenPoint; cost: number }[] => {
      const [columns, rows] = [size.width, size.height].map((side) => Math.min(60, Math.ceil(side / em)));
      return Array.from({ length: (columns + 1) * (rows + 1) }, (_, n) => {
        const at = [
          ((n % (columns + 1)) * size.width) / columns,
          (Math.floor(n / (columns + 1)) * size.height) / rows,
        ] as const;
        return { at, cost: Math.hypot(at[0] - x, at[1] - y) };
      });
    };
    const near = wanted ? cheapest(shifted, request.at ? 0 : 2) : cheapest(placesAround(request, room), 1.5);
    placed.set(request, near ?? cheapest(anywhere(), 0) ?? boxAt([x, y]));
  }
  return requests.map((request) => placed.get(request)!);
}
