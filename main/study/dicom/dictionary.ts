import table from 'virtual:dicom-dictionary';

// The build writes dcmjs's dictionary as lines of `TAG VR KEYWORD`, which cost nothing until one is looked for.

const tags = new Map<string, number>();
const entries = new Map<number, string[]>();

export function tagOfKeyword(keyword: string): number {
  let tag = tags.get(keyword);
  if (tag === undefined) {
    const end = table.indexOf(` ${keyword}\n`);
    if (end < 0) throw new Error(`${keyword} is no DICOM keyword.`);
    tags.set(keyword, (tag = parseInt(table.slice(table.lastIndexOf('\n', end) + 1, end), 16)));
  }
  return tag;
}

/** The VR and the keyword of a standard element that has one tag. */
function entryOf(tag: number): string[] {
  let entry = entries.get(tag);
  if (!entry) {
    const start = table.indexOf(`\n${tag.toString(16).toUpperCase().padStart(8, '0')} `);
    if (entries.size > 4096) entries.clear();
    entries.set(tag, (entry = start < 0 ? [] : table.slice(start + 10, table.indexOf('\n', start + 1)).split(' ')));
  }
  return entry;
}

/** It is `xs` where the pixels' sign decides between US and SS. */
export const vrOfTag = (tag: number): string | undefined => entryOf(tag).at(0);

export const keywordOfTag = (tag: number): string | undefined => entryOf(tag).at(1)?.replace('RETIRED_', '');
