// The whole app, from its command on, beside Cornerstone3D. Both are driven and timed from outside, by the same code.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findChromium } from '../../support/chromium.mjs';
import { serve } from '../../support/serve.mjs';
import type { Bench, Notes, Scenario } from './bench';
import { openPage, type Graphics, type Page } from './chromium-page';
import { buildPage } from './page';
import { watchFrames } from './watch-frames';
import { median } from './work';

/** A view's place in the window, in pixels. */
export interface Place {
  plane: string;
  left: number;
  top: number;
  width: number;
  height: number;
}

interface Opened {
  page: Page;
  /** Milliseconds from the command. */
  firstSlice: number;
  allExact: number;
  places: Place[];
}

type Measure = (opened: Opened) => Promise<{ time: number; notes: Notes }>;

/** The browser's own start-up goes on for a while, and a view that is exact may yet be drawn again. */
const QUIET_MILLISECONDS = 2000;

const now = (): number => performance.timeOrigin + performance.now();

// These three run in the page.
function isAtRest(milliseconds: number) {
  const { firstSlice, allExact, failure } = window.watch ?? {};
  if (failure) throw new Error(failure);
  return firstSlice && Date.now() - allExact > milliseconds && { firstSlice, allExact };
}

const placesOfViews = (): Place[] =>
  [...document.querySelectorAll<HTMLElement>('[data-plane]')].map((view) => {
    const { left, top, width, height } = view.getBoundingClientRect();
    return { plane: view.dataset.plane, left, top, width, height };
  });

/** Its number and the count, as the view's text gives them. */
const axialImage = (): number[] =>
  /Image (\d+)\/(\d+)/.exec(document.querySelector<HTMLElement>('[data-plane=axial]').innerText).slice(1).map(Number);

/** The browser is running before the clock starts. The host is not. */
async function runSide(bench: Bench, side: 'ours' | 'peer', graphics: Graphics, start, hash: string, measure: Measure) {
  const page = await openPage(path.join(bench.folder, `profile-${side}`), graphics);
  let host;
  try {
    await page.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${watchFrames})()` });
    await sleep(QUIET_MILLISECONDS);
    const started = now();
    host = await start();
    await page.send('Page.navigate', { url: host.url + hash });
    const { firstSlice, allExact } = await page.until(isAtRest, QUIET_MILLISECONDS);
    const [places, [, slices]] = [await page.evaluate(placesOfViews), await page.evaluate(axialImage)];
    if (slices !== (await bench.series()).info.layout.grid.dimensions[2])
      throw new Error(
        'The axial view does not show the largest series as acquired. Give a folder of one axial series.',
      );
    const result = await measure({ page, places, firstSlice: firstSlice - started, allExact: allExact - started });
    const { data } = await page.send('Page.captureScreenshot');
    fs.writeFileSync(bench.pictureOf(side), Buffer.from(data, 'base64'));
    return { ...result, places };
  } finally {
    await page.close();
    await host?.stop();
  }
}

const besideCornerstone = (graphics: Graphics, measure: Measure): Scenario => ({
  peerName: graphics === 'default' ? 'Cornerstone3D, with Chromium’s default graphics' : 'Cornerstone3D',
  async both(bench) {
    if (!findChromium()) return { ours: null, peer: null };
    const { path: study, format } = (await bench.series()).info;
    const ours = await runSide(bench, 'ours', graphics, () => serve([study]), '', measure);
    Object.assign(bench.notes, ours.notes);
    // The peer is given a file for each slice.
    if (format !== 'dicom' || !fs.statSync(study, { throwIfNoEntry: false })?.isDirectory())
      return { ours: ours.time, peer: null };
    const folder = path.join(bench.folder, 'page');
    await buildPage('cornerstone', folder, 'page');
    const start = () => serve([folder, study], { bin: 'test/bench/support/serve-files.mjs' });
    const hash = `#${encodeURIComponent(JSON.stringify(ours.places))}`;
    const peer = await runSide(bench, 'peer', graphics, start, hash, measure);
    for (const [name, value] of Object.entries(peer.notes))
      bench.notes[`peer${name[0].toUpperCase()}${name.slice(1)}`] = value;
    return { ours: ours.time, peer: peer.time };
  },
});

