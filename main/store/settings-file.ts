import path from 'node:path';
import { DEFAULT_SETTINGS, SETTINGS_VERSION, settingsChangeSchema, type Settings } from '@core/settings';
import { VersionedFile } from './versioned-file';

const MOST_RECENT = 12;

export class SettingsFile extends VersionedFile<Settings> {
  constructor(folder: string) {
    super(path.join(folder, 'settings.json'), {
      version: SETTINGS_VERSION,
      empty: DEFAULT_SETTINGS,
      parse: (stored) => ({ ...DEFAULT_SETTINGS, ...settingsChangeSchema.parse(stored) }),
      consequence: 'changes to settings are not saved',
    });
  }

  async read(): Promise<{ settings: Settings; problem?: string }> {
    const { value, ...rest } = await this.load();
    return { settings: value, ...rest };
  }

  remember(paths: string[]): Promise<Settings> {
    const differs = (other: string[]): boolean => other.join('\0') !== paths.join('\0');
    return this.change(({ recent }) => ({ recent: [paths, ...recent.filter(differs)].slice(0, MOST_RECENT) }));
  }
}
