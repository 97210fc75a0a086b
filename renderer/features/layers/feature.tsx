import type { Feature } from '@renderer/feature';
import { LayersWorkspace } from './workspace';

export default { order: 80, workspace: { id: 'layers', name: 'Layers', Component: LayersWorkspace } } satisfies Feature;
