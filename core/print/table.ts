import { z } from 'zod';

const wordingSchema = z.object({ title: z.string(), head: z.array(z.string()), notes: z.array(z.string()) });

const curveSchema = z.array(z.object({ x: z.number(), y: z.number().nullable() }));

/** Numbers on a sheet, as they were when they were added. A line break in a cell starts a new line. */
export const tableSchema = z.object({
  id: z.string(),
  wording: wordingSchema,
  /** For a sheet that leaves the identity out: without dates or descriptions. */
  anonymousWording: wordingSchema,
  /** The first column holds names, and the others numbers. */
  rows: z.array(z.array(z.string())),
  /** Whether the last row sums up the others. */
  summed: z.boolean().default(false),
  /** A curve above the rows. It has a gap where a value is null. */
  plot: z
    .object({
      xLabel: z.string(),
      yLabel: z.string(),
      points: curveSchema,
      /** Thinner curves that it lies between. */
      bounds: z.array(curveSchema).optional(),
    })
    .nullable()
    .default(null),
});
export type Table = z.infer<typeof tableSchema>;

export type PrintedTable = Table['wording'] & Pick<Table, 'rows' | 'summed' | 'plot'>;

/** With `redact` it is anonymous. That is kept off the numbers, which may look like an ID. */
export function printedTable(table: Table, redact?: (text: string) => string): PrintedTable {
  const { wording, anonymousWording, rows, summed, plot } = table;
  if (!redact) return { ...wording, rows, summed, plot };
  const blanked = rows.map(([name, ...numbers]) => [plot ? name : redact(name), ...numbers]);
  return { ...anonymousWording, title: redact(anonymousWording.title), rows: blanked, summed, plot };
}
