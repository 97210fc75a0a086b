import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { COLOUR_SCENE } from '@core/tone/colour-curve';
import {
  COLOUR_MAPS,
  localPartOf,
  OPERATOR_NAMES,
  operatorOf,
  OPERATORS,
  takesTissues,
  usesStatistics,
  withOperator,
} from '@core/tone/mapping';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { MappingProps } from './mapping-props';
import { MoreControls } from './more-controls';
import { TissueControls } from './tissue-controls';
import { FittedWindow, LocalWindow, OperatorControls } from './tone-controls';
import { WindowFields, WindowPresets } from './window-controls';

const COLOUR_MAP_NAMES = COLOUR_MAPS.map((name) => [name, name[0].toUpperCase() + name.slice(1)] as const);

const COLOUR_OPERATORS = [
  ['linear', 'None'] as const,
  ...OPERATORS.filter((operator) => usesStatistics({ operator })).map((name) => [name, OPERATOR_NAMES[name]] as const),
];

interface Props extends MappingProps {
  /** What is mapped: voxel values, samples that are then classified, or composited colour. */
  acts?: 'values' | 'samples' | 'colour';
  /** Goes among the controls that are folded away. */
  more?: ReactNode;
}

export function MappingControls({ acts = 'values', more, ...props }: Props) {
  const { info, mapping, onChange } = props;
  const operator = acts === 'colour' && !usesStatistics(mapping) ? 'linear' : mapping.operator;
  const { isWindow } = operatorOf({ operator });
  const image = info.layout.type === 'rgba';
  const invert = (
    <Toggle
      label={acts === 'values' ? 'Invert' : 'White background'}
      checked={mapping.invert}
      onChange={(on) => onChange({ ...mapping, invert: on })}
    />
  );
  return (
    <>
      {!image && (
        <Choice
          label="Mapping"
          value={operator}
          options={acts === 'colour' ? COLOUR_OPERATORS : OPERATOR_NAMES}
          onChange={(chosen) => onChange(withOperator(mapping, chosen))}
        />
      )}
      {isWindow && acts !== 'colour' && (
        <>
          <WindowFields {...props} />
          <WindowPresets {...props} />
        </>
      )}
      {!isWindow && <OperatorControls {...props} histogram={acts === 'colour' ? COLOUR_SCENE : props.histogram} />}
      {takesTissues({ operator }) && <TissueControls {...props} />}
      {!isWindow &&
        acts !== 'colour' &&
        (localPartOf(mapping) ? <LocalWindow {...props} /> : <FittedWindow {...props} />)}
      {acts === 'values' && !image ? (
        <Row>
          <Box sx={{ flex: 1 }}>
            <Choice
              label="Colours"
              value={mapping.colourMap}
              options={COLOUR_MAP_NAMES}
              onChange={(colourMap) => onChange({ ...mapping, colourMap })}
            />
          </Box>
          {invert}
        </Row>
      ) : (
        invert
      )}
      {info.suv?.available === false && <Hint warning>No SUV: {info.suv.reason}</Hint>}
      {acts !== 'colour' && (
        <Section title="More" nested folded>
          {!image && <MoreControls {...props} />}
          {more}
        </Section>
      )}
    </>
  );
}
