import { useLayoutEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { screenOf } from '@core/case/screen';
import { activeCase, useCases } from '@renderer/case/store';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { useApp } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { useSettings } from '@renderer/state/settings';
import type { Command, Commands, Context } from './command';

const registered: Commands = [];
const listeners = new Set<() => void>();

export const registerCommands = (commands: Commands): void => void registered.push(...commands);

/** Says that a command's conditions may have changed. The cases, the window's state and the settings do so themselves. */
export function refreshCommands(): void {
  for (const listener of [...listeners]) listener();
}

for (const store of [useCases, useApp, useSettings, useGpuState]) store.subscribe(refreshCommands);

export function onCommandsChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function contextNow(): Context {
  const doc = activeCase();
  return { doc, screen: screenOf(doc) };
}

export const allCommands = (context = contextNow()): Command[] =>
  registered.flatMap((entry) => (typeof entry === 'function' ? entry(context) : entry));

/** A command as it stands now. */
export interface Offer {
  command: Command;
  label: string;
  enabled: boolean;
  checked: boolean | undefined;
}

export function offers(which: (command: Command) => unknown): Offer[] {
  const context = contextNow();
  return allCommands(context)
    .filter((command) => which(command) && (!command.when || command.when(context)))
    .map((command) => ({
      command,
      label: command.labelNow?.(context) ?? command.label,
      enabled: !command.enabled || Boolean(command.enabled(context)),
      checked: command.checked?.(context),
    }));
}

export const offersIn = (place: string): Offer[] => offers(({ places }) => places?.includes(place));

/** Runs a command if it can be run now. `key` is the one that was pressed for it. */
export function runCommand(id: string, key = '', onResult?: (result: unknown) => void): void {
  const offer = offers((command) => command.id === id).at(0);
  if (offer?.enabled) (async () => offer.command.run(contextNow(), key))().then(onResult).catch(reportError);
}

/** The commands of a tool bar or a menu. It renders again only when they look different. */
export function useOffers(place: string): Offer[] {
  const looks = useSyncExternalStore(onCommandsChange, () =>
    JSON.stringify(offersIn(place).map(({ command, ...look }) => [command.id, look])),
  );
  return useMemo(() => (looks ? offersIn(place) : []), [looks, place]);
}

/** Something on the screen that commands act on, such as the active view. The one that came last counts. */
export class CommandTarget<Target> {
  readonly mounted: { current: Target | null }[] = [];

  get current(): Target | undefined {
    return this.mounted.at(-1)?.current ?? undefined;
  }
}

/** Offers a component to the commands, for as long as `value` is not null. */
export function useAsTarget<Target>({ mounted }: CommandTarget<Target>, value: Target | null): void {
  const latest = useRef(value);
  const present = value !== null;
  useLayoutEffect(() => {
    if (!present) return;
    mounted.push(latest);
    return () => {
      mounted.splice(mounted.indexOf(latest), 1);
      refreshCommands();
    };
  }, [mounted, present]);
  useLayoutEffect(() => {
    latest.current = value;
    if (value) refreshCommands();
  });
}
