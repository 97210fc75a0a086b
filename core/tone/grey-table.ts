// A curve applied to a whole picture on the CPU, by a table where its arithmetic would take too long.
import { isSame } from '../memo';
import { greyOf, type Curve } from './curve';

/**
 * A tone curve is steepest near zero, so its table goes by a float32's exponent and first eight bits: each entry spans
 * a 256th of an octave, down to 2⁻³⁰ of the range.
 */
const [SHIFT, OCTAVES] = [15, 30];
const FIRST = (127 - OCTAVES) << (23 - SHIFT);
const ENTRIES = (OCTAVES << (23 - SHIFT)) + 1;
/** A sigmoid window is black and white this many widths beside itself. */
const SIGMOID_REACH = 1.5;
/** That shape and straight pieces go by even steps. */
const EVEN_ENTRIES = 2 ** 14;

const reachOf = ({ shape }: Curve): number | null =>
  shape === 'sigmoid' ? SIGMOID_REACH : shape === 'ramps' ? 0 : null;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

function tableOf(curve: Curve): Float32Array {
  const shape = { ...curve, signed: false, low: 0, span: 1 };
  const reach = reachOf(curve);
  const table = new Float32Array(reach === null ? ENTRIES : EVEN_ENTRIES);
  for (let entry = 0; entry < table.length; entry++) {
    if (reach !== null) float[0] = ((1 + 2 * reach) * entry) / (table.length - 1) - reach;
    else bits[0] = entry === 0 ? 0 : ((FIRST + entry) << SHIFT) + (1 << (SHIFT - 1));
    table[entry] = greyOf(shape, float[0]);
  }
  return table;
}

/** The curves that were used last: enough for a screen of panes. */
const tables: { curve: Curve; table: Float32Array }[] = [];
const MOST_TABLES = 12;

function knownTable(whole: Curve): Float32Array {
  const curve = { ...whole, low: 0, span: 1 };
  if (!tables.some((known) => isSame(known.curve, curve))) tables.unshift({ curve, table: tableOf(curve) });
  tables.length = Math.min(tables.length, MOST_TABLES);
  return tables.find((known) => isSame(known.curve, curve))!.table;
}

/** Writes `greyOf` for each value, to within a third of one of 255 greys. `greys` may be `values` itself. */
export function mapToGreys(values: Float32Array, curve: Curve, greys: Float32Array): void {
  const { low, signed, shape } = curve;
  const [count, perSpan] = [values.length, 1 / curve.span];
  const reach = reachOf(curve);
  if (reach !== null) {
    const [table, last] = [knownTable(curve), EVEN_ENTRIES - 1];
    const perShare = last / (1 + 2 * reach);
    for (let n = 0; n < count; n++) {
      const entry = (((signed ? Math.abs(values[n]) : values[n]) - low) * perSpan + reach) * perShare + 0.5;
      greys[n] = table[entry > 0 ? (entry < last ? entry | 0 : last) : 0];
    }
    return;
  }
  for (let n = 0; n < count; n++) {
    const share = ((signed ? Math.abs(values[n]) : values[n]) - low) * perSpan;
    greys[n] = share > 0 ? (share < 1 ? share : 1) : 0;
  }
  if (shape === 'ramp' && curve.factor === 1) return;
  if (curve.greys) {
    const listed = curve.greys;
    for (let n = 0; n < count; n++) greys[n] = listed[(greys[n] * (listed.length - 1) + 0.5) | 0];
    return;
  }
  const [table, shares] = [knownTable(curve), new Int32Array(greys.buffer, greys.byteOffset, count)];
  for (let n = 0; n < count; n++) {
    const entry = (shares[n] >> SHIFT) - FIRST;
    greys[n] = table[entry > 0 ? entry : 0];
  }
}
