import { Button, Stack } from '@mui/material';
import { useState } from 'react';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import { RAW_TYPES, type RawFormat } from '@core/study/series';
import { open } from '@renderer/case/opening';
import { FileBrowser } from '@renderer/panels/file-browser';
import { closeDialog } from '@renderer/state/app';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { DialogFrame } from '@renderer/ui/named-dialog';
import { Hint, Row } from '@renderer/ui/section';

function Triple({
  labels,
  value,
  low,
  onChange,
}: {
  labels: string[];
  value: Vec3;
  low: number;
  onChange(value: Vec3): void;
}) {
  return (
    <Row>
      {labels.map((label, n) => (
        <NumberField
          key={label}
          label={label}
          low={low}
          value={value[n]}
          onChange={(next) => onChange(vectorOf((axis) => (axis === n ? next : value[axis])))}
        />
      ))}
    </Row>
  );
}

/** Kept, so that a wrong guess is quickly corrected. */
let last: { path: string; format: RawFormat } = {
  path: '',
  format: { dimensions: [256, 256, 256], type: 'uint16', bigEndian: false, offset: 0 },
};

export function RawDialog() {
  const [path, setPath] = useState(last.path);
  const [format, setFormat] = useState(last.format);
  const change = (part: Partial<RawFormat>): void => setFormat({ ...format, ...part });
  const accept = (): void => {
    last = { path, format };
    closeDialog();
    void open([path], format);
  };
  const button = (
    <Button variant="contained" disabled={!path} onClick={accept}>
      Open this file
    </Button>
  );
  return (
    <DialogFrame title="Open a raw volume" actions={button}>
      <Stack spacing={1}>
        <FileBrowser path={path} onPath={setPath} onAccept={accept} height={150} />
        <Triple
          labels={['Columns', 'Rows', 'Slices']}
          low={1}
          value={format.dimensions}
          onChange={(size) => change({ dimensions: vectorOf((axis) => Math.round(size[axis])) })}
        />
        <Choice
          label="Voxel type"
          value={format.type}
          options={RAW_TYPES.map((type) => [type, type] as const)}
          onChange={(type) => change({ type })}
        />
        <NumberField
          label="Bytes before the voxels"
          low={0}
          value={format.offset}
          onChange={(offset) => change({ offset: Math.round(offset) })}
        />
        <Row>
          <Toggle label="Big-endian" checked={format.bigEndian} onChange={(bigEndian) => change({ bigEndian })} />
          <Toggle
            label="The spacing is known"
            checked={format.spacing !== undefined}
            onChange={(known) => change({ spacing: known ? [1, 1, 1] : undefined })}
          />
        </Row>
        {format.spacing ? (
          <Triple
            labels={['Column spacing (mm)', 'Row spacing (mm)', 'Slice spacing (mm)']}
            low={1e-6}
            value={format.spacing}
            onChange={(spacing) => change({ spacing })}
          />
        ) : (
          <Hint>Without a spacing, lengths are given in pixels.</Hint>
        )}
      </Stack>
    </DialogFrame>
  );
}
