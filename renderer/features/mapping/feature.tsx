import type { Feature } from '@renderer/feature';
import { DisplaySection } from '@renderer/panels/display-section';

export default { order: 20, InspectorSection: DisplaySection } satisfies Feature;
