import { useRef, type DOMAttributes, type KeyboardEvent } from 'react';

export const rowsIn = (list: Element): HTMLElement[] => [...list.querySelectorAll<HTMLElement>('[data-row]')];

function onRowKey(event: KeyboardEvent<HTMLElement>): void {
  const rows = rowsIn(event.currentTarget);
  const at = rows.indexOf(event.target as HTMLElement);
  if (at < 0 || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  const row = rows[at];
  const moves: Partial<Record<string, () => void>> = {
    ArrowDown: () => rows.at(at + 1)?.focus(),
    ArrowUp: () => rows[Math.max(0, at - 1)].focus(),
    Home: () => rows[0].focus(),
    End: () => rows.at(-1)?.focus(),
    ArrowRight: () => row.ariaExpanded === 'false' && row.click(),
    ArrowLeft: () => (row.ariaExpanded === 'true' ? row.click() : rowsIn(row.closest('[data-case]')!)[0].focus()),
  };
  if (!moves[event.key]) return;
  event.preventDefault();
  moves[event.key]?.();
}

/** Arrow keys walk the rows for whoever came by the keyboard. After a click they go on scrolling the view. */
export function useRowKeys(): DOMAttributes<HTMLElement> {
  const clicked = useRef<Element | null>(null);
  return {
    onPointerDown: ({ target }) => void (clicked.current = (target as Element).closest('[data-row]')),
    onFocus: ({ target }) => void (target === clicked.current || (clicked.current = null)),
    onKeyDown: (event) => void (event.target === clicked.current || onRowKey(event)),
  };
}
