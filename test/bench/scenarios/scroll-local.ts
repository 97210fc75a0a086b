import { localScrollScenario } from '../support/reading';

export default localScrollScenario;
