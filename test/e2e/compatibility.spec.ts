import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/app';
import { writeReleaseStudy } from '../support/release-study';

test('the first release’s data folder opens with all that it showed', async ({ app, folder, page }) => {
  const [study, home] = [path.join(folder, 'study'), path.join(folder, 'home')];
  const expected = JSON.parse(fs.readFileSync('test/fixtures/release-1/expected.json', 'utf8'));
  const shows = async (element, texts) => {
    for (const text of texts) await expect(element).toContainText(text);
  };
  writeReleaseStudy(study);
  fs.cpSync('test/fixtures/release-1/data', path.join(home, 'data'), { recursive: true });
  await app.start(study, { home });
  await app.hang('Three planes and 3D');
  await app.series('Anatomy');
  await shows(app.view('axial'), expected.views.anatomyAxial);
  await app.series('Rod');
  await shows(app.view('axial'), expected.views.rodAxial);
  await shows(app.view('3d'), expected.views.rod3d);
  // A region's row goes on with the fused series' values.
  await expect(app.section('Annotations').getByRole('listitem')).toContainText(expected.annotations);
  await app.click('Segment', 'button', app.section('Segment'));
  await expect(page.getByRole('status', { name: 'Segment volume' })).toHaveText(expected.segment.text);
  await app.click('Compare', 'tab');
  await expect(page.locator('[data-mapping]')).toContainText(expected.panes);
  await app.click('Illustrate', 'tab');
  await expect(app.section('Objects').getByRole('listitem')).toHaveText(expected.objects);
  await shows(app.view('Illustration'), expected.illustrationLabels);
  await app.click('Print', 'tab');
  await app.settle();
  // The last three lines credited every object to the CT, and now name each one's own source.
  const texts = await app.view('Preview').locator('text').allTextContents();
  const kept = expected.sheet.texts.slice(0, -3);
  expect(texts.slice(0, kept.length).sort()).toEqual(kept.toSorted());
  expect(texts.slice(kept.length).join(' ')).toMatch(
    /Segment 1, [\d.]+ ml \(CT #1 Rod, segment\) Bone, [\d.]+ ml \(CT #1 Rod, from 110 HU\) Target, [\d.]+ ml \(RTSTRUCT.*marker.*mesh file.*Bone: made by fixed thresholds/,
  );
  await expect(page.getByRole('alert')).toHaveCount(0);

  await app.click('Illustrate', 'tab');
  await expect(app.view('Illustration')).toContainText('Bone: made by fixed thresholds, and may be wrong');
  await app.click('Make again');
  await expect(app.view('Illustration')).not.toContainText('may be wrong');
  await expect(app.section('Objects').getByRole('listitem')).toHaveText(expected.objects);
  await app.click('Undo remaking Bone');
  await expect(app.view('Illustration')).toContainText('may be wrong');
});
