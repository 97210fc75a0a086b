// The statuses of PS3.7 annex C and PS3.4 B.2.3, C.4.1 and C.4.3, which STOW-RS uses too.

export const STATUS = { success: 0, cancelled: 0xfe00, cannotUnderstand: 0xc000 };

export const isPending = (status: number): boolean => status === 0xff00 || status === 0xff01;

export const isWarning = (status: number): boolean => status >> 12 === 0xb || [0x0001, 0x0107, 0x0116].includes(status);

const MEANINGS: [RegExp, string][] = [
  [/^0110/, 'it failed to process it'],
  [/^0111/, 'it holds that UID already'],
  [/^0122/, 'it does not take this kind of object'],
  [/^0124/, 'Halftone is not authorised'],
  [/^A702/, 'it could send none of the files'],
  [/^A7/, 'it is out of space or other resources'],
  [/^A9|^B007/, 'the data do not fit their SOP class'],
  [/^B006/, 'it discarded some elements'],
  [/^B000/, 'it changed some elements'],
  [/^C122/, 'it does not take this transfer syntax'],
  [/^C/, 'it could not understand or process it'],
  [/^FE00/, 'it stopped early'],
];

export function statusText(status: number): string {
  const code = status.toString(16).toUpperCase().padStart(4, '0');
  return `${MEANINGS.find(([codes]) => codes.test(code))?.[1] ?? 'it gave no known reason'} (status ${code})`;
}
