import { create } from 'zustand';
import { changeSettings, getSettings } from '@core/api/settings';
import { DEFAULT_SETTINGS, type Settings } from '@core/settings';
import { call } from '@renderer/api';
import { report, reportError } from './messages';
import { tellOthers } from './other-windows';

export const useSettings = create<Settings>(() => DEFAULT_SETTINGS);

export async function loadSettings(): Promise<void> {
  const { settings, problem } = await call(getSettings, null);
  useSettings.setState(settings);
  if (problem) report(problem, 'warning');
}

/** Takes effect at once, also where it cannot be saved. */
export function setSettings(change: Partial<Settings>): void {
  useSettings.setState(change);
  call(changeSettings, change).then(() => tellOthers({ of: 'settings' }), reportError);
}
