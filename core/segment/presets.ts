/** What a CT's voxels can be sorted into without a click. `caveat` says what the method cannot tell apart. */
export const PRESETS = {
  bone: {
    name: 'Bone',
    colour: '#ecd9b4',
    triangles: 400_000,
    caveat: 'Implants, catheters and large calcifications count as bone.',
  },
  vessel: {
    name: 'Vessels',
    colour: '#cf4436',
    triangles: 300_000,
    caveat:
      'It shows where the contrast is: organs and bowel as dense as the blood count too, and thin or faint vessels are missing. Judge no stenosis by it.',
  },
  lung: {
    name: 'Lungs',
    colour: '#dc9a9e',
    triangles: 200_000,
    caveat: 'Lung without air, such as a consolidation or a tumour at the pleura, is missing.',
  },
  skin: { name: 'Skin', colour: '#e8b496', triangles: 120_000, caveat: 'It is the body as one solid.' },
} as const;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

/** How a preset stands among a segment's methods. */
export const presetMethod = (preset: PresetName): string => `${PRESETS[preset].name.toLowerCase()} preset`;

export const presetAmong = (methods: readonly string[]): PresetName | undefined =>
  PRESET_NAMES.find((preset) => methods.includes(presetMethod(preset)));
