import fs from 'node:fs';
import path from 'node:path';
import { volumeBytes } from '@core/volume/volume';
import { findChromium } from '../../support/chromium.mjs';
import { serve } from '../../support/serve.mjs';
import type { Scenario } from '../support/bench';
import { openPage } from '../support/chromium-page';

const [MEGABYTE, ALLOWANCE] = [1e6, 250];

/** In megabytes, since the process began. */
const peakOf = (id: number): number =>
  Math.round((1024 * Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${id}/status`, 'utf8'))[1])) / MEGABYTE);

// These run in the page.
function hasVoxels(bytes: number): boolean {
  const slabs = performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('/volume/slab'));
  return slabs.reduce((sum, slab: PerformanceResourceTiming) => sum + slab.decodedBodySize, 0) >= bytes;
}

async function isAtRest(): Promise<boolean> {
  for (let frame = 0; frame < 20; frame++) {
    await new Promise(requestAnimationFrame);
    const views = [...document.querySelectorAll<HTMLElement>('[data-state]')];
    if (views.length === 0 || views.some((view) => view.dataset.state !== 'exact')) return false;
  }
  return true;
}

function click(name: string): boolean {
  const button = [...document.querySelectorAll('button')].find((one) => one.textContent === name && !one.disabled);
  button?.click();
  return button !== undefined;
}

const shows = (label: string): boolean => document.querySelector(`[aria-label="${label}"]`) !== null;

/** Megabytes, not milliseconds: the highest of the host's and the page's peaks, against the budget. It needs Linux. */
export default {
  peerName: 'the budget, in MB',
  async ours(bench) {
    if (!findChromium() || process.platform !== 'linux') return null;
    const host = await serve([(await bench.series()).info.path]);
    const page = await openPage(path.join(bench.folder, 'profile'));
    const peaks = [];
    const note = async (doing: string): Promise<void> => {
      await page.until(isAtRest);
      peaks.push(
        (bench.notes[`host${doing}`] = peakOf(host.pid)),
        (bench.notes[`page${doing}`] = Math.max(...(await page.rendererIds()).map(peakOf))),
      );
    };
    try {
      await page.send('Page.addScriptToEvaluateOnNewDocument', {
        source: 'performance.setResourceTimingBufferSize(1e6)',
      });
      await page.send('Page.navigate', { url: host.url });
      await page.until(hasVoxels, volumeBytes((await bench.series()).info.layout));
      await note('Reading');
      await page.until(click, 'Illustrate');
      await page.until(click, 'Bone');
      await page.until(shows, 'Select Bone');
      await note('Illustrating');
      return Math.max(...peaks);
    } finally {
      await page.close();
      await host.stop();
    }
  },
  peer: async (bench) => (2 * volumeBytes((await bench.series()).info.layout)) / MEGABYTE + ALLOWANCE,
} satisfies Scenario;
