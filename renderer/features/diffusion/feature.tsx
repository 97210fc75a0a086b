import type { Feature } from '@renderer/feature';
import { DiffusionSection } from './section';

export default { order: 34, InspectorSection: DiffusionSection } satisfies Feature;
