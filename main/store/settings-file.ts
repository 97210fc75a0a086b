import path from 'node:path';
import { z } from 'zod';
import { InputError } from '@core/errors';
import { SerialQueue } from '@core/serial-queue';
import { DEFAULT_SETTINGS, SETTINGS_VERSION, settingsChangeSchema, type Settings } from '@core/settings';
import { readIfPresent, writePrivateFile } from './private-file';

const MOST_RECENT = 12;

/** The user's settings. A file that is damaged, or from a newer release, is reported and never overwritten. */
export class SettingsFile {
  private readonly file: string;
  private queue = new SerialQueue();

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json');
  }

  async read(): Promise<{ settings: Settings; problem?: string }> {
    const unusable = (cause: string) => ({
      settings: DEFAULT_SETTINGS,
      problem: `${this.file} ${cause}. It is left as it is, and changes to settings are not saved.`,
    });
    try {
      const text = await readIfPresent(this.file);
      if (text === null) return { settings: DEFAULT_SETTINGS };
      const stored: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
      const { version } = z.object({ version: z.int() }).parse(stored);
      if (version > SETTINGS_VERSION) return unusable('was written by a newer Halftone');
      return { settings: { ...DEFAULT_SETTINGS, ...settingsChangeSchema.parse(stored) } };
    } catch {
      return unusable('is damaged or cannot be read');
    }
  }

  /** Reads the file again first, so that another window's changes stay. */
  change(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
    return this.queue.run(async () => {
      const { settings, problem } = await this.read();
      if (problem) throw new InputError(problem);
      const next = { ...settings, ...change(settings) };
      await writePrivateFile(this.file, JSON.stringify({ version: SETTINGS_VERSION, ...next }, null, 2));
      return next;
    });
  }

  remember(paths: string[]): Promise<Settings> {
    const differs = (other: string[]): boolean => other.join('\0') !== paths.join('\0');
    return this.change(({ recent }) => ({ recent: [paths, ...recent.filter(differs)].slice(0, MOST_RECENT) }));
  }
}
