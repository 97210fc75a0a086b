/** Siemens' CSA header in its SV10 layout, with each value as text. */
export function csaHeader(fields) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const padded = (text, length) => Buffer.concat([Buffer.from(text)], length);
  const item = (text) => [
    words(text.length, text.length, 77, text.length),
    padded(text, 4 * Math.ceil(text.length / 4)),
  ];
  const entries = Object.entries(fields).flatMap(([name, values]) => [
    padded(name, 64),
    words(values.length),
    padded('FD', 4),
    words(4, values.length + 1, 77),
    ...[...values.map((value) => `${value} \0`), ''].flatMap(item),
  ]);
  return Buffer.concat([Buffer.from('SV10\x04\x03\x02\x01'), words(Object.keys(fields).length, 77), ...entries]);
}

/** Options of `writeSeries` for two mosaics of seven slices of 4 × 3 pixels, each the ramp plus 1000 a volume. */
export const mosaics = (csa, tags = {}) => ({
  modality: 'MR',
  dimensions: [12, 9, 2],
  spacing: [2, 3, 4],
  position: () => [10, 20, 30],
  value: (i, j, t) => (i % 4) + 10 * (j % 3) + 100 * ((i >> 2) + 3 * Math.floor(j / 3)) + 1000 * t,
  tags: (t) => ({
    ImageType: ['ORIGINAL', 'PRIMARY', 'M', 'MOSAIC'],
    Manufacturer: 'SIEMENS',
    AcquisitionNumber: t + 1,
    SpacingBetweenSlices: 5,
    ...(csa && {
      '00290010': { vr: 'LO', value: 'SIEMENS CSA HEADER' },
      '00291010': { vr: 'OB', value: csaHeader(csa) },
    }),
    ...tags,
  }),
});
