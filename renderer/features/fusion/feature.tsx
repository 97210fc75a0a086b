import type { Feature } from '@renderer/feature';
import { FusionSection } from './section';

export default { order: 25, InspectorSection: FusionSection } satisfies Feature;
