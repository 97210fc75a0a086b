import { scrollScenario } from '../support/reading';

export default scrollScenario('fastest');
