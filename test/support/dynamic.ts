import { uidOf, writeSeries } from './dicom';

export const SECONDS = [0, 10, 30, 90];
export const ENHANCEMENT = [0, 120, 80, -20];

/** A CT that rises by 2 HU a column, in whose middle a block enhances. Its first row is padding. Gives the files by time. */
export function writeDynamic(folder) {
  const inBlock = (i, j) => Math.abs(i - 15.5) < 8 && Math.abs(j - 15.5) < 8;
  return SECONDS.map((seconds, time) =>
    writeSeries(folder, {
      ...{ name: `time ${time}`, dimensions: [32, 32, 12], spacing: [2, 2, 4] },
      value: (i, j) => (j === 0 ? -2000 : 500 + i + (inBlock(i, j) ? ENHANCEMENT[time] / 2 : 0)),
      tags: {
        ...{
          SeriesInstanceUID: uidOf('dynamic'),
          SeriesDescription: 'Perfusion',
          RescaleSlope: 2,
          RescaleIntercept: -1000,
        },
        PixelPaddingValue: { vr: 'SS', value: -2000 },
        AcquisitionTime: `100${Math.floor(seconds / 60)}${String(seconds % 60).padStart(2, '0')}`,
      },
    }),
  );
}
