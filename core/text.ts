/** Any text as one file name that is valid on every system: no separators, controls, direction marks or device names. */
export function safeFileName(text: string): string {
  const plain = text.replace(/[\p{C}<>:"/\\|?*]+/gu, ' ').replace(/\s+/g, ' ');
  const name = [...plain.replace(/^[. -]+/, '')]
    .slice(0, 60)
    .join('')
    .replace(/[. ]+$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || 'halftone';
}

/** The first names, and how many more there are. */
export const listed = (names: string[], most: number): string =>
  names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
