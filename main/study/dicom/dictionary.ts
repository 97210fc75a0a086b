import table from 'virtual:dicom-dictionary';

// The build writes dcmjs's dictionary as lines of `TAG VR KEYWORD`, which cost nothing until one is looked for.

const tags = new Map<string, number>();
const vrs = new Map<number, string | undefined>();

export function tagOfKeyword(keyword: string): number {
  let tag = tags.get(keyword);
  if (tag === undefined) {
    const end = table.indexOf(` ${keyword}\n`);
    if (end < 0) throw new Error(`${keyword} is no DICOM keyword.`);
    tags.set(keyword, (tag = parseInt(table.slice(table.lastIndexOf('\n', end) + 1, end), 16)));
  }
  return tag;
}

/** Of a standard element that has one tag. It is `xs` where the pixels' sign decides between US and SS. */
export function vrOfTag(tag: number): string | undefined {
  if (!vrs.has(tag)) {
    const start = table.indexOf(`\n${tag.toString(16).toUpperCase().padStart(8, '0')} `);
    if (vrs.size > 4096) vrs.clear();
    vrs.set(tag, start < 0 ? undefined : table.slice(start + 10, table.indexOf(' ', start + 10)));
  }
  return vrs.get(tag);
}
