import { Button } from '@mui/material';
import { exportVolume } from '@core/api/process';
import { call } from '@renderer/api';
import { volumeKeyOf } from '@renderer/data/volumes';
import { runJob } from '@renderer/state/jobs';
import { download } from '@renderer/ui/download';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const save = ({ view, info }: ViewHandle): Promise<void> =>
  runJob('Exporting the series', async (options) =>
    download(await call(exportVolume, volumeKeyOf(info, view.time), options), info.description, 'nii.gz'),
  );

export const ExportDerived = ({ handle }: { handle: ViewHandle }) =>
  handle.info.format === 'derived' && <Button onClick={() => void save(handle)}>Export this series</Button>;
