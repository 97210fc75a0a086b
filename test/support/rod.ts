import { expect } from './app';
import { writeSeries } from './dicom';

/** The rod lies in the axial plane through the origin, turned by this angle from the patient's left towards the back. */
const TURN = (30 * Math.PI) / 180;

/** A CT with pixels of 0.5 × 0.8 mm: a rod of 1000 HU in air, 50 mm long and 12 mm thick. */
export function writeRod(folder, tags = {}) {
  const [dimensions, spacing] = [
    [161, 101, 41],
    [0.5, 0.8, 1.5],
  ];
  const origin = dimensions.map((count, axis) => (-(count - 1) / 2) * spacing[axis]);
  // Edges are ramps 2 mm wide, so their half-way points lie where they should between the voxels.
  const inside = (depth) => Math.min(1, Math.max(0, 0.5 + depth / 2));
  const value = (...index) => {
    const [x, y, z] = index.map((place, axis) => origin[axis] + place * spacing[axis]);
    const [along, across] = [x * Math.cos(TURN) + y * Math.sin(TURN), y * Math.cos(TURN) - x * Math.sin(TURN)];
    return 2000 * inside(Math.min(25 - Math.abs(along), 6 - Math.hypot(across, z))) - 1000;
  };
  return writeSeries(folder, {
    name: 'Rod',
    dimensions,
    spacing,
    origin,
    value,
    tags: { WindowCenter: 0, WindowWidth: 2000, ...tags },
  });
}

/** Turns the coronal plane until the rod lies in it. */
export async function faceRod(app) {
  await app.view('axial').focus();
  for (let step = 0; step < 6; step++) await app.click('Turn the other planes clockwise');
  await app.view('coronal').focus();
  await app.settle();
  await expect(app.view('coronal')).toContainText('Oblique coronal');
}

/** Where a row of greys first rises to, and last falls from, half of white: in pixels from its left edge. */
export function brightSpan(greys) {
  const [first, last] = [greys.findIndex((grey) => grey > 127.5), greys.findLastIndex((grey) => grey > 127.5)];
  const crossing = (n) => n + 0.5 + (127.5 - greys[n]) / (greys[n + 1] - greys[n]);
  return [crossing(first - 1), crossing(last)];
}

export async function chooseTool(app, name) {
  await app.click('Annotate');
  await app.click(name, 'menuitem');
  // A closing menu has lost its role already, while its backdrop still takes the next press.
  await expect(app.page.locator('[role=menu]')).toHaveCount(0);
  await expect(app.page.locator('[data-surface]:focus')).toHaveCount(1);
}

/** Answers the dialog that asks for an annotation's text. */
export async function nameIt(app, text) {
  await expect(app.page.getByRole('textbox', { name: 'Text' })).toBeFocused();
  await app.page.keyboard.insertText(text);
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
}
