import { modeOf, MODES } from '@core/projection/projection';

/** Settings for each render mode, by its name, so that a new mode is compared with the reference unasked. */
export const everyMode = ({ transfer, threshold }, modes = MODES) =>
  Object.fromEntries(
    modes.map((mode) => [
      mode,
      { mode, threshold, transfer: modeOf({ mode }).transfer === 'required' ? transfer : null },
    ]),
  );
