// The three jobs that Halftone is for, each from the empty window to its result. `open(place, steps)` starts the
// app and opens a path, as its shell does that.
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { centroid, expect } from './app';

export const WALKS = {
  async 'read a PET/CT from a zip'(user, open, demo, folder) {
    const { app, page } = user;
    const files = fs
      .readdirSync(demo, { recursive: true })
      .filter((name) => fs.statSync(path.join(demo, name)).isFile());
    const zip = path.join(folder, 'patient.zip');
    fs.writeFileSync(
      zip,
      zipSync(Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(demo, name))])), { level: 0 }),
    );
    await open(zip, true);
    await user.step('opened');

    const pet = await page.getByRole('combobox', { name: 'Fuse with' }).locator('option').last().textContent();
    await user.choose('Fuse with', pet);
    await expect(app.view('axial')).toContainText('PT: W 8');
    // The lung mass lies 62 slices above the middle.
    await user.enter(app.view('axial'));
    if (user.keyboard)
      for (const key of [...Array(6).fill('PageDown'), 'ArrowDown', '2']) await page.keyboard.press(key);
    else {
      await page.mouse.wheel(0, 61 * 120 * (await page.evaluate(() => devicePixelRatio)));
      await user.press('Lung');
    }
    await expect(app.view('axial')).toContainText(/S 184\.5 mm.*W 1500/);
    await user.step('fused');
    const picture = await app.pixels(app.view('axial'));
    expect(picture.width).toBe(430 * (await page.evaluate(() => devicePixelRatio)));
    // It is the hottest spot, on the patient's right.
    expect(centroid(picture, (red, green, blue) => green > 200 && red > 200 && green > blue + 30).x).toBeLessThan(
      0.45 * picture.width,
    );
    await expect(app.view('axial').locator('[data-readout]')).toContainText(/HU.*SUV/);
  },

  async 'print an annotated stippled sheet from a CT'(user, open, demo) {
    const { app, page } = user;
    await open(demo);
    await user.press('Illustrate', 'tab');
    await user.step('empty', { pictures: false });
    await user.press('Bone');
    await app.settle();
    await user.press('Stipple');
    await user.step('stippled');

    const view = app.view('Illustration');
    if (user.keyboard) {
      await user.reach(view);
      for (const key of ['l', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    } else {
      const { width, height } = await view.boundingBox();
      await user.press('Label');
      await view.click({ position: { x: width / 2, y: height / 2 + 20 } });
    }
    await expect(page.locator('input:focus, textarea:focus')).toHaveCount(1);
    await page.keyboard.insertText('Target level');
    await page.keyboard.press('Enter');
    await expect(view).toContainText('Target level');
    await user.press('Add to sheet');
    await user.step('labelled');

    await user.press('Print', 'tab');
    await user.type('Title', 'Posterior approach');
    await user.step('sheet');
    await expect(app.view('Preview')).toContainText('Target level');
    expect((await app.download(() => user.press('Save PDF'))).bytes.subarray(0, 5).toString()).toBe('%PDF-');
  },

  async 'compare the operators and export the numbers'(user, open, demo) {
    const { app } = user;
    await open(demo);
    await user.press(/^PT/);
    await user.enter(app.view('3d'));
    await app.settle();
    await user.press('Linear beside tone-mapped');
    await expect(app.view('Pane 2')).toContainText('MIP');
    await user.step('beside');
    await user.press('All operators');
    await expect(app.page.getByRole('region', { name: 'Curves and numbers' })).toHaveAttribute('aria-busy', 'false');
    await user.step('overview');
    await user.press('Export');
    const { bytes } = await app.download(() => user.press('Numbers as CSV', 'menuitem'));
    const operators = bytes
      .toString()
      .trim()
      .split('\r\n')
      .map((row) => row.split(',')[1]);
    expect(operators).toEqual([
      'operator',
      'linear',
      'logarithmic',
      'exponential',
      'drago',
      'photoreceptor',
      'photographic',
      'tissues',
      'local',
      'clahe',
    ]);
  },
};
