import { beginGesture } from '@renderer/case/store';
import type { Command } from './command';
import { offers, runCommand } from './registry';

const TYPING = 'input:not([type=range], [type=checkbox]), textarea, select';
const POP_UPS = '[role=menu], [role=dialog], .MuiModal-root';
/** Sliders and tabs use these themselves. */
const NAVIGATION = /^(Shift\+)?(Arrow|Page|Home|End)/;

/** As in `Command.keys`. Shift is not named where it only helps to type a sign or a digit. */
function keyOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && /^\p{L}/u.test(name) && 'Shift'];
  return [...modifiers.filter(Boolean), name].join('+');
}

const KEY_NAMES: Partial<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  Escape: 'Esc',
};

export const keyText = (key: string): string =>
  key
    .split(/\+(?=.)/)
    .map((part) => KEY_NAMES[part] ?? part)
    .join(' + ');

export const isTyping = (): boolean => document.activeElement?.matches(TYPING) ?? false;

function reaches({ reach }: Command, key: string, target: Element): boolean {
  const onView = target.matches('[data-surface]');
  if (target.closest(POP_UPS)) return reach === 'view' && onView;
  if (reach === 'anywhere' || onView) return true;
  const isTaken = NAVIGATION.test(key)
    ? target.matches('input, [role=tab], [role=slider]')
    : /^(Enter|Space)$/.test(key);
  return !isTaken && !target.matches(TYPING);
}

/** A key that is down for longer than this was held, and not tapped. */
const HELD_MILLISECONDS = 350;

function endOnRelease({ code, timeStamp }: KeyboardEvent, end: unknown): void {
  const done = new AbortController();
  const onRelease = (event: Event): void => {
    if (event instanceof KeyboardEvent && event.code !== code) return;
    done.abort();
    if (event.timeStamp - timeStamp > HELD_MILLISECONDS && typeof end === 'function') (end as () => void)();
  };
  for (const type of ['keyup', 'blur']) addEventListener(type, onRelease, { signal: done.signal });
}

function onKey(event: KeyboardEvent): void {
  // A browser's autofill sends a key event with no key.
  if (event.defaultPrevented || !event.key) return;
  const [key, target] = [keyOf(event), event.target instanceof Element ? event.target : document.body];
  // Selected text is what the user means to copy.
  if (key === 'Ctrl+C' && getSelection()?.toString()) return;
  const found = offers((command) => command.keys?.includes(key) && reaches(command, key, target));
  const first = found.find(({ command }) => command.reach === 'tool') ?? found.at(0);
  if (!first) return;
  event.preventDefault();
  // Holding a key repeats only what moves.
  if (event.repeat && !first.command.keysOnly && !first.command.places?.includes('edit')) return;
  if (first.command.peeks) return runCommand(first.command.id, key, (end) => endOnRelease(event, end));
  // Esc ends whatever is going on, in every feature.
  for (const { command } of key === 'Escape' ? found : [first]) runCommand(command.id, key);
}

/** The app's one key listener. It also tells the history where one gesture ends and the next begins. */
export function listenToUser(): void {
  addEventListener('keydown', onKey);
  for (const type of ['pointerdown', 'keydown', 'click', 'change']) {
    const onEvent = (event: Event): void => {
      const goesOn = event instanceof KeyboardEvent && (event.repeat || event.target instanceof HTMLTextAreaElement);
      // A click of the pointer belongs to its press, but one from a screen reader has none.
      if (!goesOn && !(type === 'click' && (event as MouseEvent).detail > 0)) beginGesture();
    };
    addEventListener(type, onEvent, { capture: true });
  }
}
