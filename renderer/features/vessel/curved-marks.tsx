import { pixelSize, worldToScreen, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import { pathData } from '@core/print/page';
import type { Line } from '@core/vessel/line';
import { findingsOf } from '@core/vessel/lumen';
import type { Path } from '@core/vessel/path';
import type { Unfolded } from '@core/vessel/unfold';
import { namedPlaces, PATH_COLOUR } from '@core/vessel/views';
import { roundLength } from '@core/view/labels';
import { useHovered } from './store';

interface Props {
  path: Path;
  line: Line;
  flat: Unfolded;
  camera: Camera;
  size: Size;
  /** The current cross-section. */
  at: number;
  showsLine: boolean;
}

export const MARK_COLOUR = '#ffe45c';
const [TICK_PIXELS, LABEL_PIXELS] = [70, 26];

/** The line, a ruler along it, its marks, and the cross-sections that are current and under the pointer. */
export function CurvedMarks({ path, line, flat, camera, size, at, showsLine }: Props) {
  const hovered = useHovered(path);
  const pixel = pixelSize(camera, size);
  const [along, aside] = flat.upright ? [1, 0] : [0, 1];
  const screen = (place: number): ScreenPoint => worldToScreen(camera, size, flat.toFlat(place));
  const beside = (place: number, offset: number): ScreenPoint => {
    const [x, y] = screen(place);
    return flat.upright ? [x + offset, y] : [x, y + offset];
  };
  /** Two strokes that leave the lumen free. */
  const strokes = (place: number): ScreenPoint[][] => {
    const section = path.sections.at(Math.round(place / line.step));
    const gap = 4 + (Array.isArray(section) ? Math.max(...section) / pixel : 0);
    return [-1, 1].map((side) => [beside(place, side * gap), beside(place, side * (gap + 16))]);
  };
  const stride = roundLength(TICK_PIXELS * pixel * 1.5);
  const ticks = [0];
  // Where a stretched line runs across the picture, its ticks crowd.
  for (let tick = stride; tick <= line.length; tick += stride)
    if (Math.abs(screen(tick)[along] - screen(ticks.at(-1)!)[along]) > LABEL_PIXELS) ticks.push(tick);
  // The ruler runs along the band's edge, or the picture's where that is nearer.
  const edge = worldToScreen(camera, size, [-flat.size.width / 2, -flat.size.height / 2, 0])[aside];
  const ruler = flat.upright ? Math.max(22, edge) : Math.min(size.height - 40, edge);
  const { span } = findingsOf(path);
  const course = (from: number, to: number): ScreenPoint[] =>
    Array.from({ length: 201 }, (_, n) => screen(from + ((to - from) * n) / 200));
  const named = namedPlaces(path).sort((a, b) => screen(a.at)[along] - screen(b.at)[along]);
  const tops = named.reduce<number[]>(
    (list, place) => [...list, Math.max(screen(place.at)[1] - 2, (list.at(-1) ?? -Infinity) + LABEL_PIXELS)],
    [],
  );
  return (
    <g fill="none">
      {showsLine && (
        <path data-line d={pathData({ lines: [course(0, line.length)] })} stroke={PATH_COLOUR} opacity={0.7} />
      )}
      {span && <path d={pathData({ lines: [course(span.from, span.to)] })} stroke={MARK_COLOUR} strokeWidth={1.5} />}
      {ticks.map((tick) => {
        const place = screen(tick)[along];
        const [x, y] = flat.upright ? [ruler, place] : [place, ruler];
        return (
          <g key={tick} data-tick={tick} transform={`translate(${x} ${y})`} fontSize={10}>
            <path d={flat.upright ? 'M0 0h6' : 'M0 0v-6'} stroke="#d7dbdf" />
            <text {...(flat.upright ? { x: 8, y: 3 } : { y: -9, textAnchor: 'middle' })}>{tick || '0 mm'}</text>
          </g>
        );
      })}
      {named.map(({ at: place, name, text }, n) => {
        const [before, after] = strokes(place);
        const [x, y] = flat.upright ? [Math.min(after[1][0] + 3, size.width - 80), tops[n]] : before[1];
        const top = flat.upright ? y : y - 16 - (n % 2) * LABEL_PIXELS;
        return (
          <g key={name} data-mark={name} textAnchor={flat.upright ? 'start' : 'middle'}>
            <path d={pathData({ lines: [before, after] })} stroke={MARK_COLOUR} strokeWidth={1.5} />
            {[name, text].map((words, row) => (
              <text key={row} x={x} y={top + 12 * row} fill={MARK_COLOUR}>
                {words}
              </text>
            ))}
          </g>
        );
      })}
      <path data-current d={pathData({ lines: strokes(at) })} stroke="#8fc7e8" strokeWidth={2} />
      {hovered !== null && <path d={pathData({ lines: strokes(hovered) })} stroke="#fff" />}
    </g>
  );
}
