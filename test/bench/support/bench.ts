import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { VolumeKey } from '@core/api/studies';
import { voxelCount } from '@core/geometry/grid';
import { createHost } from '@main/host/host';
import { openInto } from '@main/host/open';
import { encodePng } from '@main/projection/picture-file';
import { userFolders } from '@main/store/folders';
import { createPool } from '@main/workers/create-pool';
import { bin } from '../../support/cli';
import { SIZE } from './work';

/** Gives its median milliseconds in one round, or null where it is absent. */
export type Side = (bench: Bench) => Promise<number | null>;

export type Times = Record<'ours' | 'peer', number | null>;
export type Notes = Record<string, number | string>;

/** The default export of a file in scenarios/. With `both` it gives the sides their turns itself. */
export type Scenario = { peerName: string } & ({ ours: Side; peer: Side } | { both(bench: Bench): Promise<Times> });

const RESULTS = path.resolve('bench-results');
let demo: string | undefined;

function demoStudy(): string {
  if (!demo) {
    const folder = (demo = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-demo-')));
    process.on('exit', () => fs.rmSync(folder, { recursive: true }));
    execFileSync(process.execPath, [bin, 'demo', folder], { stdio: 'ignore' });
  }
  return demo;
}

/** One turn in one scenario: a real host on the built workers, with the study and a folder of its own. */
export class Bench {
  /** Removed afterwards. */
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-bench-'));
  readonly tasks = createPool();
  readonly work = { tasks: this.tasks };
  readonly host = createHost(this.tasks, userFolders(this.folder));
  /** Reported beside the times. */
  readonly notes: Notes = {};
  private opened?: Promise<string[]>;

  constructor(
    readonly name: string,
    private readonly given?: string,
  ) {
    fs.mkdirSync(RESULTS, { recursive: true });
  }

  get data(): string {
    return this.given ?? demoStudy();
  }

  /** Where this side's picture goes. */
  get pictureFile(): string {
    return path.join(RESULTS, `${this.name}.png`);
  }

  /** The same in a scenario of `both` sides. */
  pictureOf(side: keyof Times): string {
    return path.join(RESULTS, `${this.name}-${side}.png`);
  }

  /** The study's largest series. */
  async series() {
    this.opened ??= openInto(this.host, [this.data], this.work, false).then(({ opened }) => opened);
    const all = (await this.opened).map((id) => this.host.studies.get(id));
    return all.sort((a, b) => voxelCount(b.info.layout.grid) - voxelCount(a.info.layout.grid))[0];
  }

  async key(): Promise<VolumeKey> {
    return { seriesId: (await this.series()).info.id, time: 0, suv: false, variant: 'regular' };
  }

  async volume() {
    return this.host.volumes.whole(await this.key(), this.work);
  }

  async histogram() {
    return this.host.volumes.histogram(await this.key(), this.work);
  }

  /** RGBA bytes, top row first. */
  savePicture(pixels: Uint8Array, size = SIZE, side?: keyof Times): void {
    fs.writeFileSync(side ? this.pictureOf(side) : this.pictureFile, encodePng(pixels, size));
  }

  async close(): Promise<void> {
    await this.host.studies.close();
    await this.tasks.close();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