export const firstPictureScenario = (graphics: Graphics): Scenario =>
  besideCornerstone(graphics, async ({ firstSlice, allExact }) => ({ time: firstSlice, notes: { allExact } }));

const [WARM_UP, STEPS, SPIN_NOTCHES, NOTCH_PIXELS] = [4, 40, 120, 120];
const SPIN_MILLISECONDS = 1000 / 60;

/** Runs in the page. */
const stepTaken = (): Promise<number> =>
  Promise.race([
    window.watch.step,
    new Promise((_, reject) => setTimeout(reject, 30_000, new Error('A turn of the wheel drew no axial picture.'))),
  ]);

/** First a notch at a time, each as soon as the last is on screen. Then 60 notches a second, whatever becomes of them. */
async function scroll({ page, places }: Opened) {
  const { left, top, width, height } = places.find(({ plane }) => plane === 'axial');
  const at = { x: left + 0.4 * width, y: top + 0.4 * height };
  await page.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...at });
  const [first, slices] = await page.evaluate(axialImage);
  // To and fro, short of either end.
  const reach = Math.min(30, first - 1, slices - first);
  if (reach < 2) throw new Error('The series is too short to scroll.');
  let [notches, offset] = [0, 0];
  const turn = (): Promise<unknown> => {
    const sense = Math.floor((notches++ + reach) / (2 * reach)) % 2 === 0 ? 1 : -1;
    offset += sense;
    return page.send('Input.dispatchMouseEvent', {
      type: 'mouseWheel',
      ...at,
      deltaX: 0,
      deltaY: sense * NOTCH_PIXELS,
    });
  };
  const times = [];
  while (times.length < WARM_UP + STEPS) {
    await turn();
    times.push(await page.evaluate(stepTaken));
  }
  await sleep(QUIET_MILLISECONDS);
  const [reached] = await page.evaluate(axialImage);
  if (Math.abs(reached - first) !== Math.abs(offset)) throw new Error('A notch of the wheel was not one slice.');

  const [began, turns] = [now(), []];
  for (let n = 1; n <= SPIN_NOTCHES; n++) {
    turns.push(turn());
    await sleep(began + n * SPIN_MILLISECONDS - now());
  }
  const ended = now();
  await Promise.all(turns);
  await sleep(QUIET_MILLISECONDS);
  const frames = (await page.evaluate(() => window.watch.frames)).filter((time) => time > began && time <= ended);
  return {
    time: median(times.slice(WARM_UP)),
    notes: { slicesPerSecond: Math.round((1000 * frames.length) / (ended - began)) },
  };
}

export const scrollScenario = (graphics: Graphics): Scenario => besideCornerstone(graphics, scroll);

async function scrollLocal(opened: Opened) {
  const { page } = opened;
  await page.evaluate(() => document.querySelector<HTMLElement>('[data-plane=axial]').focus());
  for (const type of ['keyDown', 'keyUp']) await page.send('Input.dispatchKeyEvent', { type, key: 'b', code: 'KeyB' });
  await page.until(() =>
    document.querySelector<HTMLElement>('[data-plane=axial][data-state=exact]')?.innerText.includes('Local'),
  );
  await sleep(QUIET_MILLISECONDS);
  return scroll(opened);
}

const scrollAlone = (side: 'ours' | 'peer', measure: Measure) => async (bench: Bench) => {
  if (!findChromium()) return null;
  const { path: study } = (await bench.series()).info;
  return (await runSide(bench, side, 'default', () => serve([study]), '', measure)).time;
};

export const localScrollScenario: Scenario = {
  peerName: 'Halftone’s own window',
  ours: scrollAlone('ours', scrollLocal),
  peer: scrollAlone('peer', scroll),
};
