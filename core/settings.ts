import { z } from 'zod';
import { protocolSchema } from './hanging/protocol';
import { transferFunctionSchema } from './projection/transfer-function';

const windowPresetSchema = z.object({ name: z.string(), width: z.number().positive(), center: z.number() });
export type WindowPreset = z.infer<typeof windowPresetSchema>;

export const CT_PRESETS: WindowPreset[] = [
  { name: 'Soft tissue', width: 400, center: 40 },
  { name: 'Lung', width: 1500, center: -600 },
  { name: 'Bone', width: 2000, center: 350 },
  { name: 'Brain', width: 80, center: 40 },
  { name: 'Liver', width: 150, center: 90 },
  { name: 'Angio', width: 600, center: 300 },
];

export const SETTINGS_VERSION = 1;

const fields = {
  /** The paths of each opening, newest first. */
  recent: z.array(z.array(z.string())),
  windowPresets: z.array(windowPresetSchema),
  transferPresets: z.array(z.object({ name: z.string(), toneFirst: z.boolean(), transfer: transferFunctionSchema })),
  hangingProtocols: z.array(protocolSchema),
  /** What draws slices and projections. Image layers draw only a MIP, while it moves. */
  mipEngine: z.enum(['auto', 'gpu', 'cpu', 'layers']),
  /** The most that one volume may take on the GPU. */
  gpuMegabytes: z.number().positive(),
  /** It is kept, so that a restart in front of an audience shows no name. */
  hideIdentity: z.boolean(),
};

export const settingsChangeSchema = z.object(fields).partial();
export type Settings = Required<z.infer<typeof settingsChangeSchema>>;

export const DEFAULT_SETTINGS: Settings = {
  recent: [],
  windowPresets: CT_PRESETS,
  transferPresets: [],
  hangingProtocols: [],
  mipEngine: 'auto',
  gpuMegabytes: 1000,
  hideIdentity: false,
};
