import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readPage } from '../support/files';
import { ROOT } from '../support/server';

const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .map((name) => join('docs', name))
  .filter((path) => /\.\w+$/.test(path));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS.filter((path) => path.endsWith('.md'))];

const proseOf = (page) => readPage(page).replace(/^ *```.*?^ *```/gms, '');

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const LINKS = PAGES.flatMap((page) =>
  [
    ...proseOf(page)
      .replace(/`[^`]*`/g, '')
      .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g),
  ].map(([, path, anchor]) => ({ page, target: path ? join(dirname(page), path) : page, anchor })),
);

test('every relative link leads to a file, and to a heading in it', () => {
  const broken = LINKS.filter(
    ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page is in its group's index, and every picture on a page", () => {
  const isListed = (path) =>
    LINKS.some(
      ({ page, target }) =>
        target === path &&
        (!path.endsWith('.md') ||
          page === (path.endsWith('README.md') ? 'README.md' : join(dirname(path), 'README.md'))),
    );
  expect(DOCS.filter((path) => !isListed(path))).toEqual([]);
});
