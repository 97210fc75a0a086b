import AddIcon from '@mui/icons-material/Add';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import DrawIcon from '@mui/icons-material/Gesture';
import WholeIcon from '@mui/icons-material/ZoomOutMap';
import { Box, Button } from '@mui/material';
import { useMemo, useState } from 'react';
import { addPoint, alongAxis, movePoint, shaped, SHAPES } from '@core/projection/transfer-edits';
import { modeOf } from '@core/projection/projection';
import { classify, type TransferFunction } from '@core/projection/transfer-function';
import { cssColour, parseColour } from '@core/tone/colour-maps';
import { curveOf, greyOf, valueOfGrey } from '@core/tone/curve';
import type { Histogram } from '@core/tone/histogram';
import { useUnits } from '@renderer/case/store';
import { setSettings, useSettings } from '@renderer/state/settings';
import { Choice } from '@renderer/ui/choice';
import { Input, NumberField } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';
import { ToolButton } from '@renderer/ui/tool-button';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { TransferGraph } from './graph';

function SavePreset({ transfer, toneFirst }: { transfer: TransferFunction; toneFirst: boolean }) {
  const [name, setName] = useState('');
  const saved = useSettings((settings) => settings.transferPresets);
  const current = saved.find((preset) => JSON.stringify(preset.transfer) === JSON.stringify(transfer));
  const save = (): void => {
    setSettings({
      transferPresets: [
        ...saved.filter((preset) => preset.name !== name.trim()),
        { name: name.trim(), transfer, toneFirst },
      ],
    });
    setName('');
  };
  return (
    <Row>
      <Input
        aria-label="Name of a new preset"
        placeholder="Name of a new preset"
        value={name}
        onChange={(event) => setName(event.target.value)}
        sx={{ flex: 1 }}
      />
      <Button disabled={!name.trim()} onClick={save}>
        Save
      </Button>
      {current && (
        <ToolButton
          label={`Delete the preset ${current.name}`}
          icon={<DeleteIcon />}
          onClick={() => setSettings({ transferPresets: saved.filter((preset) => preset !== current) })}
        />
      )}
    </Row>
  );
}

function domainAround(points: TransferFunction, { minimum, maximum }: Histogram): [number, number] {
  const [first, last] = [points[0].value, points[points.length - 1].value];
  const margin = (last - first || maximum - minimum || 1) / 3;
  return [
    Math.min(first, Math.max(minimum, first - margin)),
    Math.max(last + margin / 10, Math.min(maximum, last + margin)),
  ];
}

export function TransferSection({
  handle,
  points,
  histogram,
  saves = true,
}: {
  handle: ViewHandle;
  points: TransferFunction;
  histogram: Histogram;
  /** Whether the host keeps presets. */
  saves?: boolean;
}) {
  const { view, info, change } = handle;
  const { projection, mapping } = view;
  const { toneFirst } = projection;
  const units = useUnits(info);
  const [chosen, select] = useState(0);
  const [freehand, setFreehand] = useState(false);
  const [whole, setWhole] = useState(false);
  // The axis holds still under the pointer: it stays laid out for `basis` while the function is the one drawn on it.
  const [framed, setFramed] = useState({ basis: points, drawn: points });
  const basis = framed.drawn === points ? framed.basis : points;

  const curve = useMemo(() => curveOf({ ...mapping, voiTable: null }, histogram, info), [mapping, histogram, info]);
  const onAxis = useMemo(() => (value: number) => (toneFirst ? greyOf(curve, value) : value), [toneFirst, curve]);
  const domain: [number, number] = toneFirst
    ? [0, 1]
    : whole
      ? [histogram.minimum, histogram.maximum]
      : domainAround(basis, histogram);
  const factor = toneFirst ? 255 : units.factor;
  const index = Math.min(chosen, points.length - 1);
  const point = points[index];

  const set = (transfer: TransferFunction, first = toneFirst): void =>
    change({ projection: { ...projection, transfer, toneFirst: first } });
  const insert = (): void => {
    const value = (point.value + (points.at(index + 1)?.value ?? domain[1])) / 2;
    const [added, place] = addPoint(points, value, classify(points, value)[3]);
    set(added);
    select(place);
  };
  const reorder = (order: 'classify' | 'tone'): void =>
    set(
      alongAxis(points, (value) => (order === 'tone' ? greyOf(curve, value) : valueOfGrey(curve, value))),
      order === 'tone',
    );

  return (
    <Section title="Transfer function" folded={modeOf(handle.view.projection).opaque}>
      <TransferGraph
        {...{ points, histogram, domain, onAxis, factor, freehand }}
        selected={index}
        onSelect={select}
        onChange={(drawn) => {
          setFramed({ basis, drawn });
          set(drawn);
        }}
      />
      <Row wrap>
        <ToolButton
          label="Draw free-hand"
          icon={<DrawIcon />}
          pressed={freehand}
          onClick={() => setFreehand(!freehand)}
        />
        {(Object.keys(SHAPES) as (keyof typeof SHAPES)[]).map((shape) => (
          <Button key={shape} sx={{ px: 0.25 }} onClick={() => set(shaped(points, shape, domain))}>
            {SHAPES[shape]}
          </Button>
        ))}
        <ToolButton
          label="Show all values"
          icon={<WholeIcon />}
          pressed={whole}
          disabled={toneFirst}
          onClick={() => setWhole(!whole)}
        />
      </Row>
      <Box sx={{ display: 'grid', gridTemplateColumns: '34px 1fr 1fr 28px 26px 26px', gap: 0.5, alignItems: 'end' }}>
        <NumberField
          label="Point"
          value={index + 1}
          low={1}
          high={points.length}
          step={1}
          onChange={(number) => select(Math.round(number) - 1)}
        />
        <NumberField
          label={toneFirst ? 'Grey' : units.name || 'Value'}
          value={point.value * factor}
          onChange={(value) => set(movePoint(points, index, value / factor, point.opacity))}
        />
        <NumberField
          label="Opacity"
          value={point.opacity}
          low={0}
          high={1}
          onChange={(opacity) => set(movePoint(points, index, point.value, opacity))}
        />
        <Input
          type="color"
          aria-label="Colour of the point"
          value={cssColour(point.colour)}
          onChange={(event) => set(points.with(index, { ...point, colour: parseColour(event.target.value) }))}
          sx={{ p: 0, width: 28 }}
        />
        <ToolButton label="Add a point after this one" icon={<AddIcon />} onClick={insert} />
        <ToolButton
          label="Delete the point"
          icon={<DeleteIcon />}
          disabled={points.length <= 2}
          onClick={() => set(points.toSpliced(index, 1))}
        />
      </Box>
      <Choice
        label="Order"
        value={toneFirst ? 'tone' : 'classify'}
        options={{ classify: 'Classify, then tone map', tone: 'Tone map, then classify' }}
        onChange={reorder}
      />
      <Hint>
        {toneFirst
          ? 'The axis is the grey that the display mapping gives each sample.'
          : 'A tone curve, if chosen, acts on the composited colour.'}
      </Hint>
      {saves && <SavePreset transfer={points} toneFirst={toneFirst} />}
    </Section>
  );
}
