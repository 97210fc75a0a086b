import { useEffect, type RefObject } from 'react';
import type { ScreenPoint } from '@core/geometry/camera';
import type { Command } from '@renderer/commands/command';
import { CommandTarget, useAsTarget } from '@renderer/commands/registry';
import { arrowDrag, arrowKeys } from '@renderer/views/viewport/camera-gestures';

/** What the keys do while an annotation is drawn or moved. */
interface ToolKeys {
  step(pixels: ScreenPoint): void;
  enter(): void;
  space(): void;
  takeBack?(): void;
}

const toolKeys = new CommandTarget<ToolKeys>();

const command = (name: keyof ToolKeys, label: string, keys: string[]): Command => ({
  id: `annotation.${name}`,
  category: 'While annotating',
  label,
  keys,
  reach: 'tool',
  keysOnly: true,
  when: () => toolKeys.current?.[name],
  run: (_, key) =>
    name === 'step'
      ? toolKeys.current!.step(arrowDrag(key, key.startsWith('Shift') ? 1 : 10))
      : toolKeys.current![name]!(),
});

export const TOOL_KEY_COMMANDS = [
  command('step', 'Move the cursor or the part; with Shift, finely', [...arrowKeys(), ...arrowKeys('Shift+')]),
  command('enter', 'Set a point, or end the move', ['Enter']),
  command('space', 'Set a point, or go to the next part', ['Space']),
  command('takeBack', 'Take back the last point', ['Backspace', 'Delete']),
];

/** Takes those keys while the view that holds an element is active, and gives that view the focus. */
export function useToolKeys(element: RefObject<Element | null>, active: boolean, keys: ToolKeys): void {
  useAsTarget(toolKeys, active ? keys : null);
  useEffect(() => {
    if (!active) return;
    // A menu that closes gives the focus back to its button first.
    const timer = setTimeout(() => element.current?.closest<HTMLElement>('[data-surface]')?.focus());
    return () => clearTimeout(timer);
  }, [element, active]);
}
