import { Box, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { changeComparison } from '@core/case/comparison';
import type { Screen } from '@core/case/screen-schema';
import { clamp } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import { OPERATOR_NAMES, operatorOf } from '@core/tone/mapping';
import { numbersTable } from '@core/tone/numbers-table';
import { lengthUnit } from '@core/view/units';
import { editActive, useScreen, useUnits } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { Hint, Row } from '@renderer/ui/section';
import { CURVE_COLOURS, CurvePlot } from './curve-plot';
import { MAP_MEANING } from './fidelity-map';
import { planeText, type Numbers } from './numbers';

/** In pixels, with a row for each mapping. */
export const panelHeight = (mappings: number): number => 86 + 17 * Math.max(4, mappings);

const change = (part: Partial<Screen['compare']>): void => editActive((doc) => changeComparison(doc, part));

function Choices({ info, numbers: { regions, region, against, lesion } }: { info: SeriesInfo; numbers: Numbers }) {
  const named = regions.map(({ id, label }) => [id, label] as const);
  return (
    <Box sx={{ whiteSpace: 'nowrap' }}>
      <Row>
        <Hint>Numbers of</Hint>
        <Choice
          bare
          label="Numbers of"
          value={region?.id ?? ''}
          options={[['', 'The foreground'], ...named]}
          onChange={(regionId) => change({ regionId })}
        />
        <Hint>against</Hint>
        <Choice
          bare
          label="Against"
          value={against?.id ?? ''}
          disabled={!region}
          options={[['', 'No region'], ...named.filter(([id]) => id !== region?.id)]}
          onChange={(againstId) => change({ againstId })}
        />
        <Hint>Lesion</Hint>
        <Box sx={{ width: 46, flex: 'none' }}>
          <NumberField
            bare
            label="Lesion diameter"
            value={lesion.diameter}
            onChange={(size) => change({ lesion: { ...lesion, diameter: clamp(size, 1, 50) } })}
          />
        </Box>
        <Hint>{lengthUnit(info)}</Hint>
        <Box sx={{ width: 46, flex: 'none' }}>
          <NumberField
            bare
            label="Lesion strength, in per cent of its tissue’s window"
            value={100 * lesion.strength}
            onChange={(percent) => change({ lesion: { ...lesion, strength: clamp(percent / 100, 0.001, 1) } })}
          />
        </Box>
        <Hint>%</Hint>
      </Row>
    </Box>
  );
}

interface Props {
  info: SeriesInfo;
  time: number;
  histogram: Histogram;
  numbers: Numbers;
  /** The mapping whose window the plot shows. */
  current: number;
}

/** The plot of the curves and the table of their numbers. */
export function NumbersPanel({ info, time, histogram, numbers, current }: Props) {
  const { rows, whole, plane } = numbers;
  const units = useUnits(info);
  const { logAxis, showsFidelity } = useScreen(({ compare }) => compare);
  const logarithmic = logAxis ?? info.modality === 'PT';
  const { mapping, report, meanGreys } = rows[current];
  const fitted =
    operatorOf(mapping).isWindow || meanGreys || !report ? null : { index: current, window: report.window };
  const { columns, cells } = numbersTable(rows, units.factor);
  const notes = [fitted && 'Dashed: the nearest window', rows.some((row) => row.meanGreys) && 'Dotted: the mean grey'];
  return (
    <Box
      component="section"
      aria-label="Curves and numbers"
      aria-busy={!whole}
      sx={{
        height: panelHeight(rows.length),
        flex: 'none',
        display: 'flex',
        gap: 1.5,
        p: 1,
        pt: 0.5,
        bgcolor: 'background.paper',
        borderTop: 1,
        borderColor: 'divider',
      }}
    >
      <Box sx={{ flex: 1, minWidth: 170, display: 'flex', flexDirection: 'column' }}>
        <Box sx={{ display: 'flex', alignItems: 'center', justifyContent: 'space-between', whiteSpace: 'nowrap' }}>
          <Hint>{`Grey over ${units.name || 'value'}`}</Hint>
          <Toggle label="Log axis" checked={logarithmic} onChange={(logAxis) => change({ logAxis })} />
        </Box>
        <CurvePlot {...{ info, time, histogram, units, rows, fitted, logarithmic }} />
        <Hint>{notes.filter(Boolean).join('. ')}</Hint>
      </Box>
      <Box sx={{ flex: '0 1 620px', display: 'grid', alignContent: 'start', gap: 0.25, overflow: 'auto hidden' }}>
        <Choices info={info} numbers={numbers} />
        <Table
          aria-label="Numbers"
          sx={{ '& td, & th': { py: 0, px: '3px', fontSize: 11, lineHeight: '16px', whiteSpace: 'nowrap' } }}
        >
          <TableHead>
            <TableRow>
              <TableCell>Mapping</TableCell>
              {columns.map(([name, meaning]) => (
                <TableCell key={name} align="right" title={meaning}>
                  {name}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {cells.map((row, n) => (
              <TableRow key={n}>
                <TableCell component="th" scope="row" sx={{ color: CURVE_COLOURS[n] }}>
                  {OPERATOR_NAMES[rows[n].mapping.operator]}
                </TableCell>
                {row.map((cell, column) => (
                  <TableCell key={column} align="right">
                    {cell}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
        <Box
          sx={{
            display: 'flex',
            alignItems: 'center',
            whiteSpace: 'nowrap',
            '& button': { py: 0 },
            '& p': { mr: 'auto' },
          }}
        >
          <Hint>{`${showsFidelity ? MAP_MEANING : 'Lesion contrast by tissue: 1 is as in its window'}. TMQI: of ${planeText(info, plane)}.`}</Hint>
          <CommandButtons place="compare show" />
        </Box>
      </Box>
    </Box>
  );
}
