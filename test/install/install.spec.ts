// The package as users get it: from `npm pack`, and from a git URL, which takes what is committed.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { pathToFileURL } from 'node:url';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const SOURCES = {
  'npm pack': (folder) =>
    path.join(
      folder,
      run(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`).trim().split('\n').at(-1),
    ),
  'a git URL': () => `git+${pathToFileURL(process.cwd())}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it has its workers, codecs, kernels, fonts and page`, async ({ app, folder }) => {
    fs.writeFileSync(path.join(folder, 'package.json'), '{"private": true}');
    run(`npm install --no-audit --no-fund --prefer-offline "${source(folder)}"`, folder);
    const halftone = (args) => run(`npx --no-install halftone ${args}`, folder);

    // The stream holds 100 i + 60 j.
    const fragments = [Buffer.alloc(0), fs.readFileSync('test/fixtures/codecs/grey12.j2k')];
    const tags = { BitsStored: 12, HighBit: 11, PixelData: { vr: 'OB', fragments } };
    writeSeries(path.join(folder, 'study'), {
      dimensions: [24, 16, 8],
      syntax: '1.2.840.10008.1.2.4.90',
      Pixels: Uint16Array,
      tags,
    });
    expect(JSON.parse(halftone('probe study --pixel=3,2,1 --json'))).toEqual({ values: [420] });
    halftone('render study --mode mip --center=3,0,4 --fov=1 --size=1 --out mip.nrrd');
    expect(fs.readFileSync(path.join(folder, 'mip.nrrd')).subarray(-4).readFloatLE()).toBeGreaterThan(1170);
    halftone('surface study --threshold=1500 --out surface.stl');
    expect(fs.readFileSync(path.join(folder, 'surface.stl')).readUInt32LE(80)).toBeGreaterThan(100);

    halftone('export study --deidentify --out passed-on.zip');
    expect(JSON.parse(halftone('probe passed-on.zip --pixel=3,2,1 --json'))).toEqual({ values: [420] });

    const bin = path.join(folder, 'node_modules/halftone/bin/halftone.js');
    await app.start(path.join(folder, 'study'), { bin });
    expect(centroid(await app.pixels(app.view('3d')), (red) => red > 200).count).toBeGreaterThan(1000);

    // The PDF's fonts are read from the installed packages.
    await app.click('Add to sheet');
    await app.click('Print', 'tab');
    await app.settle();
    expect((await app.download(() => app.click('Save PDF'))).bytes.includes('/FontFile')).toBe(true);

    // So is SQLite.
    await app.page.keyboard.press('Control+l');
    await app.click('Add a folder…');
    await app.type('Path', path.join(folder, 'study'));
    await expect(app.page.locator('[data-study]')).toHaveCount(1);

    // Electron's package comes along, so that the launcher can fetch its runtime. With no display it falls back.
    expect(fs.existsSync(path.join(folder, 'node_modules/electron/install.js'))).toBe(true);
    if (process.platform !== 'linux') return;
    const env = {
      ...process.env,
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
      BROWSER: 'true',
      PATH: '',
      HALFTONE_HOME: path.join(folder, 'home'),
    };
    const launched = spawn(process.execPath, [bin, 'study'], { cwd: folder, env });
    const [[reason], [url]] = await Promise.all(
      [launched.stderr, launched.stdout].map((stream) => once(readline.createInterface(stream), 'line')),
    );
    launched.kill();
    expect([reason, url]).toEqual([
      expect.stringMatching(/^The desktop app cannot start: /),
      expect.stringMatching(/^http:\/\/127\.0\.0\.1/),
    ]);
  });
}
