import fs from 'node:fs';
import path from 'node:path';
import { expect } from '../support/app';
import { test } from '../support/electron/desktop';
import { User } from '../support/user';
import { WALKS } from '../support/walks';

const SHELLS = {
  async browser(user, place, steps) {
    await user.app.start();
    if (steps) await user.step('welcome', { pictures: false });
    await user.press('Open a folder, file or zip…');
    await expect(user.page.getByRole('textbox', { name: 'Path' })).not.toHaveValue('');
    if (steps) await user.step('chooser', { pictures: false });
    await user.type('Path', place);
  },

  /** Its saved files go through the shell, into `folder`. */
  async desktop(user, place, steps, { launch, folder }) {
    const desktop = launch();
    await desktop.window();
    if (steps) await user.step('welcome', { pictures: false });
    await desktop.willAnswer([place], path.join(folder, 'saved'));
    await user.press(place.endsWith('.zip') ? 'Open a file…' : 'Open a folder…');
  },
};

// Each hand gets one shell and one density, which keeps CI short. HALFTONE_ALL_WALKS=1 gives each hand both.
const SETUPS = [
  ['mouse', 'desktop', 1],
  ['keyboard', 'browser', 2],
  ...(process.env.HALFTONE_ALL_WALKS
    ? [
        ['mouse', 'browser', 2],
        ['keyboard', 'desktop', 1],
      ]
    : []),
];

for (const [hand, shell, density] of SETUPS) {
  test.describe(`by ${hand}, in the ${shell} shell, at ${density} × density`, () => {
    test.use({ deviceScaleFactor: density });
    for (const [title, walk] of Object.entries(WALKS)) {
      test(title, async ({ app, demo, folder, launch }) => {
        const user = new User(app, hand === 'keyboard', `${title.split(' ')[0]}-${hand}-${density}x`);
        const open = (place, steps) => SHELLS[shell](user, place, steps, { launch, folder }).then(() => app.settle());
        await walk(user, open, demo, folder);
        if (shell === 'desktop' && !title.startsWith('read'))
          await expect
            .poll(() => fs.statSync(path.join(folder, 'saved'), { throwIfNoEntry: false })?.size)
            .toBeGreaterThan(100);
      });
    }
  });
}
