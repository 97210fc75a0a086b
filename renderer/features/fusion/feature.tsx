import type { Feature } from '@renderer/feature';
import { REGISTRATION_COMMANDS } from './commands';
import { RegisterPrior } from './register-prior';
import { FusionSection } from './section';

export default {
  order: 25,
  commands: REGISTRATION_COMMANDS,
  InspectorSection: FusionSection,
  Root: RegisterPrior,
} satisfies Feature;
