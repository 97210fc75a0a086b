import { firstPictureScenario } from '../support/reading';

export default firstPictureScenario('default');
