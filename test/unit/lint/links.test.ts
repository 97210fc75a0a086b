import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const PAGES = ['README.md', ...fs.readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

const proseOf = (page) => fs.readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them of a page's headings. */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, n) => {
    const earlier = slugs.slice(0, n).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?![a-z]+:)(([^)#\s]*)(?:#([^)\s]*))?)/g)].map(([, link, file, anchor]) => ({
    text: `${page}: ${link}`,
    target: file ? path.posix.join(path.posix.dirname(page), file) : page,
    anchor,
  })),
);

test('every relative link, anchor and picture in the manual resolves', () => {
  const broken = LINKS.filter(
    ({ target, anchor }) => !fs.existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(LINKS.length).toBeGreaterThan(PAGES.length);
  expect(broken.map(({ text }) => text)).toEqual([]);
});

test('every page and picture in docs/ is linked to', () => {
  const files = [...PAGES.slice(1), ...fs.readdirSync('docs/images').map((name) => `docs/images/${name}`)];
  expect(files.filter((file) => !LINKS.some(({ target }) => target === file))).toEqual([]);
});
