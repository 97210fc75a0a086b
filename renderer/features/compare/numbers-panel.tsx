import { Box, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { memo, useState } from 'react';
import { changeComparison } from '@core/case/comparison';
import { formatValue } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import { OPERATOR_NAMES, operatorOf } from '@core/tone/mapping';
import { editActive, useUnits } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { CURVE_COLOURS, CurvePlot } from './curve-plot';
import type { Numbers } from './numbers';

const COLUMNS = [
  ['W', 'Width of the window, or of the one nearest to the curve'],
  ['L', 'Its level'],
  ['Fit', 'How far the curve is from that window: root mean square, in greys'],
  ['Black', 'Share of the voxels shown black'],
  ['White', 'Share of the voxels shown white'],
  ['Greys', 'Grey levels used, of 256'],
  ['Bits', 'Entropy of the greys'],
  ['CNR', 'Contrast-to-noise ratio between the two regions'],
];

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

interface Props {
  info: SeriesInfo;
  time: number;
  histogram: Histogram;
  numbers: Numbers;
  /** The mapping whose window the plot shows. */
  current: number;
}

/** The plot of the curves and the table of their numbers. */
export const NumbersPanel = memo(function NumbersPanel({
  info,
  time,
  histogram,
  numbers: { mappings, reports, regions, region, against },
  current,
}: Props) {
  const units = useUnits(info);
  const [logarithmic, setLogarithmic] = useState(info.modality === 'PT');
  const named = regions.map(({ id, label }) => [id, label] as const);
  const fitted = operatorOf(mappings[current]).isWindow ? null : { index: current, window: reports[current].window };
  return (
    <Box
      component="section"
      aria-label="Curves and numbers"
      sx={{
        height: 190,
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
      <Box sx={{ flex: 1, minWidth: 0, display: 'flex', flexDirection: 'column' }}>
        <Box sx={{ display: 'flex', alignItems: 'center', justifyContent: 'space-between', whiteSpace: 'nowrap' }}>
          <Hint>{`Grey over ${units.name || 'value'}${fitted ? '; dashed: nearest window' : ''}`}</Hint>
          <Toggle label="Log axis" checked={logarithmic} onChange={setLogarithmic} />
        </Box>
        <CurvePlot {...{ info, time, histogram, units, mappings, fitted, logarithmic }} />
      </Box>
      <Box sx={{ flex: 'none', width: 490, display: 'grid', alignContent: 'start', gap: 0.25 }}>
        <Row>
          <Hint>Numbers of</Hint>
          <Choice
            bare
            label="Numbers of"
            value={region?.id ?? ''}
            options={[['', 'The foreground'], ...named]}
            onChange={(regionId) => editActive((doc) => changeComparison(doc, { regionId }))}
          />
          <Hint>against</Hint>
          <Choice
            bare
            label="Against"
            value={against?.id ?? ''}
            disabled={!region}
            options={[['', 'No region'], ...named.filter(([id]) => id !== region?.id)]}
            onChange={(againstId) => editActive((doc) => changeComparison(doc, { againstId }))}
          />
          {regions.length < 2 && <Hint>CNR needs two regions.</Hint>}
        </Row>
        <Table
          aria-label="Numbers"
          sx={{ '& td, & th': { py: '1px', px: 0.5, fontSize: 11, lineHeight: '17px', whiteSpace: 'nowrap' } }}
        >
          <TableHead>
            <TableRow>
              <TableCell>Mapping</TableCell>
              {COLUMNS.map(([name, meaning]) => (
                <TableCell key={name} align="right" title={meaning}>
                  {name}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {reports.map(({ window, figures }, n) => (
              <TableRow key={n}>
                <TableCell component="th" scope="row" sx={{ color: CURVE_COLOURS[n] }}>
                  {OPERATOR_NAMES[mappings[n].operator]}
                </TableCell>
                {[
                  formatValue(window.width * units.factor),
                  formatValue(window.center * units.factor),
                  (255 * window.error).toFixed(1),
                  percent(figures.black),
                  percent(figures.white),
                  figures.levels,
                  figures.entropy.toFixed(2),
                  figures.contrastToNoise?.toFixed(2) ?? '–',
                ].map((cell, column) => (
                  <TableCell key={column} align="right">
                    {cell}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </Box>
    </Box>
  );
});
